// Third-party sources, and the same sources with the macro put in.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseSource } from '../dist/text-route/parse.js';

export const cache = join(import.meta.dirname, '../.cache/bench');

function unpack(spec) {
  const cwd = join(cache, spec.replace('/', '-'));
  if (!existsSync(join(cwd, 'package'))) {
    mkdirSync(cwd, { recursive: true });
    const tarball = execFileSync('npm', ['pack', '--silent', spec], { cwd, encoding: 'utf8' });
    execFileSync('tar', ['xzf', tarball.trim()], { cwd });
  }
  return join(cwd, 'package');
}

function read(spec, folders, pattern) {
  return folders
    .map((folder) => join(unpack(spec), folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((filename) => pattern.test(filename) && !filename.endsWith('.d.ts'))
    .sort()
    .map((filename) => ({ filename, code: readFileSync(filename, 'utf8') }));
}

export const javaScript = () =>
  read('next@16.5.2', ['dist/esm/client', 'dist/esm/shared'], /\.js$/);

export const server = () => read('next@16.5.2', ['dist/esm/server'], /\.js$/).slice(0, 250);

export const tsx = () => [
  ...read('react-aria-components@1.10.1', ['src'], /\.tsx?$/),
  ...read('@tanstack/react-router@1.120.20', ['src'], /\.tsx?$/),
];

const IMPORT = "\nimport inject from 'inject.macro';\n";

/** Adds one function that uses the macro. */
export function withOneUse({ filename, code }) {
  const use = 'export const benchGreet = inject({ log: console.log }, (name) => log(name));\n';
  return { filename, code: code + IMPORT + use };
}

/** Also puts every top-level function declaration in an `inject(...)`. */
export function withManyUses({ filename, code }) {
  for (const statement of parseSource(code, filename).program.body.toReversed()) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'FunctionDeclaration') continue;
    const wrapped = `const ${node.id.name} = inject({ log: console.log }, ${code.slice(node.start, node.end)});`;
    code = code.slice(0, node.start) + wrapped + code.slice(node.end);
  }
  return withOneUse({ filename, code });
}
