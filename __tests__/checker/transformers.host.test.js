// A custom transformer that asks the checker gets the same answers as for the code by hand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { installUnder, pathWithNode24 } from '../hosts/support/nodes.js';
import { copyInto, installExample } from '../hosts/support/projects.js';
import { JEST_TOOLS } from '../hosts/support/tools.js';
import { Project, root, userEnvironment } from '../support/project.js';

const CLI = 'node_modules/inject.macro/dist/command/index.js';

let project;

function answersIn(text, stage) {
  return JSON.parse(new RegExp(`// ${stage}: (.*)`).exec(text)[1]);
}

describe('our own transformer', () => {
  afterEach(() => project.remove());

  test.each(['5.9', '6'])('in each stage of TypeScript %s', (version) => {
    project = copyInto(new Project(), 'transformers').share(`typescript@${version}`);
    const build = (folder, ...flags) => {
      expect(project.run(process.execPath, [...flags, 'build.cjs', folder])).toBe('');
      const text =
        project.read(`out/${folder}/forms.js`) + project.read(`out/${folder}/forms.d.ts`);
      return ['before', 'after', 'afterDeclarations'].map((stage) => answersIn(text, stage));
    };
    const byHand = build('hand');
    expect(byHand[0]).toContain('Promise<string[]>');
    const preload = project.path('node_modules/inject.macro/dist/checker/classic/preload.js');
    expect(build('macro', '--require', preload)).toEqual(byHand);
  });

  test("among ts-jest's astTransformers", () => {
    project = copyInto(new Project(), path.join(root, 'examples/babel-jest'));
    copyInto(installExample(project, ...JEST_TOOLS), 'transformers').write({
      'for-jest.cjs': `const fs = require('node:fs');
        const ts = require('typescript');
        const answers = require('./answers.cjs');
        exports.name = 'answers';
        exports.version = 1;
        exports.factory = ({ program }) => (context) => (file) => {
          if (!file.fileName.endsWith('forms.ts')) return file;
          const [comment] = answers(program, 'before')(context)(file).statements;
          fs.writeFileSync(file.fileName + '.txt', '//' + ts.getSyntheticLeadingComments(comment)[0].text);
          return file;
        };`,
      'answers.config.cjs': `module.exports = require('inject.macro/jest').withInjectJest({
          testRegex: 'loads.js',
          transform: { '\\\\.ts$': ['ts-jest', { astTransformers: { before: ['./for-jest.cjs'] } }] },
        });`,
      'loads.js': "test.each(['hand', 'macro'])('%s', (name) => void require(`./${name}/forms`));",
    });
    project.run('jest', ['--config', 'answers.config.cjs', '--no-cache']);
    const [byHand, ours] = ['hand', 'macro'].map((folder) =>
      answersIn(project.read(`${folder}/forms.ts.txt`), 'before'),
    );
    expect(byHand).toContain('Promise<string[]>');
    expect(ours).toEqual(byHand);
  });
});

describe("Nest's Swagger plugin", () => {
  let env, byHand;
  const take = (folder) => {
    for (const name of ['page.dto.ts', 'users.controller.ts']) {
      project.write({ [`src/${name}`]: project.read(`${folder}/${name}`) });
    }
  };
  const document = () => JSON.parse(project.run('node', ['dist/main.js'], { env }));
  const responseOf = ({ paths }) =>
    paths['/users/me'].get.responses[200].content['application/json'].schema;

  beforeAll(() => {
    env = { PATH: pathWithNode24() };
    project = copyInto(new Project({ 'package.json': { type: 'module' } }), 'nest');
    const nest = ['cli', 'common', 'core', 'platform-express', 'swagger'].map(
      (name) => `@nestjs/${name}@12`,
    );
    // One of Swagger's dependencies has a script that reports each install.
    installUnder(env, project, '--ignore-scripts', ...nest, 'typescript@6', '@types/node@24');
    take('hand');
    project.run('node', ['node_modules/.bin/nest', 'build'], { env });
    byHand = document();
    take('macro');
  });
  afterAll(() => project.remove());

  test('writes the same document under nest build', () => {
    expect(responseOf(byHand)).toEqual({ $ref: '#/components/schemas/UserDto' });
    project.run('node', [CLI, 'nest', 'build'], { env });
    expect(document()).toEqual(byHand);
  });

  test('follows an edit under nest start --watch', async () => {
    const child = spawn('node', [CLI, 'nest', 'start', '--watch'], {
      cwd: project.dir,
      env: { ...userEnvironment(), ...env },
      // A process group of its own, so that the application ends with it.
      detached: true,
    });
    const closed = once(child, 'close');
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const nextDocument = async () => {
      for (;;) {
        const { value } = await lines.next();
        if (value.includes('error') && !value.includes('Found 0 errors')) throw new Error(value);
        if (value.includes('{"openapi"')) return JSON.parse(value.slice(value.indexOf('{')));
      }
    };
    try {
      expect(await nextDocument()).toEqual(byHand);
      const edited = project
        .read('src/users.controller.ts')
        .replace('return user;', 'return [user];');
      project.write({ 'src/users.controller.ts': edited });
      expect(responseOf(await nextDocument())).toEqual({
        type: 'array',
        items: responseOf(byHand),
      });
    } finally {
      process.kill(-child.pid, 'SIGKILL');
      await closed;
    }
  });
});
