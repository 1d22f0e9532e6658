// The bundlers that expand the macro through Babel. Parcel ignores `exports`, and Metro can.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { Project, root } from '../../support/project.js';
import { installUnder, pathWithNode24 } from '../support/nodes.js';
import { copyInto } from '../support/projects.js';

const NO_SHARE = expect.stringMatching(/share\(\).*AsyncLocalStorage/);
const RESULTS = JSON.stringify({
  inject: ['3kg', 81, 'localhost', 'g'],
  live: [3, 3],
  around: [
    'Hello Ada',
    ['Ada', 'a.txt'],
    ['A', 'd', 'a'],
    ['a.txt', { mode: 'r' }],
    ['opened', 'read'],
  ],
  decorators: ['20 cm for Ada', 'LONG'],
  required: 'lb',
  element: 'b',
});

let project, env;
beforeAll(() => {
  project = copyInto(new Project(), 'babel-bundlers');
  fs.mkdirSync(project.path('temporary'));
  // Metro keeps its cache in the temporary folder.
  env = {
    PATH: pathWithNode24(),
    TMPDIR: project.path('temporary'),
    CI: '1',
    EXPO_OFFLINE: '1',
    EXPO_NO_TELEMETRY: '1',
  };
  // Parcel cannot read JSON with @lezer/lr 1.4.14.
  installUnder(env, project, 'expo@59', 'react@19', '@babel/core@7', 'parcel@2', '@lezer/lr@1.4.2');
});
afterAll(() => project?.remove());

/** Runs a command of the project under Node 24. */
const run = (command, args, more) =>
  project.run('node', [`node_modules/.bin/${command}`, ...args.split(' ')], {
    env: { ...env, ...more },
  });

/** Gives package.json more fields, and takes the Babel config from a section of the manual. */
function setUp(heading, fields) {
  const section = fs
    .readFileSync(path.join(root, 'docs/bundlers.md'), 'utf8')
    .split(`\n## ${heading}\n`)[1];
  const { dependencies } = JSON.parse(project.read('package.json'));
  project.write({
    'package.json': { name: 'app', dependencies, ...fields },
    'babel.config.json': /^```json\n([^`]*)```/m.exec(section)[1],
  });
}

/** What a bundle prints, where there is nothing of Node's. */
async function printed(file) {
  const lines = [];
  vm.runInNewContext(project.read(file), { console: { log: (line) => lines.push(line) } });
  await new Promise(setImmediate);
  return lines;
}

describe('expo export', () => {
  function build(main, more) {
    setUp('Expo', { main });
    run('expo', 'export -p android --no-bytecode --max-workers 1', more);
    return `dist/${JSON.parse(project.read('dist/metadata.json')).fileMetadata.android.bundle}`;
  }

  test('builds each form', async () => {
    expect(await printed(build('index.js'))).toEqual([RESULTS]);
  });

  test('finds the entries with package exports off', async () => {
    expect(await printed(build('browser.js', { EXPORTS: 'off' }))).toEqual([NO_SHARE, RESULTS]);
  });
});

describe('Parcel', () => {
  const build = (entry, target) => {
    setUp('Parcel', { targets: { app: { distDir: 'out', ...target } } });
    run('parcel', `build ${entry} --no-autoinstall`, { PARCEL_WORKERS: '0' });
  };
  const NODE = { context: 'node', includeNodeModules: true };

  test('builds each form for a browser', async () => {
    build('browser.js', { context: 'browser', outputFormat: 'global' });
    expect(await printed('out/browser.js')).toEqual([NO_SHARE, RESULTS]);
  });

  test('bundles share and override for a server', () => {
    build('server.js', NODE);
    expect(project.run('node', ['out/server.js'])).toBe('Ada Bob\n');
  });

  test('does not bundle the compiler for a file that Babel has not seen', () => {
    project.write({
      'node_modules/raw/index.js': "import inject from 'inject.macro';\ninject({}, () => {});",
      'raw.js': "import 'raw';",
    });
    build('raw.js', NODE);
    expect(project.read('out/raw.js')).not.toContain('isBabelMacro');
    expect(project.attempt('node', ['out/raw.js']).stderr).toContain(
      'Error: inject.macro reached run time',
    );
  });
});
