// `call.parameters` is not enumerable, so a wrapper that logs, stores or compares a whole call sees
// only its other fields. Hiding a field takes V8 a hundred times as long as the rest of a call, so
// that is skipped for a wrapper that could not tell.
import { misuse } from './check.js';
import type { Call, Run } from './types.js';

export type Member = (run: Run<unknown>, call: Call) => unknown;

/** On a wrapper: itself, if it does nothing with its call but read fields by name. Builds share it. */
const READER = /* #__PURE__ */ Symbol.for('inject.macro.reader');

/** A function's source up to its body, if it has at most two parameters, and those are plain names. */
const HEAD = /^[\w\s$*]*\(\s*(\w*)\s*(?:,\s*(\w+)\s*)?\)|^[\w\s]+=>/;

/** What can reach an argument without its name, and what stands for a source that is withheld. */
const DOUBT = /arguments|eval|\\u|code]/;

export function takesNothing(action: object): boolean {
  const source = Function.prototype.toString.call(action);
  return HEAD.exec(source)?.[1] === '' && !DOUBT.test(source);
}

/** Any other use of the second parameter's name, even in a string or a comment, gives `false`. */
function readsFieldsOnly(wrapper: Member): boolean {
  const source = Function.prototype.toString.call(wrapper);
  const [head, , name] = HEAD.exec(source) ?? [];
  if (!head || DOUBT.test(source)) return false;
  const other = RegExp(`\\b${name}\\b(?!\\.((name|this|scope|parameters)\\b|args[.[]))`);
  return !name || !other.test(source.slice(head.length));
}

export function markReader<Wrapper extends object>(wrapper: Wrapper, isReader = true): Wrapper {
  Reflect.defineProperty(wrapper, READER, { value: isReader && wrapper });
  return wrapper;
}

/** On a call's `args`: its parameters, which a copy of the call would lose. Builds share it. */
const PARAMETERS = /* #__PURE__ */ Symbol.for('inject.macro.parameters');

export function parametersOf(call: Call): unknown {
  if ('parameters' in call) return call.parameters;
  return (call.args as { [PARAMETERS]?: unknown } | undefined)?.[PARAMETERS];
}

function hiding(wrapper: Member): Member {
  return (run, call) => {
    if ('parameters' in call) {
      const hidden = { value: call.parameters as unknown, enumerable: false };
      Reflect.defineProperty(call, 'parameters', hidden);
      Reflect.defineProperty(Object(call.args) as object, PARAMETERS, hidden);
    }
    return wrapper(run, call);
  };
}

/** For compiled code. What to call in place of a wrapper. */
export function callable(wrapper: Member): Member {
  if (typeof wrapper !== 'function')
    throw misuse(`a wrapper must be a function, not ${typeof wrapper}`);
  const marks = wrapper as { [READER]?: unknown };
  if (marks[READER] === undefined) markReader(wrapper, readsFieldsOnly(wrapper));
  return marks[READER] === wrapper ? wrapper : hiding(wrapper);
}
