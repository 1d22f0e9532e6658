// tsc's JavaScript for a virtual text is thrown away. A second run, which checks nothing, emits the
// file's expansion from a hidden file beside it, with the same options and the same imports.
import fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Expansion } from '../output/expansion.js';
import { editInlineMap, editMapFile, retrace, type SourceMap } from '../output/source-maps.js';
import type { Tsc } from './compiler.js';
import { PRIVATE, type Mirror } from './mirror.js';
import type { Project } from './projects.js';

/** Turns the virtual text's JavaScript, or its map, into the expansion's. */
export interface Emitted {
  readonly script: (virtual: string) => string;
  readonly map: (virtual: string) => string;
}

const MAP_COMMENT = /^\/\/# sourceMappingURL=.*\s*$(?![^])/m;

/** An export or an alias that is left out if it names a type, or an enum that may use a constant. */
const MAY_BE_TYPE = /\b(export\s*(\{(?!\s*\})|=|default\b|\/)|import\s+\S+\s*=|enum\b)/;

/** Set apart from the project's own build, whatever its options. */
const ONLY_JAVASCRIPT = {
  ...{
    noCheck: true,
    noEmitOnError: false,
    composite: false,
    incremental: false,
    tsBuildInfoFile: null,
  },
  ...{
    declaration: false,
    declarationMap: false,
    declarationDir: null,
    isolatedDeclarations: false,
  },
  ...{ inlineSourceMap: false, inlineSources: false, mapRoot: null, sourceRoot: null },
  ...{ listFiles: false, listEmittedFiles: false, explainFiles: false, traceResolution: false },
};

function scriptNameOf(path: string, { options }: Project): string {
  return path.replace(/\.([cm]?)[jt]s(x?)$/, (_, kind: string, x: string) =>
    x && options.jsx === 'preserve' ? '.jsx' : `.${kind}js`,
  );
}

function hidden(path: string): string {
  return join(dirname(path), PRIVATE + basename(path));
}

/**
 * Whether a file's JavaScript may depend on other files, which tsc then has to read and emit again.
 * `virtual` is the JavaScript of its virtual text, where an inlined enum member has a comment.
 */
function needsTypes({ options }: Project, { text }: Expansion, virtual: () => string): boolean {
  if (options.emitDecoratorMetadata && text.includes('@')) return true;
  if (options.isolatedModules || options.verbatimModuleSyntax) return false;
  return (
    Boolean(options.removeComments) || MAY_BE_TYPE.test(text) || / \/\* .+ \*\//.test(virtual())
  );
}

function readEmitted(path: string, expansion: Expansion): Emitted {
  const script = fs.readFileSync(path, 'utf8').replaceAll(PRIVATE, '').replace(MAP_COMMENT, '');
  const mapText = fs.existsSync(`${path}.map`) ? fs.readFileSync(`${path}.map`, 'utf8') : '{}';
  // The paths in the project's own map are the right ones.
  const edit = (map: SourceMap): SourceMap => {
    const { mappings } = JSON.parse(mapText) as SourceMap;
    return retrace({ ...map, mappings }, [expansion]);
  };
  return {
    script: (virtual) => script + editInlineMap(MAP_COMMENT.exec(virtual)?.[0] ?? '', edit),
    map: (virtual) => editMapFile(virtual, edit),
  };
}

export interface Script {
  /** Of the JavaScript that tsc made from the virtual text. */
  readonly path: string;
  readonly expansion: Expansion;
}

/** Both maps are by the sources' paths. */
export async function emitExpansions(
  tsc: Tsc,
  mirror: Mirror,
  project: Project,
  scripts: ReadonlyMap<string, Script>,
): Promise<Map<string, Emitted>> {
  const inputs = [...scripts.keys()].map((path) => mirror.pathOf(hidden(path)));
  for (const [path, { expansion }] of scripts) {
    fs.writeFileSync(mirror.pathOf(hidden(path)), expansion.text);
  }
  const folder = mirror.pathOf(project.folder);
  const name = `${PRIVATE}second.${basename(project.config ?? 'json')}`;
  const [config, outDir, rootDir] = [
    join(folder, name),
    join(folder, `${name}.out`),
    resolve(folder, '/'),
  ];
  const { options } = project;
  const isResolved = [...scripts.values()].some(({ path, expansion }) =>
    needsTypes(project, expansion, () => fs.readFileSync(mirror.pathOf(path), 'utf8')),
  );
  const ambient = isResolved ? project.files.filter((path) => /\.d\.[cm]?ts$/.test(path)) : [];
  const compilerOptions = {
    ...options,
    // These are shown without the folder that they start at, and come through `extends`.
    ...{ paths: undefined, rootDirs: undefined, typeRoots: undefined },
    ...ONLY_JAVASCRIPT,
    ...{ outDir, rootDir, sourceMap: Boolean(options.sourceMap || options.inlineSourceMap) },
    ...(!isResolved && { noResolve: true, noLib: true, lib: null, types: [] }),
  };
  const content = {
    extends: project.config && mirror.pathOf(project.config),
    compilerOptions,
    files: [...inputs, ...ambient.map((path) => mirror.pathOf(path))],
    include: [],
    references: isResolved ? project.references.map((path) => ({ path: mirror.pathOf(path) })) : [],
  };
  fs.writeFileSync(config, JSON.stringify(content));
  const { output } = await tsc(['-p', config], folder);
  const results = new Map<string, Emitted>();
  for (const [path, { expansion }] of scripts) {
    const script = join(
      outDir,
      relative(rootDir, scriptNameOf(mirror.pathOf(hidden(path)), project)),
    );
    if (!fs.existsSync(script))
      throw new Error(`tsc did not emit the expansion of ${path}.\n${output}`);
    results.set(path, readEmitted(script, expansion));
  }
  for (const path of [...inputs, config, outDir]) fs.rmSync(path, { recursive: true });
  return results;
}
