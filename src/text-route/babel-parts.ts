// The libraries of the text route. The build bundles this one module, so the loader, the checker
// and the linter need none of them installed, and load them quickly.
export { codeFrameColumns } from '@babel/code-frame';
export { parse } from '@babel/parser';
export * as traceMapping from '@jridgewell/trace-mapping';
export { types } from './babel-types.js';

/** Joins source maps, of which the first is the last step's. */
export const remapping =
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its CommonJS types do not parse
  require('@jridgewell/remapping') as (maps: object[], loader: () => null) => object;
