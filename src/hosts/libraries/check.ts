// Stops a build whose declarations have `any` because TypeScript did not know an injected name.
// A build whose exports are all annotated is right without any step, so the loss has to be shown.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isPreloaded } from '../../checker/classic/inherit.js';
import { nearestConfig } from '../../checker/native/configs.js';
import type { ResolvedOptions } from '../../options.js';
import { userError } from '../shared/errors.js';
import { MENTION, SCRIPT } from '../shared/source.js';
import {
  canPatch,
  DECLARATIONS,
  emitDeclarations,
  findTypeScript,
  ownTsc,
  projectsOf,
  VAGUE,
} from './emit.js';

interface Modules {
  getModuleIds(): Iterable<string>;
}

type Bundle = Record<string, { code?: string; source?: string | Uint8Array }>;

/** The options of the plugins that see to true declarations by themselves. */
export const settled = new WeakSet<ResolvedOptions>();

export function usesMacro(file: string): boolean {
  const isOwn = SCRIPT.test(file) && !/[\\/]node_modules[\\/]/.test(file) && existsSync(file);
  return isOwn && MENTION.test(readFileSync(file, 'utf8'));
}

function projectsAround(files: string[]): Set<string> {
  const nearest = new Set(files.flatMap((file) => nearestConfig(path.dirname(file)) ?? []));
  return new Set([...nearest].flatMap((config) => [...projectsOf(config)]));
}

/** Without what a bundler changes: spaces, quotes, keywords, and the suffix of a renamed name. */
function plain(line: string): string {
  return line.replace(/\b(export|declare)\b|\$\d+|[\s;'"]/g, '');
}

function vagueLines(texts: Iterable<string>): string[] {
  return [...texts].flatMap((text) => text.split('\n')).filter((line) => VAGUE.test(line));
}

export function lostTypes(what: string, mend: string): Error {
  return userError(
    `inject.macro(lost-types): ${what}, because TypeScript alone does not know injected names. ${mend}`,
  );
}

async function check(modules: Modules, texts: string[], options: ResolvedOptions): Promise<void> {
  const shipped = new Set(vagueLines(texts).map(plain));
  if (shipped.size === 0 || settled.has(options)) return;
  const { compilers } = await import('../../checker/classic/patch.js');
  const isPatched = compilers.patched && !compilers.stock;
  const users = [...modules.getModuleIds()].filter(usesMacro);
  for (const config of projectsAround(users)) {
    const found = findTypeScript(path.dirname(config));
    if (!found || (!found.isNative && (isPatched || !canPatch(path.dirname(config))))) continue;
    const [stock, own] = await Promise.all([
      emitDeclarations([found.tsc], config),
      emitDeclarations(ownTsc(options), config),
    ]);
    for (const [file, text] of own.files) {
      if (!DECLARATIONS.test(file)) continue;
      const meant = new Set(vagueLines([text]).map(plain));
      const lost = vagueLines([stock.files.get(file) ?? '']).find(
        (line) => shipped.has(plain(line)) && !meant.has(plain(line)),
      );
      if (!lost) continue;
      const front =
        found.isNative || isPreloaded()
          ? 'Turn off'
          : 'If the command is rollup, rolldown, vite, unbuild or tsdown, put `inject-macro` in front of it. Otherwise turn off';
      throw lostTypes(
        `The declarations would say \`${lost.trim()}\``,
        `${front} the bundler's declarations, and write them with ` +
          '`inject-macro tsc --declaration --emitDeclarationOnly --noEmit false`, ' +
          'adding your --rootDir and --outDir.',
      );
    }
  }
}

/** Hooks for the declarations that are part of the bundle. */
export function bundledCheck(options: ResolvedOptions): object {
  function handler(this: Modules, _output: unknown, bundle: Bundle): Promise<void> {
    const texts = Object.entries(bundle)
      .filter(([name]) => DECLARATIONS.test(name))
      .map(([, { code, source = '' }]) => code ?? Buffer.from(source).toString());
    return check(this, texts, options);
  }
  return { generateBundle: { order: 'post', handler } };
}

/** Hooks for unplugin-dts and vite-plugin-dts, which write their files by themselves. */
export function writtenCheck(options: ResolvedOptions): object {
  let isListed = false;
  function renderStart(
    _output: unknown,
    { plugins = [] }: { plugins?: { name?: string }[] },
  ): void {
    isListed = plugins.some(({ name }) => name === 'unplugin-dts' || name === 'vite:dts');
  }
  async function handler(this: Modules, { dir }: { dir?: string }): Promise<void> {
    if (!isListed || !dir) return;
    const texts = readdirSync(dir, { recursive: true, encoding: 'utf8' })
      .filter((name) => DECLARATIONS.test(name))
      .map((name) => readFileSync(path.join(dir, name), 'utf8'));
    await check(this, texts, options);
  }
  return { renderStart, writeBundle: { order: 'post', sequential: true, handler } };
}
