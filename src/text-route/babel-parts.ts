// The libraries of the text route. The build bundles this one module, so the loader, the checker
// and the linter need none of them installed, and load them quickly.
import type * as CodeFrame from '@babel/code-frame';

export { parse } from '@babel/parser';
export * as traceMapping from '@jridgewell/trace-mapping';
export { types } from './babel-types.js';

/* eslint-disable @typescript-eslint/no-require-imports -- most builds need neither of these */
export const codeFrameColumns: typeof CodeFrame.codeFrameColumns = (...args) =>
  (require('@babel/code-frame') as typeof CodeFrame).codeFrameColumns(...args);

type Remapping = (maps: object[], loader: () => null) => object;

/** Joins source maps, of which the first is the last step's. */
export const remapping: Remapping = (...args) =>
  (require('@jridgewell/remapping') as Remapping)(...args);
