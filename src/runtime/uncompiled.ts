// What `inject.macro` is at run time, which only a build without the compiler ever reaches.
import type { AssignParameters, Inject, Parameters } from './macro-types.js';

interface Host {
  process?: {
    env?: Record<string, unknown>;
    versions?: Record<string, unknown>;
    execArgv?: string[];
  };
  navigator?: { userAgent?: string };
  Bun?: { isMainThread: boolean };
}

const REGISTER = 'inject.macro/register';
const NEVER =
  'It never expands the text of --eval, a REPL or an eval Worker, the file of --loader, or one with an extension of its own: move such code to a .js or .ts file.';
const LATE =
  'If your program imports it, that is too late for the imports beside it: preload it with a flag, such as "--import" in Node. ';
const OTHER_TOOL = 'For a tool that it cannot reach, see "Beside other loaders" in the manual.';

/** Jest's variables would not do: a process that a test starts inherits them. */
const isJest = (): boolean => Symbol.for('jest-native-promise') in globalThis;

/** The fix where the config of a Jest or Vitest project has our step, which sets that global. */
function skippedByRunner(): string | undefined {
  if (!('__inject_macro__' in globalThis)) return undefined;
  return isJest()
    ? 'Jest did not expand this file. Use the macro in a .js or .ts file that transformIgnorePatterns lets through.'
    : 'Vitest left this file to Node. Load it with "import", and if it is in an installed package, list that in ssr.noExternal.';
}

/** The fix for the runtime or test runner that this is. It names no step that has been taken. */
function nearestRoute(): string | undefined {
  const { process, navigator, Bun } = globalThis as Host;
  if ('__vitest_worker__' in globalThis)
    return 'Under Vitest, add "inject.macro/vite" to the plugins of this project. One in "projects" may need "extends: true" to inherit them.';
  if (navigator?.userAgent === 'Cloudflare-Workers')
    return 'For a Cloudflare Worker, see Wrangler in the manual.';
  const { env = {}, versions = {}, execArgv = [] } = process ?? {};
  if (isJest()) return 'Under Jest, wrap its config in withInjectJest from "inject.macro/jest".';
  const flags = [...execArgv, env.NODE_OPTIONS].join(' ');
  const isFlag = flags.includes(REGISTER);
  if (Symbol.for(REGISTER) in globalThis)
    return `${REGISTER} is loaded, but this file was loaded before it, or another tool compiled it. ${isFlag ? '' : LATE}${NEVER} ${OTHER_TOOL}`;
  if (Bun?.isMainThread === false) return `Under Bun, give the Worker { preload: "${REGISTER}" }.`;
  if (versions.deno && 'WorkerGlobalScope' in globalThis)
    return `Under Deno, start the Worker on a file that imports "${REGISTER}", then calls import().`;
  if (isFlag)
    return `This file ran before ${REGISTER}. Load that first${Bun ? '' : ', with "--require"'}. ${NEVER}`;
  if (Bun)
    return `Under Bun, pass "--preload ${REGISTER}", or add "inject.macro/bun" to the plugins of Bun.build.`;
  if (versions.deno)
    return `Under Deno, pass "--import ./register.js", a file that imports "${REGISTER}".`;
  if (!versions.node) return undefined;
  const entry = `${REGISTER}${env.NODE_TEST_CONTEXT ? '/overridable' : ''}`;
  // `--import` would make Node read the first file, in place of a loader that only hooks `require`.
  const isRequired =
    Symbol.for('ts-node.register.instance') in process! || /(^| )(-r|--require)\b/.test(flags);
  return `Under Node, pass "--${isRequired ? 'require' : 'import'} ${entry}", or build with "inject-macro tsc" in place of "tsc".`;
}

function setUpAdvice(): string {
  const route = nearestRoute();
  return (
    (route ? `${route} If a build step made this file: ` : 'Set up a compiler for this file: ') +
    'in Babel add "inject.macro/babel" to plugins (babel-plugin-macros sees only plain imports); ' +
    'in SWC add ["inject.macro/swc-plugin", {}] to jsc.experimental.plugins; ' +
    'in Next.js use withInject from "inject.macro/next"; ' +
    'or add the plugin for your bundler, such as "inject.macro/vite".'
  );
}

function uncompiled(): never {
  const advice = skippedByRunner() ?? setUpAdvice();
  throw new Error(`inject.macro reached run time without being compiled. ${advice}`);
}

export const inject: Inject = Object.assign(uncompiled, { live: uncompiled, around: uncompiled });
export const parameters: Parameters = uncompiled;
export const assignParameters: AssignParameters = uncompiled;
export default inject;
