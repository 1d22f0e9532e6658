// The parts of Babel that work without @babel/core. The build bundles this one module, so the
// loader, the checker and the linter need no Babel installed, and load it quickly.
export { codeFrameColumns } from '@babel/code-frame';
export { generate } from '@babel/generator';
export { parse } from '@babel/parser';
export * as types from '@babel/types';
