// Each entry of each release's `exports`, and each value and type that it had, in today's package.
import { compileDeclarations, setUps } from '../support/declarations';
import { Project } from '../support/project';
import { readExports } from './support/exported';
import { guard } from './support/guard';
import { fromEachRelease } from './support/programs';

const program = (id, entry, lines) => ({ id, entry, files: { [entry]: lines.join('\n') } });

function loading({ specifier, condition, values }) {
  const id = `${condition} ${specifier}`;
  if (!values) return program(id, 'load.cjs', [`require.resolve('${specifier}');`]);
  const isModule = condition === 'import';
  return program(id, isModule ? 'load.mjs' : 'load.cjs', [
    `const entry = ${isModule ? 'await import' : 'require'}('${specifier}');`,
    ...values.map(
      (name) => `if (entry.${name} === undefined) throw new Error('${name} is gone.');`,
    ),
  ]);
}

function programsOf(folder) {
  const targets = readExports(folder);
  const types = targets.flatMap(({ specifier, types = [] }, index) =>
    types.map((name) => `import type { ${name} as ${name}${index} } from '${specifier}';`),
  );
  return [...targets.map(loading), program('types', 'types.ts', types)];
}

function attempt({ entry, files }) {
  if (entry.endsWith('.ts')) return compileDeclarations(files, setUps[0]);
  const project = new Project(files).link();
  const result = project.attempt(process.execPath, [entry]);
  project.remove();
  return result;
}

guard('exports', fromEachRelease('.', programsOf), {
  run: (programs) =>
    Object.fromEntries(
      programs.map((item) => {
        const { status, output } = attempt(item);
        return [item.id, status === 0 ? {} : { failure: `It ended with ${status}.\n${output}` }];
      }),
    ),
});
