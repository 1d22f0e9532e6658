// The entries that go in config files. Where the checkout lacks a host, a type stands in for its own.
import type { PluginItem } from '@babel/core';
import type { BuildOptions } from 'esbuild';
import type { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import babel from 'inject.macro/babel';
import bun from 'inject.macro/bun';
import esbuild from 'inject.macro/esbuild';
import eslint from 'inject.macro/eslint';
import typeChecked from 'inject.macro/eslint/type-checked';
import { withInjectJest } from 'inject.macro/jest';
import loader from 'inject.macro/loader';
import { withInject, withInjectJest as withInjectNextJest } from 'inject.macro/next';
import { register } from 'inject.macro/node';
import 'inject.macro/register';
import 'inject.macro/register/overridable';
import rollup from 'inject.macro/rollup';
import rspack from 'inject.macro/rspack';
import tsPlugin from 'inject.macro/ts-plugin';
import vite from 'inject.macro/vite';
import webpack from 'inject.macro/webpack';
import type * as ts from 'typescript';

type Options = Parameters<typeof vite>[0];
const options = { overridable: true, globals: ['spy'] } as const satisfies Options;

export const forRollup: { name: string; enforce?: 'pre' | 'post' }[] = [vite(), rollup(options)];
export const forWebpack: { apply: (compiler: { hooks: object }) => void }[] = [
  webpack(),
  rspack(options),
];
export const forBun: { name: string; setup: (build: object) => void | Promise<void> } =
  bun(options);
export const forEsbuild = { plugins: [esbuild(options)] } satisfies BuildOptions as BuildOptions;
export const forBabel: PluginItem[] = [babel, [babel, options]];
export const forEslint: Linter.Config[] = defineConfig(eslint, typeChecked, { extends: [eslint] });
export const forEditors: ts.server.PluginModuleFactory = tsPlugin;
register();
register(options);

export const wrapping = (given?: Options): { name: string }[] => [vite(given), esbuild(given)];
export const made: { name: string }[] = [vite, rollup].map((plugin) => plugin(options));

// @ts-expect-error There is no such option.
vite({ overideable: true });
// @ts-expect-error Globals are a list.
rollup({ globals: 'spy' });
// @ts-expect-error The option is a boolean.
esbuild({ overridable: 'yes' });
// @ts-expect-error The plugin is not a class.
new webpack();
// @ts-expect-error The options are an object.
rspack(true);
// @ts-expect-error Globals are names.
bun({ globals: [1] });
// @ts-expect-error There is no such option.
register({ include: ['src'] });
// @ts-expect-error The config is not a function.
eslint();
// @ts-expect-error A loader needs its context as `this`.
loader('source');

export interface NextConfig {
  output?: 'standalone' | 'export';
  redirects?: (base: string) => [from: string, to: string][];
}
export const next: NextConfig = withInject({
  output: 'export',
  redirects: (base) => [[base, '/']],
});
export const stated = withInject<NextConfig>({ redirects: (base) => [[base, '/']] }, options);
export const phased = withInject(async (phase: string) => ({ env: { phase } }));
phased('build') satisfies Promise<{ env: { phase: string } }>;
export const withAll = <Config extends NextConfig>(config: Config): Config => withInject(config);
// @ts-expect-error There is no such output.
export const wrongNext: NextConfig = withInject({ output: 'static' });

export interface JestConfig {
  coverageProvider?: 'babel' | 'v8';
  transform?: Record<string, string | [string, object]>;
}
export const jest: JestConfig = withInjectJest({ transform: { '\\.ts$': ['ts-jest', {}] } });
export const satisfying = withInjectJest({ coverageProvider: 'v8' }, options) satisfies JestConfig;
export const fromNext = withInjectNextJest<JestConfig>({ coverageProvider: 'v8' });
// @ts-expect-error A config is an object.
withInjectJest('jest.config.js');

// A declaration file can name what each entry makes.
export const plugins = [vite(), rollup(), esbuild(), webpack(), rspack(), bun()] as const;
