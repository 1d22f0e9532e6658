// Stops a build whose declarations are wrong because TypeScript did not know an injected name.
// A build whose exports are all annotated is right without any step, so the loss has to be shown.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inheritedOptions } from '../../checker/classic/inherit.js';
import { findTypeScript } from '../../checker/installed.js';
import { nearestConfig, orNothing } from '../../checker/paths.js';
import type * as Request from '../../checker/request.js';
import { pluginsOf } from '../../checker/tsconfig.js';
import type { ResolvedOptions } from '../../options.js';
import { userError } from '../shared/errors.js';
import { MENTION, SCRIPT } from '../shared/source.js';
import { canPatch } from './can-patch.js';
import { DECLARATIONS, declarationsOf, emitDeclarations, ownTsc, projectsOf } from './emit.js';
import { findLost, statementsOf, type Statement } from './statements.js';

export interface Modules {
  getModuleIds(): Iterable<string>;
}

interface Project {
  readonly folder: string;
  readonly config: string | undefined;
  readonly strays?: string[];
}

type Bundle = Record<string, { code?: string; source?: string | Uint8Array }>;

const IN_FRONT =
  'If the command is rollup, rolldown, vite, unbuild or tsdown, put `inject-macro` in front of it. Otherwise turn off';
const BY_TSC =
  "the bundler's declarations, and write them with " +
  '`inject-macro tsc --declaration --emitDeclarationOnly --noEmit false`, adding your --rootDir and --outDir.';
const OTHER_GLOBALS =
  'because TypeScript has other `globals` than the plugin. Give the same ones to both, with ' +
  '`inject-macro <tool> --globals a,b`. If your configs differ in them, run the tool once for each.';

/** The options of the plugins that see to true declarations by themselves. */
export const settled = new WeakSet<ResolvedOptions>();

/** The statements that a check has dealt with. */
export const judged = new Set<string>();

export function usesMacro(file: string): boolean {
  return isOwn(file) && MENTION.test(readFileSync(file, 'utf8'));
}

function isOwn(file: string): boolean {
  const isSource = (SCRIPT.test(file) || file.endsWith('.vue')) && !DECLARATIONS.test(file);
  return isSource && !/[\\/]node_modules[\\/]/.test(file) && existsSync(file);
}

/** A bundle of declarations may leave out the very file that a type was inferred from. */
function sourcesAmong(ids: string[]): string[] {
  return ids.filter((id) => SCRIPT.test(id) && (/tsx?$/.test(id) ? isOwn(id) : usesMacro(id)));
}

/** Each tsconfig.json around the files, and then those files that none of them had. */
function* projectsAround(files: string[], covered: Set<string>): Generator<Project> {
  const nearest = new Set(files.flatMap((file) => nearestConfig(path.dirname(file)) ?? []));
  for (const config of new Set([...nearest].flatMap((each) => [...projectsOf(each)]))) {
    yield { config, folder: path.dirname(config) };
  }
  const strays = files.filter((file) => !covered.has(declarationsOf(file)));
  if (!strays[0]) return;
  const folder = path.dirname(strays[0]);
  yield { config: nearestConfig(folder), folder, strays };
}

export function lostTypes(what: string, fix: string): Error {
  return userError(
    `inject.macro(lost-types): ${what}, because TypeScript alone does not know injected names. ${fix}`,
  );
}

function haveSameGlobals(one: ResolvedOptions, other: ResolvedOptions, config?: string): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- other hosts do not need it
  const { macroOptions } = require('../../checker/request.js') as typeof Request;
  const [first, second] = [one, other].map((options) => {
    const { globals } = macroOptions(config && pluginsOf(config), { args: [], options });
    return [...new Set(globals)].sort().join();
  });
  return first === second;
}

/** `tsc` reads no component, so there is nothing to compare its declarations with. */
function warnOfComponents(ids: string[]): void {
  const file = ids.find((id) => id.endsWith('.vue') && usesMacro(id));
  if (!file) return;
  console.warn(
    `inject.macro: the declarations of ${file} have \`any\` where a type comes from an injected ` +
      'name. Write them with `inject-macro vue-tsc`, or put `inject-macro` in front of vite, rollup or rolldown.',
  );
}

export async function check(
  ids: Iterable<string>,
  shipped: Statement[],
  options: ResolvedOptions,
): Promise<void> {
  if (shipped.length === 0) return;
  // A patched TypeScript has one set of options. With the wrong ones, any type may be wrong.
  const given = inheritedOptions();
  if (settled.has(options) && haveSameGlobals(given ?? options, options)) return;
  const { compilers } = await import('../../checker/classic/patch.js');
  const isPatched = (compilers.patched || settled.has(options)) && !compilers.stock;
  const modules = [...ids];
  if (!isPatched) warnOfComponents(modules);
  const covered = new Set<string>();
  for (const { config, folder, strays } of projectsAround(sourcesAmong(modules), covered)) {
    for (const { plain } of shipped) judged.add(plain);
    const found = orNothing(() => findTypeScript(folder));
    if (!found) continue;
    const used = isPatched && !found.isNative ? (given ?? options) : undefined;
    if (used && haveSameGlobals(used, options, config)) continue;
    if (!used && !canPatch(folder)) return;
    const [made, own] = await Promise.all([
      emitDeclarations(used ? ownTsc(used) : [path.join(found.folder, 'bin/tsc')], config, strays),
      emitDeclarations(ownTsc(options), config, strays),
    ]);
    const files = [...own.files.keys()].filter((file) => DECLARATIONS.test(file));
    for (const file of files) covered.add(file);
    const pairs = files.map((file) => ({
      made: statementsOf(made.files.get(file) ?? ''),
      meant: statementsOf(own.files.get(file)!),
    }));
    const lost = findLost(shipped, pairs);
    if (!lost) continue;
    const what = `The declarations say \`${lost.text.slice(0, 200)}\``;
    if (used) throw userError(`inject.macro(lost-types): ${what}, ${OTHER_GLOBALS}`);
    const isTried = found.isNative || (given && !compilers.stock);
    throw lostTypes(what, `${isTried ? 'Turn off' : IN_FRONT} ${BY_TSC}`);
  }
}

/** Hooks for the declarations that are part of the bundle. */
export function bundledCheck(options: ResolvedOptions): object {
  function handler(this: Modules, _output: unknown, bundle: Bundle): Promise<void> {
    const statements = Object.entries(bundle)
      .filter(([name]) => DECLARATIONS.test(name))
      .flatMap(([, { code, source = '' }]) => statementsOf(code ?? Buffer.from(source).toString()));
    return check(this.getModuleIds(), statements, options);
  }
  return { generateBundle: { order: 'post', handler } };
}
