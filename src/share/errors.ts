// What `share` and `context` say when they stop. `name` is a function's, and `owner` that of its owner.
import { misuse } from '../runtime/check.js';
import type { Call } from '../runtime/types.js';

export const nameOf = (call: Call): string => call.name || 'a function';

export function needFunction(value: unknown, text: string): void {
  if (typeof value !== 'function') throw misuse(text);
}

const failed = (text: string, cause: unknown): Error =>
  new Error(`inject.macro: ${text}.`, { cause });

const OTHER_WAYS =
  "For work that goes on by itself, use the wrapper's .after or .outside. " +
  'For a value with nothing to undo, such as a user, use context() in place of share()';

export const caught = (name: string, owner: string, cause: unknown): Error =>
  failed(
    `${name} has failed in the shared scope of ${owner}, so all of that scope fails, though the ` +
      "error was caught. To let a part fail alone, give it the wrapper's .nested. For an error " +
      'that is no failure, give share() a commitOn. For a value with nothing to undo, use context()',
    cause,
  );

export const overlapped = (name: string, owner: string, cause: unknown): Error =>
  failed(
    `${name} was undone while another call in the shared scope of ${owner} was at work, so all of ` +
      `that scope fails. Await one before the other starts, or give both the wrapper's .nested`,
    cause,
  );

export const cutOff = (name: string, owner: string, cause: unknown): Error =>
  failed(
    `the part ${name} has ended while its work went on, so all of the shared scope of ${owner} ` +
      `fails. Let its wrapper wait for run(), and ${name} for what it calls`,
    cause,
  );

export const late = (name: string, owner: string): Error =>
  misuse(
    `${name} tried to join the shared scope of ${owner}, which has ended. Await it inside ` +
      `${owner}, or give it a scope of its own with .fresh. ${OTHER_WAYS}`,
  );

export const lost = (owner: string): Error =>
  misuse(
    `${owner} has lost its shared scope while a function that uses it was still running. ` +
      `Let its wrapper wait for run(), and ${owner} for what it calls. ${OTHER_WAYS}`,
  );

export const early = (owner: string): Error =>
  misuse(
    `${owner} has returned while an async function still uses its shared scope. Make ${owner} ` +
      `async, or give that function a scope of its own with .fresh. ${OTHER_WAYS}`,
  );

export const unfinished = (name: string, owner: string): Error =>
  misuse(
    `${owner} has returned while the part ${name} is paused. ` +
      'Read that generator to its end, or close it',
  );

export const behindGenerator = (name: string, part: string): Error =>
  misuse(
    `the part ${name} cannot wait for its turn behind ${part}, which is a generator. ` +
      `Read ${part} to its end first`,
  );

export const cannotWait = (name: string, part: string): Error =>
  misuse(
    `the part ${name} cannot wait for its turn behind ${part}. ` +
      `Make ${name} async, or await ${part} first`,
  );

export const insideWrapper = (name: string, part: string): Error =>
  misuse(
    `the part ${name} cannot wait for its turn behind ${part}, whose wrapper has called it. ` +
      'Call it from the body',
  );

export const noScope = (name: string): Error =>
  misuse(
    `${name} requires a shared scope, and none is open. ` +
      'Call it from a function that has the shared wrapper, or leave out .required',
  );

export const noContext = (name: string): Error =>
  misuse(
    `${name} requires a context, and none is set. ` +
      'Call it from a function that has that context, or use .or() in place of .required',
  );

export const otherStart = (name: string, owner: string): Error =>
  misuse(
    `${name} cannot join the shared scope of ${owner}, which another wrapper has started. ` +
      `Make its .using() once, and give that to ${owner} too`,
  );

export const closed = (name: string): Error =>
  new Error(`inject.macro: ${name} was closed before its end.`);

export const repeated = (name: string): Error =>
  misuse(
    `the wrapper of ${name} has run it again, but the reader already has some of its values. ` +
      'To retry, collect them in an async function',
  );

export const dropped = (name: string): Error =>
  misuse(
    `the shared wrapper of ${name} has ended before the first step of its generator. Make the ` +
      'wrapper with provide(), or use an async generator under an async wrapper. ' +
      'For a value with nothing to undo, use context() in place of share()',
  );

export const besideQueue = (name: string): Error =>
  misuse(
    `the wrapper of ${name} has a shared scope or a context in its own code, and run() is called by ` +
      'another call, as through a queue. Put the two side by side, as in compose(shared, queued)',
  );
