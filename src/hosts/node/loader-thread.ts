// The hooks for `module.register`. Node runs them on a thread that holds loaders and nothing else.
import fs from 'node:fs';
import { syncBuiltinESMExports, type LoadFnOutput } from 'node:module';
import type { ResolvedOptions } from '../../options.js';
import { createExpand, type Expand } from '../shared/register/expand.js';
import { confirm, review, scriptAt, suspectText, type Context } from './load.js';
import { expandRead, pathOf } from '../shared/register/reads.js';

let expand: Expand;

/** The files that were asked for as scripts. */
const scripts = new Set<unknown>();

// tsx reads a CommonJS file for itself, even after the hooks below it have answered.
const { readFile } = fs.promises;
fs.promises.readFile = (async (...args: Parameters<typeof readFile>) => {
  const read = await readFile(...args);
  const file = pathOf(args[0]);
  return scripts.has(file) ? expandRead(read, file as string, expand) : read;
}) as typeof readFile;
syncBuiltinESMExports();

export function initialize(options: ResolvedOptions): void {
  expand = createExpand(options);
}

export async function load(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Promise<LoadFnOutput>,
): Promise<LoadFnOutput> {
  const file = scriptAt(url, context);
  if (!file) return next(url, context);
  scripts.add(file);
  const loaded = await next(url, context);
  const text = suspectText(loaded);
  if (!text) return loaded;
  const outcome = review(loaded, text, file, expand);
  if ('result' in outcome) return outcome.result;
  return confirm(await next(url, { ...context, source: outcome.code }), file, outcome.code);
}
