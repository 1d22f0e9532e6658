// Copies what tsc wrote from the mirror to its place, with the virtual text taken out.
import fs from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { BUILD } from '../cache.js';
import type * as Declarations from '../output/declarations.js';
import type * as SourceMaps from '../output/source-maps.js';
import { MARK } from '../virtual/model.js';
import type { Tsc } from './compiler.js';
import { macroError } from './diagnostics.js';
import type * as JavaScript from './javascript.js';
import { PRIVATE, stampOf, type Mirror } from './mirror.js';
import type { Part } from './printout.js';
import { outputFolders, pathOption, type Project } from './projects.js';
import type { Sources } from './sources.js';

/** What one program wrote. */
export interface Batch {
  readonly paths: readonly string[];
  readonly buildInfo: string | undefined;
  readonly listed: readonly string[];
  readonly hasErrors: boolean;
}

export interface Job {
  readonly tsc: Tsc;
  readonly mirror: Mirror;
  readonly sources: Sources;
  readonly projects: readonly Project[];
  readonly pretty: boolean;
}

type Edit = (text: string) => string;

const DECLARATIONS = /\.d\.[cm]?ts$/;

/* eslint-disable @typescript-eslint/no-require-imports -- they load Babel's parser */
const declarations = (): typeof Declarations =>
  require('../output/declarations.js') as typeof Declarations;
const javaScript = (): typeof JavaScript => require('./javascript.js') as typeof JavaScript;
const sourceMaps = (): typeof SourceMaps =>
  require('../output/source-maps.js') as typeof SourceMaps;
/* eslint-enable @typescript-eslint/no-require-imports */

function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** For each program, tsc prints its diagnostics, what it wrote with its build info last, and its files. */
export function batchesOf(parts: readonly Part[], isIncremental: boolean): Batch[] {
  const runs: Part[][] = [];
  let isListing = true;
  for (const part of parts.filter(({ kind }) => kind !== 'other')) {
    if (isListing && part.kind !== 'listed') runs.push([]);
    isListing = part.kind === 'listed';
    runs.at(-1)?.push(part);
  }
  return runs.map((run) => {
    const pathsOf = (kind: string): string[] =>
      run.flatMap((part) => (part.kind === kind && 'path' in part ? [part.path] : []));
    const paths = pathsOf('emitted');
    const hasErrors = run.some(({ kind }) => kind === 'diagnostic');
    return {
      paths,
      buildInfo: isIncremental ? paths.at(-1) : undefined,
      listed: pathsOf('listed'),
      hasErrors,
    };
  });
}

function projectOf(
  { paths, buildInfo, listed }: Batch,
  projects: readonly Project[],
): Project | undefined {
  const files = new Set(listed);
  const path = paths.find((each) => each !== buildInfo);
  const fitting = projects.filter(
    (project) => path && outputFolders(project).some((folder) => isInside(path, folder)),
  );
  const whole = fitting.filter((project) => project.files.every((file) => files.has(file)));
  return whole.toSorted((a, b) => b.files.length - a.files.length)[0] ?? fitting[0];
}

/** Where the output for a source goes, but for its extension. */
function placeOf(
  path: string,
  project: Project,
  option: string,
  listed: readonly string[],
): string {
  const out = pathOption(project, option) ?? pathOption(project, 'outDir');
  let root = pathOption(project, 'rootDir') ?? (project.config && project.folder);
  if (root === undefined) {
    const inputs = listed.filter(
      (each) => !DECLARATIONS.test(each) && !each.includes('node_modules'),
    );
    for (root = dirname(path); !inputs.every((each) => isInside(each, root as string));)
      root = dirname(root);
  }
  return out && isInside(path, root) ? join(out, relative(root, path)) : path;
}

/** What the virtual texts of a batch call for. An output whose `Edit` is undefined is not copied. */
interface Changes {
  readonly edits: Map<string, Edit | undefined>;
  /** By the sources' paths. */
  readonly scripts: Map<string, JavaScript.Script>;
  readonly errors: Part[];
}

