import { formatMessage, type MessageId } from './language/messages.js';

export interface Options {
  /** Lets `override` from `inject.macro/testing` replace injected values. For test builds. */
  overridable?: boolean | undefined;
  /** More globals that are never inferred as injected names. */
  globals?: readonly string[] | undefined;
}

export interface ResolvedOptions {
  readonly overridable: boolean;
  readonly globals: readonly string[];
}

function reject(id: MessageId, ...values: string[]): never {
  const { code, message } = formatMessage(id, ...values);
  // babel-plugin-macros passes an error of this name on unchanged.
  throw Object.assign(new Error(message), { name: 'MacroError', macroCode: code });
}

/** Checks options from a config file, and fills in the defaults. */
export function resolveOptions(options: unknown): ResolvedOptions {
  const given = options ?? {};
  if (typeof given !== 'object' || Array.isArray(given)) reject('mistyped-options');
  const { overridable = false, globals = [], ...others } = given as Record<string, unknown>;
  const [unknown] = Object.keys(others).sort();
  if (unknown !== undefined) reject('unknown-option', unknown);
  if (typeof overridable !== 'boolean') reject('mistyped-overridable');
  if (!Array.isArray(globals) || !globals.every((name) => typeof name === 'string')) {
    reject('mistyped-globals');
  }
  return { overridable, globals };
}
