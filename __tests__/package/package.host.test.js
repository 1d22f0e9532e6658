// The package as users get it, in folders outside the checkout.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { CERTIFICATES, Project, root } from '../support/project';
import { firstExample, firstSteps } from '../support/readme';

const COMPILERS = ['@babel/core@7', 'babel-plugin-macros@3', '@swc/core@1.16'];

const FILES = {
  'app.mjs': `
    import inject from 'inject.macro';
    import { provide } from 'inject.macro/runtime';
    const config = { greeting: 'Hello' };
    const withName = provide(({ name }) => ({ name }));
    const world = inject(config, ['greeting'], inject.around(withName, () => greeting + ' ' + name));
    console.log(world());`,
  // Each plugin is named as the README names it, and found as the compiler finds it.
  'build.cjs': `
    const babel = (plugin) => require('@babel/core').transformFileSync('app.mjs', { plugins: [plugin] });
    const swc = () => require('@swc/core').transformFileSync('app.mjs', {
      jsc: { target: 'es2022', experimental: { plugins: [['inject.macro/swc-plugin', {}]] } },
    });
    const [, , name] = process.argv;
    console.log((name === 'swc' ? swc() : babel(name)).code);`,
};

/** A repository of the working tree as it is, without what Git ignores. */
function snapshot() {
  const repository = new Project();
  const listed = execFileSync(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: root, encoding: 'utf8' },
  );
  for (const file of listed.split('\0').filter(Boolean)) {
    if (fs.existsSync(path.join(root, file)))
      fs.cpSync(path.join(root, file), repository.path(file));
  }
  const git = (...args) =>
    repository.run('git', [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.invalid',
      ...args,
    ]);
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Snapshot');
  return repository;
}

const steps = firstSteps();
const shell = (project, command) =>
  project.run('sh', ['-c', command], {
    env: {
      ...CERTIFICATES,
      npm_config_audit: 'false',
      npm_config_fund: 'false',
      npm_config_prefer_offline: 'true',
    },
  });

describe.each([
  [
    'the packed tarball',
    (project) => {
      const tarball = project.pack();
      fs.copyFileSync(tarball, project.path(path.basename(tarball)));
      shell(project, steps.tarball);
    },
  ],
  [
    'a git URL',
    (project) => {
      const repository = snapshot();
      shell(project, steps.git.replace(/<.+>/, pathToFileURL(repository.dir).href));
      repository.remove();
    },
  ],
])('installed from %s', (_, install) => {
  let project;
  const run = (code) => project.write({ 'out.mjs': code }).run(process.execPath, ['out.mjs']);

  beforeAll(() => {
    project = new Project(FILES).npmInstall(COMPILERS);
    install(project);
  });
  afterAll(() => project.remove());

  test("the README's first example runs as it says", () => {
    project.write(firstExample());
    expect(shell(project, steps.run)).toBe(`${steps.greeting}\n`);
    expect(shell(project, steps.expand)).toContain(steps.closure);
  });

  test.each(['babel-plugin-macros', 'inject.macro/babel', 'swc'])(
    '%s compiles a file that runs',
    (name) => {
      expect(run(project.run(process.execPath, ['build.cjs', name]))).toBe('Hello world\n');
    },
  );

  test.each(['babel', 'swc'])(
    'inject-macro expand --compiler %s prints a file that runs',
    (compiler) => {
      expect(run(project.run('inject-macro', ['expand', 'app.mjs', '--compiler', compiler]))).toBe(
        'Hello world\n',
      );
    },
  );

  test('every export leads to a file', () => {
    const filesOf = (each) =>
      typeof each === 'string' ? [each] : Object.values(each).flatMap(filesOf);
    const targets = filesOf(manifest.exports);
    expect(
      targets.filter((file) => !fs.existsSync(project.path('node_modules/inject.macro', file))),
    ).toEqual([]);
  });
});

describe('installed alone', () => {
  let project;

  beforeAll(() => {
    project = new Project(FILES).install();
  });
  afterAll(() => project.remove());

  test('expand needs no Babel', () => {
    project.write({ 'out.mjs': project.run('inject-macro', ['expand', 'app.mjs']) });
    expect(project.run(process.execPath, ['out.mjs'])).toBe('Hello world\n');
  });

  test('expand says what to install for SWC', () => {
    expect(
      project.attempt('inject-macro', ['expand', 'app.mjs', '--compiler', 'swc']),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('npm install -D @swc/core'),
    });
  });

  test.each([
    ['publint', ['--strict']],
    // A Wasm binary has no types.
    ['attw', ['--exclude-entrypoints', 'swc-plugin']],
  ])('%s passes', (tool, flags) => {
    const { status, output } = project.attempt(path.join(root, 'node_modules/.bin', tool), [
      project.pack(),
      ...flags,
    ]);
    expect({ status, output }).toMatchObject({ status: 0, ...(status && { output: '' }) });
  });
});

describe("under Yarn's Plug'n'Play", () => {
  let tool, project;
  const yarn = (...args) =>
    project.run(
      process.execPath,
      [tool.path('node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args],
      {
        env: {
          ...CERTIFICATES,
          YARN_ENABLE_TELEMETRY: '0',
          YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
          YARN_GLOBAL_FOLDER: tool.path('global'),
        },
      },
    );

  beforeAll(() => {
    tool = new Project().npmInstall(['@yarnpkg/cli-dist@4']);
    const npmRegistryServer = tool.run('npm', ['config', 'get', 'registry']).trim();
    project = new Project({
      ...FILES,
      'package.json': { type: 'module' },
      'yarn.lock': '',
      '.yarnrc.yml': { npmRegistryServer },
    });
    yarn('add', `inject.macro@file:${project.pack()}`, '@swc/core@1.16', 'typescript@6');
  });
  afterAll(() => [tool, project].forEach((each) => each?.remove()));

  test('every entry loads, by require and by import', () => {
    const isScript = (key) => !/\.(wasm|json)$/.test(manifest.exports[key]);
    const entries = Object.keys(manifest.exports).filter(isScript);
    project.write({
      'entries.cjs': `
        const names = ${JSON.stringify(entries)}.map((key) => key.replace('.', 'inject.macro'));
        Promise.all(names.map((name) => import(name))).then(() => {
          console.log(process.versions.pnp, names.filter((name) => require(name)).length);
        });`,
    });
    expect(yarn('node', 'entries.cjs')).toBe(`3 ${entries.length}\n`);
  });

  test('register runs a file', () => {
    expect(yarn('node', '--import', 'inject.macro/register', 'app.mjs')).toBe('Hello world\n');
  });

  test('inject-macro tsc builds, with true types', () => {
    const compilerOptions = { strict: true, module: 'node20', declaration: true, types: [] };
    project.write({
      'lib/tsconfig.json': { compilerOptions },
      'lib/port.ts': `import inject from 'inject.macro';
        export const port = inject({ base: 8000 }, () => base + 80);
        console.log(port());`,
    });
    yarn('inject-macro', 'tsc', '-p', 'lib');
    expect(project.read('lib/port.d.ts')).toBe('export declare const port: () => number;\n');
    expect(yarn('node', 'lib/port.js')).toBe('8080\n');
  });

  test('SWC takes the plugin by its path', () => {
    const name = "'inject.macro/swc-plugin'";
    project.write({ 'build.cjs': FILES['build.cjs'].replace(name, `require.resolve(${name})`) });
    project.write({ 'out.mjs': yarn('node', 'build.cjs', 'swc') });
    expect(yarn('node', 'out.mjs')).toBe('Hello world\n');
  });
});
