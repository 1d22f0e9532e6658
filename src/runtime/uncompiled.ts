// What `inject.macro` is at run time, which only a build without the compiler ever reaches.
import type { AssignParameters, Inject, Parameters } from './macro-types.js';

interface Host {
  process?: { env?: Record<string, unknown>; versions?: Record<string, unknown> };
}

/** The mend for the runtime or test runner that this is. */
function nearestRoute(): string | undefined {
  const { env = {}, versions = {} } = (globalThis as Host).process ?? {};
  if (env.JEST_WORKER_ID)
    return 'Under Jest, wrap its config in withInjectJest from "inject.macro/jest".';
  if (env.VITEST) return 'Under Vitest, add "inject.macro/vite" to the plugins of its config.';
  if (versions.bun) {
    return (
      'Under Bun, pass "--preload inject.macro/register", give a Worker the same as its "preload" ' +
      'option, and add "inject.macro/bun" to the plugins of Bun.build.'
    );
  }
  if (versions.deno) {
    return 'Under Deno, pass "--import ./register.js", a file that imports "inject.macro/register".';
  }
  if (!versions.node) return undefined;
  const entry = `inject.macro/register${env.NODE_TEST_CONTEXT ? '/overridable' : ''}`;
  return `Under Node, pass "--import ${entry}", or build with "inject-macro tsc" in place of "tsc".`;
}

function uncompiled(): never {
  const route = nearestRoute();
  throw new Error(
    'inject.macro reached run time without being compiled. ' +
      (route ? `${route} If a build step made this file: ` : 'Set up a compiler for this file: ') +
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
