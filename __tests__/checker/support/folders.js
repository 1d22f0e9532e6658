// Small projects side by side, which share one install of inject.macro and TypeScript.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { userEnvironment } = require('../../support/project.js');

const SMALL = { strict: true, module: 'node20', lib: ['es2022'], types: [], skipLibCheck: true };
const PLUGIN = 'inject.macro/ts-plugin';
const CLI = 'inject.macro/dist/command/index.js';

/** For a compiler that ends before it has any use of optimised code. It saves a quarter of the work. */
const SHORT_LIVED = '--no-opt';

let count = 0;

/** Writes files into a folder of their own, and returns how to run things there. */
function createFolder(project, files) {
  const name = `case-${count++}`;
  const cwd = project.path(name);
  const write = (more) =>
    project.write(
      Object.fromEntries(Object.entries(more).map(([file, text]) => [`${name}/${file}`, text])),
    );
  write({ 'package.json': { type: 'module' }, ...files });
  const env = {};
  const node = (...args) => {
    const { status, output } = project.attempt(process.execPath, args, { cwd, env });
    return { status, output };
  };
  const run = (script, ...args) => node(SHORT_LIVED, project.path('node_modules', script), ...args);
  return {
    env,
    write,
    node,
    path: (...parts) => path.join(cwd, ...parts),
    read: (file) => project.read(`${name}/${file}`),
    list: (folder = '.') => fs.readdirSync(path.join(cwd, folder), { recursive: true }).sort(),
    check: (...args) => run(CLI, 'check', ...args),
    tsc: (...args) => run(CLI, 'tsc', ...args),
    stock: (...args) => run('typescript/bin/tsc', ...args),
    start: (...args) =>
      spawn(process.execPath, [project.path('node_modules', CLI), 'tsc', ...args], {
        cwd,
        env: { ...userEnvironment(), ...env },
      }),
  };
}

module.exports = { PLUGIN, SHORT_LIVED, SMALL, createFolder };
