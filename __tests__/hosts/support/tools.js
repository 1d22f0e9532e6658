// The packages that several test files share, for `project.share`.

/** Next.js, and what the tests of React Compiler have beside it. */
const NEXT_TOOLS = [
  ...['next@16.4', 'react@19', 'react-dom@19', 'typescript@5', '@types/node@20', '@types/react@19'],
  ...['babel-plugin-react-compiler@1', '@babel/core@7', 'oxc-transform-react@0.156'],
  ...['vite@8', '@vitejs/plugin-react@6.3', 'plugin-react-5@npm:@vitejs/plugin-react@5'],
  '@rolldown/plugin-babel@0.2',
];

/** The bundlers, with other tools' plugins and the frameworks of components. */
const BUNDLER_TOOLS = [
  ...['vite@8', 'rollup@4', '@rollup/plugin-node-resolve', 'esbuild', 'webpack@5'],
  ...['@rspack/core@2', '@mdx-js/rollup@3', '@mdx-js/loader@3'],
  ...['@swc/core', 'swc-loader', '@babel/core@7', 'babel-loader@10'],
  ...['vue@3', '@vitejs/plugin-vue@6', 'vue-loader@17'],
  ...['svelte@5', '@sveltejs/vite-plugin-svelte@7', 'rollup-plugin-svelte@7', 'svelte-loader@3'],
];

/** Jest's other transformers, beside what `examples/babel-jest` lists. */
const JEST_TOOLS = [
  ...['@babel/preset-typescript@7', '@swc/core@1.16', '@swc/jest', 'ts-jest@29', 'typescript@6'],
];

/** A major version of ESLint. The latest has the other linters beside it. */
const linterTools = (major) => [
  ...[`eslint@${major}`, `@eslint/js@${major}`, '@eslint/json@1'],
  ...['typescript-eslint@8', 'typescript@6.0'],
  ...(major === 10 ? ['oxlint@1', '@biomejs/biome@2'] : []),
];

module.exports = { BUNDLER_TOOLS, JEST_TOOLS, NEXT_TOOLS, linterTools };
