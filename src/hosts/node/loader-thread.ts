// The hooks for `module.register`. Node runs them on a thread that holds loaders and nothing else.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import { syncBuiltinESMExports, type LoadFnOutput } from 'node:module';
import type { ResolvedOptions } from '../../options.js';
import { createExpand, type Expand } from '../shared/register/expand.js';
import { expandRead, hookReads } from '../shared/register/reads.js';
import { confirm, hookTsNode, review, scriptAt, suspectText, type Context } from './load.js';

export interface Settings {
  readonly options: ResolvedOptions;
  /** Whether another loader is on this thread. */
  readonly isShared: boolean;
}

let latest: Settings;
const expand: Expand = (source, file) => createExpand(latest.options)(source, file);

/** Loads overlap here, and one of them may want another's file as text, or for its types. */
const loading = new AsyncLocalStorage<string>();
const isLoading = (file: string): boolean => loading.getStore() === file;

const { readFile } = fs.promises;
fs.promises.readFile = (async (...args: Parameters<typeof readFile>) =>
  expandRead(await readFile(...args), args[0], expand, isLoading)) as typeof readFile;
hookReads(expand, isLoading);
syncBuiltinESMExports();

export function initialize(settings: Settings): void {
  latest = settings;
}

export async function load(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Promise<LoadFnOutput>,
): Promise<LoadFnOutput> {
  // Playwright first compiles a file under this name, and keeps the result.
  const file = scriptAt(url.replace(/\.esm\.preflight$/, ''), context);
  if (!file) return next(url, context);
  hookTsNode(expand, () => latest.options);
  // Once `loading` is used, it slows every promise.
  const loaded = await (latest.isShared
    ? loading.run(file, next, url, context)
    : next(url, context));
  const text = suspectText(loaded);
  if (!text) return loaded;
  const outcome = review(loaded, text, file, expand);
  if ('result' in outcome) return outcome.result;
  const again = await loading.run(file, next, url, { ...context, source: outcome.code });
  return confirm(again, file, outcome.code);
}
