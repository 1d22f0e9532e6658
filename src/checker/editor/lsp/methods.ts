// The messages that go through as they are, and the rule for one that we have never heard of.
import { isAbsolute } from 'node:path';
import { isGenerated, type Files } from '../places.js';
import { keyOf, keyOfPath } from './document.js';
import { ResponseError } from './protocol.js';

const METHOD_NOT_FOUND = -32601;

/** Neither these nor their answers hold a place in a source, or any of its text. */
export const PLACELESS: ReadonlySet<string> = new Set([
  // From the editor.
  'initialized',
  'shutdown',
  'exit',
  '$/setTrace',
  'workspace/didChangeConfiguration',
  'custom/projectInfo',
  'custom/setContentMapperContributions',
  'custom/setLogVerbosity',
  'custom/runGC',
  'custom/saveAllocProfile',
  'custom/saveHeapProfile',
  'custom/startCPUProfile',
  'custom/stopCPUProfile',
  // From TypeScript.
  '$/progress',
  'client/registerCapability',
  'client/unregisterCapability',
  'telemetry/event',
  'window/logMessage',
  'window/workDoneProgress/create',
  'workspace/codeLens/refresh',
  'workspace/configuration',
  'workspace/inlayHint/refresh',
]);

/** Its caller would get a channel to TypeScript that goes around us, and read the virtual texts. */
export const API_SESSION = 'custom/initializeAPISession';

function wordsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (!value || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, field]) => [key, ...wordsIn(field)]);
}

/**
 * Whether a message, with its answer if it has one, may be about a virtual text. A position in one
 * that names no file may be in any.
 */
export function mayBeVirtual(files: Files, ...parts: unknown[]): boolean {
  const words = wordsIn(parts);
  const keys = words.flatMap((word) =>
    word.startsWith('file:') ? keyOf(word) : isAbsolute(word) ? keyOfPath(word) : [],
  );
  if (words.some(isGenerated) || keys.some((key) => files(key))) return true;
  return keys.length === 0 && words.some((word) => /^(line|offset|position|range)$/.test(word));
}

export function refusal(method: string): Error {
  const message = `inject-macro lsp cannot answer ${method} where a file uses inject.macro.`;
  return new ResponseError(METHOD_NOT_FOUND, message);
}

/** Sends a request that we cannot translate, unless it or its answer would need that. */
export async function passOn(
  files: Files,
  [method, params]: [string, unknown],
  send: () => Promise<unknown>,
): Promise<unknown> {
  if (PLACELESS.has(method)) return send();
  if (method === API_SESSION || mayBeVirtual(files, params)) throw refusal(method);
  const answer = await send();
  if (mayBeVirtual(files, params, answer)) throw refusal(method);
  return answer;
}
