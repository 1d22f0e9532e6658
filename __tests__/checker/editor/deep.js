// The commands report code that is nested too deeply as the editors do.
const { SMALL, createFolder } = require('../support/folders.js');

function deepSuite(project) {
  test.each(['check', 'tsc'])(
    '%s says too-deep for a sum of 5,000 terms, and no more',
    (command) => {
      const folder = createFolder(project(), {
        'tsconfig.json': { compilerOptions: SMALL },
        'deep.ts': `#!/usr/bin/env node\nimport inject from 'inject.macro';\nexport const f = inject({ a: 1 }, () => ${'a + '.repeat(5000)}a);\n`,
      });
      const { status, output } = folder[command]();
      expect(output).toMatch(/^deep\.ts\(2,20\): error TS900001: inject\.macro\(too-deep\).*\n$/);
      expect(status).not.toBe(0);
      expect(folder.list()).not.toContain('deep.js');
    },
  );
}

module.exports = { deepSuite };
