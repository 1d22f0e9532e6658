import { compileWith } from '../support/pipelines';

export const COMPILERS = ['babel-plugin', 'babel-macros', 'standalone', 'swc-first'];

/** Evaluates CommonJS, in which JSX makes plain objects, and returns its exports. */
export function evaluate(code, modules = {}) {
  const module = { exports: {} };
  const h = (type, props, ...children) => ({ type, props, children });
  const load = (name) => modules[name] ?? require(name);
  new Function('module', 'exports', 'require', 'h', code)(module, module.exports, load, h);
  return module.exports;
}

export function load(compiler, source, settings, modules) {
  const { code } = compileWith(`${compiler}/cjs`, source, { filename: 'input.jsx', ...settings });
  return evaluate(code, modules);
}
