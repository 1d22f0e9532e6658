import path from 'node:path';
import { cases, expectedIn, reportsOf, userConfig } from './cases.js';
import { linterTools } from '../hosts/support/tools.js';
import { Project } from '../support/project.js';

const configWith = (order) => `
  import js from '@eslint/js';
  import json from '@eslint/json';
  import { defineConfig } from 'eslint/config';
  import inject from 'inject.macro/eslint';
  import tseslint from 'typescript-eslint';

  const user = [
    { files: ['**/*.{js,jsx,cjs}'], extends: [js.configs.recommended] },
    { files: ['**/*.{ts,tsx}'], extends: [js.configs.recommended, tseslint.configs.recommended] },
    { files: ['**/*.json'], plugins: { json }, language: 'json/json' },
    ...${JSON.stringify(userConfig)},
  ];
  export default defineConfig(${order});
`;

const files = { ...cases, 'data.json': '{ "uses": "inject.macro" }' };

describe.each([9, 10])('ESLint %i', (major) => {
  let project;
  beforeAll(() => {
    project = new Project({
      'first.config.mjs': configWith('inject, user'),
      'last.config.mjs': configWith('user, inject'),
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])),
    });
    project.share(...linterTools(major));
  });
  afterAll(() => project.remove());

  test.each(['first', 'last'])('gives the marked reports with the config %s', (order) => {
    const args = ['--config', `${order}.config.mjs`, '--format', 'json', 'src'];
    const { status, stdout, stderr } = project.attempt('eslint', args);
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    const actual = JSON.parse(stdout).map(({ filePath, messages }) => [
      path.basename(filePath),
      reportsOf(messages),
    ]);
    const expected = Object.entries(files).map(([name, text]) => [name, expectedIn(text)]);
    expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(expected));
  });
});
