// Notices that declarations are being written, and has their sources checked. A bundler's hooks cannot
// tell: rollup-plugin-dts usually has a config of its own, and a type may come from a file in no bundle.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import type * as ts from 'typescript';
import type * as Patch from '../../checker/classic/patch.js';
import { isDeclarationFile } from '../../checker/files.js';
import type { ResolvedOptions } from '../../options.js';
import { isFile, readText } from '../../paths.js';
import { callers } from '../shared/callers.js';
import { MENTION, SCRIPT } from '../shared/source.js';
import type * as Check from './check.js';
import type * as Sources from './sources.js';

/** Most builds write no declarations, and need none of these. */
const load: (name: string) => unknown = require;
const sources = (): typeof Sources => load('./sources.js') as typeof Sources;

/** The packages that run TypeScript only for declarations, such as rollup-plugin-dts. */
const WRITER = /plugin-dts[\\/]dist[\\/]|[\\/]tsup[\\/]dist[\\/]index\.js$/;
/** Those that may start it as another process. The second is Rslib's. */
const STARTER = /(rolldown|rsbuild)-plugin-dts[\\/]dist[\\/]/;
const isCalledBy = (tool: RegExp): boolean => callers().some((file) => tool.test(file));

/** The options of the plugins in this process. TypeScript cannot tell which is its config's. */
const plugins = new Map<string, ResolvedOptions>();

function checkAll(texts: Map<string, string>, knowsMacro: boolean, fix?: string): void {
  for (const [file, text] of texts) {
    if (!MENTION.test(text)) continue;
    const { check } = load('./check.js') as typeof Check;
    for (const options of plugins.values()) check(file, text, options, knowsMacro, fix);
  }
}

const watched = new WeakSet<object>();
/** Checks for declarations that may yet be thrown away, as those that a watcher only compares are. */
const postponed = new Set<() => void>();

/** Runs them, if one of these files is a declaration file. */
export function noteWritten(names: string[]): void {
  if (names.some(isDeclarationFile)) for (const checkRead of postponed) checkRead();
}

/** TypeScript 5 and 6 read and write files through `sys`, and finish declarations through `factory`. */
function watchCompiler({ sys, factory }: typeof ts): void {
  const knowsMacro = (load('../../checker/classic/patch.js') as typeof Patch).compilers.patched;
  /** With the script that TypeScript was shown, for a component. */
  const unchecked = new Map<string, string | undefined>();
  const checkRead = (): void => {
    // After a failure a watcher comes back, and the files may have changed or gone.
    const files = [...unchecked].filter(([file]) => isFile(file));
    checkAll(
      new Map(files.map(([file, text]) => [file, text ?? readText(file) ?? ''])),
      knowsMacro,
    );
    unchecked.clear();
  };
  const noteText = (file: string, text = ''): void => {
    // A component's new script replaces the old one, even if it has lost the macro.
    if (!(MENTION.test(text) || unchecked.has(file)) || !sources().isOwn(file)) return;
    unchecked.set(file, SCRIPT.test(file) ? undefined : text);
  };
  const [readFile, writeFile] = [sys.readFile.bind(sys), sys.writeFile.bind(sys)];
  const update = factory.updateSourceFile.bind(factory);
  sys.readFile = (file, encoding) => {
    const text = readFile(file, encoding);
    if (SCRIPT.test(file)) noteText(file, text);
    return text;
  };
  sys.writeFile = (file, ...rest) => {
    noteWritten([file]);
    writeFile(file, ...rest);
  };
  factory.updateSourceFile = (node, statements, isDeclared, ...rest) => {
    if (isDeclared && !node.isDeclarationFile) {
      noteText(node.fileName, node.text);
      if (unchecked.size > 0 && isCalledBy(WRITER)) checkRead();
      else postponed.add(checkRead);
    }
    return update(node, statements, isDeclared, ...rest);
  };
}

function watchCompilers(): void {
  for (const file of Object.keys(require.cache)) {
    if (!/[\\/]lib[\\/]typescript\.js$/.test(file)) continue;
    const compiler = require.cache[file]?.exports as typeof ts | undefined;
    if (!compiler?.factory || watched.has(compiler.factory)) continue;
    watched.add(compiler.factory);
    watchCompiler(compiler);
  }
}

/** What a TypeScript in another process reads is not seen, so the builds' modules stand for it. */
const modules = new Set<string>();
let child: { knowsMacro: boolean } | undefined;
let isTrusting = false;

/** For tsdown, where we replace what such a TypeScript writes. */
export function trustChildren(): void {
  isTrusting = true;
}

export function checkModules(ids: Iterable<string>, knowsMacro: boolean, fix?: string): void {
  checkAll(sources().readSources(ids), knowsMacro, fix);
}

export function noteModules(ids: Iterable<string>): void {
  for (const id of ids) modules.add(id);
  if (child) checkModules(modules, child.knowsMacro);
}

function watchChild(message: unknown): void {
  if (isTrusting || !isCalledBy(STARTER)) return;
  const { process: started } = message as { process: ChildProcess };
  // The process has not been given its arguments yet, and an error that is thrown now may be lost in
  // Rolldown's native code.
  setImmediate(() => {
    const { isPatched } = load('./check.js') as typeof Check;
    child = { knowsMacro: isPatched(started) };
    // Its build may lack our plugin, and come after those that have it.
    noteModules([]);
  });
}

/**
 * Call it as the config is read, since another config may be built first, and again as the build
 * starts, since a later plugin may have loaded TypeScript.
 */
export function watchDeclarations(options: ResolvedOptions): void {
  if (plugins.size === 0) subscribe('child_process', watchChild);
  plugins.set(options.globals.join(), options);
  watchCompilers();
}

/** For Rollup, Rolldown and Vite. */
export const declarationHooks = {
  buildEnd(this: { getModuleIds(): Iterable<string> }): void {
    noteModules(this.getModuleIds());
  },
  generateBundle: {
    order: 'post',
    handler(_output: unknown, bundle: object): void {
      noteWritten(Object.keys(bundle));
    },
  },
};
