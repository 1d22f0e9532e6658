import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import importOrder from './scripts/import-order.cjs';

/** The parts of `src`, lowest first. A file may import from its own part and from those before it. */
const order = [
  'runtime',
  'share',
  'testing',
  'index.ts',
  'build-mark.ts',
  'inline-map.ts',
  'lines.ts',
  'paths.ts',
  'language',
  'options.ts',
  'analyze',
  'expand',
  'text-route',
  'linters',
  'checker/virtual',
  'checker',
  'checker/output',
  'checker/classic',
  'checker/native',
  'checker/editor',
  'checker/editor/plugin',
  'checker/editor/lsp',
  'hosts/shared',
  'hosts/babel',
  'hosts/libraries',
  'hosts/esbuild',
  'hosts/wrangler',
  'hosts/rollup',
  'hosts/vite',
  'hosts/webpack',
  'hosts/jest',
  'hosts/next',
  'hosts/bun',
  'hosts/deno',
  'hosts/node',
  'command',
];

export default defineConfig(
  globalIgnores(['dist', 'swc-plugin/target', '**/.next', '.cache', '__tests__/fixtures']),
  globalIgnores(['__tests__/hosts/projects', 'examples/*/{dist,coverage,next-env.d.ts}']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**', 'examples/**/*.test.js'], languageOptions: { globals: globals.jest } },
  { files: ['examples/**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { own: { rules: { 'import-order': importOrder } } },
    rules: {
      'own/import-order': [
        'error',
        { root: fileURLToPath(new URL('src', import.meta.url)), order },
      ],
      // That rule follows paths, and these spellings would hide a file from it.
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(inject\\.macro|[./]+$)', message: 'Import the file by its path.' },
          ],
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
