// TypeScript 5.9 and 6 have no hook for a file's text that also reaches emit, `--build` and `--watch`.
// So, as in vue-tsc, a few of their functions are wrapped as the compiler loads. Nothing on disk changes.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { unknownVersion, type Request } from '../request.js';
import { BUILD, hash } from '../stamp.js';
import {
  createVirtualProgram,
  restoreFile,
  type ClassicRequest,
  type Compiler,
} from './program.js';

interface BuildInfo {
  readonly version: string;
}

interface Wrapped {
  createProgram(
    first: ts.CreateProgramOptions | readonly string[],
    options?: ts.CompilerOptions,
    host?: ts.CompilerHost,
    oldProgram?: ts.Program,
    configFileParsingDiagnostics?: readonly ts.Diagnostic[],
  ): ts.Program;
  getBuildInfo(file: string, text: string): BuildInfo | undefined;
  getBuildInfoText(info: BuildInfo): string;
  /** Reads a diagnostic from a build info file. */
  convertToDiagnosticRelatedInformation(...args: unknown[]): ts.DiagnosticRelatedInformation;
}

interface Loader {
  _compile(this: void, code: string, file: string, ...rest: unknown[]): unknown;
}

const HOOK = 'inject.macro/typescript';
const COMPILER_FILE = /[\\/]lib[\\/](_tsc|typescript)\.js$/;
const VERSION = /^var version = "(.+)";$/m;
/** vue-tsc renames the function, and wraps it in the line before. */
const CREATE_PROGRAM = /^(?:var createProgram = .*\n)?function (_?createProgram)\(/m;

/** Whether this thread has loaded a compiler with the patch, and one before it. */
export const compilers = { patched: false, stock: false };

function wrap(inner: Wrapped & Compiler, request: Request): Wrapped {
  compilers.patched = true;
  // Stock tsc and this one must not take each other's output for up to date.
  const stamp = `+inject.macro.${BUILD}.${hash(JSON.stringify(request.options))}`;
  return {
    createProgram(first, options = {}, host, oldProgram, configFileParsingDiagnostics) {
      const rest = { options, host, oldProgram, configFileParsingDiagnostics };
      const input = 'rootNames' in first ? first : { rootNames: first, ...rest };
      return createVirtualProgram(inner, input, request);
    },
    getBuildInfoText: (info) => inner.getBuildInfoText({ ...info, version: info.version + stamp }),
    getBuildInfo(file, text) {
      const info = inner.getBuildInfo(file, text);
      if (typeof info?.version !== 'string') return info;
      const isOurs = info.version.endsWith(stamp);
      const version = isOurs ? info.version.slice(0, -stamp.length) : `${info.version} (other)`;
      return { ...info, version };
    },
    convertToDiagnosticRelatedInformation: (...args) =>
      restoreFile(inner.convertToDiagnosticRelatedInformation(...args)),
  };
}

const NEEDED = [
  'getBuildInfo',
  'getBuildInfoText',
  'convertToDiagnosticRelatedInformation',
  'createCompilerHost',
  'createSourceFile',
];

function patch(code: string): string {
  if (!CREATE_PROGRAM.test(code) || !NEEDED.every((name) => code.includes(`function ${name}(`))) {
    throw unknownVersion(VERSION.exec(code)?.[1] ?? 'another');
  }
  return code.replace(CREATE_PROGRAM, (start, name: string) => {
    const wrapped = `createProgram: ${name}, getBuildInfo, getBuildInfoText, convertToDiagnosticRelatedInformation`;
    const hook = `globalThis[Symbol.for('${HOOK}')]`;
    return `({ ${wrapped} } = ${hook}({ ${wrapped}, createCompilerHost, createSourceFile })); ${start}`;
  });
}

function setHook(request: Request): void {
  const hook = (inner: Wrapped & Compiler): Wrapped => wrap(inner, request);
  Object.assign(globalThis, { [Symbol.for(HOOK)]: hook });
  // As tsc does, where Node can.
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}

/** Runs `_tsc.js` or `typescript.js`, and returns its exports. */
export function loadCompiler(file: string, request: Request): unknown {
  setHook(request);
  const code = readFileSync(file, 'utf8');
  const loaded = Object.assign(new Module(file), { filename: file, path: dirname(file) });
  (loaded as unknown as Loader)._compile(patch(code), file);
  return loaded.exports;
}

/** Other packages have files of those names, and some only forward to the compiler. */
function isCompiler(code: string, file: string): boolean {
  return COMPILER_FILE.test(file) && code.includes('function createTypeChecker(');
}

function isPatching(): boolean {
  return Symbol.for(HOOK) in globalThis;
}

/** For a tool that loads TypeScript by itself. The first request holds for the whole thread. */
export function patchCompilers(request: ClassicRequest): void {
  if (isPatching()) return;
  setHook(request);
  // A config file may have loaded one already.
  for (const file of Object.keys(require.cache)) {
    if (!COMPILER_FILE.test(file)) continue;
    compilers.stock = true;
    Reflect.deleteProperty(require.cache, file);
  }
  const loader = Module.prototype as unknown as Loader;
  const compile = loader._compile;
  loader._compile = function (code, file, ...rest) {
    return compile.call(this, isCompiler(code, file) ? patch(code) : code, file, ...rest);
  };
}