function changesOf(job: Job, batch: Batch, project: Project | undefined): Changes {
  const { mirror, sources } = job;
  const written = new Set(batch.paths);
  const edits = new Map<string, Edit | undefined>();
  const scripts = new Map<string, JavaScript.Script>();
  const errors: Part[] = [];
  if (!project) return { edits, scripts, errors };
  for (const path of batch.listed.filter((each) => each in mirror.state.sources)) {
    const types = placeOf(path, project, 'declarationDir', batch.listed).replace(
      /\.([cm]?)[jt]sx?$/,
      '.d.$1ts',
    );
    edits.set(types, (text) =>
      text.includes(MARK) ? declarations().restoreDeclarations(text) : text,
    );
    edits.set(`${types}.map`, (text) => {
      const [given, files] = [
        fs.readFileSync(mirror.pathOf(types), 'utf8'),
        [sources.virtualOf(path)],
      ];
      return sourceMaps().editMapFile(text, (map) =>
        declarations().restoreDeclarationMap(map, given, files),
      );
    });
    const place = placeOf(path, project, 'outDir', batch.listed);
    const script = place.replace(/\.([cm]?)[jt]sx?$/, '.$1js');
    const name = [script, `${script}x`].find((each) => written.has(each));
    if (name === undefined) continue;
    edits.set(name, undefined).set(`${name}.map`, undefined);
    const { text = '', hasErrors } = mirror.state.sources[path] ?? {};
    if (hasErrors) continue;
    const expansion = sources.expansionOf(path);
    if ('text' in expansion) scripts.set(path, { path: name, expansion });
    else errors.push(macroError(path, text, expansion, job.pretty));
  }
  return { edits, scripts, errors };
}

/** Stock tsc must not take this build's output for its own. */
function markBuildInfo(text: string): string {
  return text.replace(/("version":"[^"]*)/, `$1+inject.macro.${BUILD}`);
}

function copyOut({ mirror }: Job, batch: Batch, paths: string[], edits?: Changes['edits']): void {
  const shown = paths.filter((path) => !basename(path).startsWith(PRIVATE));
  for (const folder of new Set(shown.map(dirname))) fs.mkdirSync(folder, { recursive: true });
  for (const path of shown) {
    const text = fs.readFileSync(mirror.pathOf(path), 'utf8');
    fs.writeFileSync(path, mirror.strip(edits?.get(path)?.(text) ?? text));
    mirror.state.outputs[path] = { stamp: stampOf(path), buildInfo: batch.buildInfo };
  }
}

/** Returns the errors that only expansion finds, and the outputs that were held back. */
export async function publish(
  job: Job,
  batch: Batch,
): Promise<{ errors: Part[]; withheld: readonly string[] }> {
  const project = projectOf(batch, job.projects);
  const { edits, scripts, errors } = changesOf(job, batch, project);
  if (project?.options.noEmitOnError && (batch.hasErrors || errors.length > 0)) {
    return { errors, withheld: batch.paths };
  }
  if (batch.buildInfo) edits.set(batch.buildInfo, markBuildInfo);
  const emitting =
    project && scripts.size > 0
      ? javaScript().emitExpansions(job.tsc, job.mirror, project, scripts)
      : undefined;
  const plain = batch.paths.filter((path) => !edits.has(path));
  copyOut(job, batch, plain);
  for (const [source, { script, map }] of (await emitting) ?? []) {
    const { path } = scripts.get(source) as JavaScript.Script;
    edits.set(path, script).set(`${path}.map`, map);
  }
  const edited = batch.paths.filter((path) => edits.get(path));
  copyOut(job, batch, edited, edits);
  return { errors, withheld: batch.paths.filter((path) => edits.has(path) && !edits.get(path)) };
}
