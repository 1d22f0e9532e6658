// What `inject-macro tsc` has to read from its surroundings as tsc does.
const fs = require('node:fs');
const { SMALL, createFolder } = require('./folders.js');

const COLOURS = [
  { FORCE_COLOR: '1', NO_COLOR: '1' },
  { FORCE_COLOR: '1', NO_COLOR: '' },
  { FORCE_COLOR: '0', NO_COLOR: '' },
  { FORCE_COLOR: '', NO_COLOR: '' },
];

function environmentSuite(project, version) {
  test.each(COLOURS)('check has the colours of tsc under %j', (env) => {
    const app = createFolder(project(), {
      'tsconfig.json': { compilerOptions: { ...SMALL, noEmit: true } },
      'a.ts': 'export const a: string = 1;',
    });
    Object.assign(app.env, env);
    expect(app.check().output).toBe(app.stock().output);
  });

  test.each(['a link', 'a script'])('it is the TypeScript that tsc runs through %s', (way) => {
    const app = createFolder(project(), {
      'node_modules/typescript/package.json': { name: 'typescript', version: '4.0.0' },
    });
    const [real, command] = [project().path('node_modules/typescript'), 'node_modules/.bin/tsc'];
    fs.mkdirSync(app.path('node_modules/.bin'));
    fs.symlinkSync(real, app.path('node_modules/aliased'), 'junction');
    if (way === 'a link') fs.symlinkSync('../aliased/bin/tsc', app.path(command));
    else app.write({ [command]: 'exec node "$basedir/../aliased/bin/tsc" "$@"' });
    expect(app.tsc('-v').output).toContain(`Version ${version}.`);
  });
}

module.exports = { environmentSuite };
