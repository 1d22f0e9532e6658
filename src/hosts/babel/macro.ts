// The package's `main`, which is where babel-plugin-macros looks. All else follows `exports` to
// `runtime/uncompiled.ts`, so an uncompiled import never bundles the compiler.
import type { PluginPass } from '@babel/core';
import { resolveOptions } from '../../options.js';
import { inject } from '../../runtime/uncompiled.js';
import { transform, type BabelApi } from './transform.js';

interface MacroCall {
  readonly isBabelMacrosCall?: boolean;
  readonly babel: BabelApi;
  readonly state: PluginPass & { opts: { inject?: unknown } };
  readonly config: unknown;
}

function macro(call?: MacroCall): { keepImports: boolean } {
  if (!call?.isBabelMacrosCall) return (inject as unknown as () => never)();
  const { babel, state, config } = call;
  // babel-plugin-macros would ignore options that are not an object.
  resolveOptions(state.opts.inject);
  transform(babel, state.file, resolveOptions(config));
  // The transform has expanded the whole file, and removed each import of the macro itself.
  return { keepImports: true };
}

export = Object.assign(macro, { isBabelMacro: true, options: { configName: 'inject' } });
