import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
