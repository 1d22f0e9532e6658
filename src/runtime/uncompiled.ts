// What `inject.macro` is at run time, which only a build without the compiler ever reaches.
import type { AssignParameters, Inject, Parameters } from './macro-types.js';

function uncompiled(): never {
  throw new Error(
    'inject.macro reached run time without being compiled. Set up a compiler for this file: ' +
      'in Babel add "inject.macro/babel" to plugins (babel-plugin-macros sees only plain imports); ' +
      'in SWC add ["inject.macro/swc-plugin", {}] to jsc.experimental.plugins; ' +
      'in Next.js use withInject from "inject.macro/next"; ' +
      'or add the plugin for your bundler, such as "inject.macro/vite".',
  );
}

export const inject: Inject = Object.assign(uncompiled, { live: uncompiled, around: uncompiled });
export const parameters: Parameters = uncompiled;
export const assignParameters: AssignParameters = uncompiled;
export default inject;
