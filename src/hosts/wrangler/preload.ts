// Wrangler takes no plugins, so Node runs this first, and the esbuild that Wrangler loads has ours.
// If Wrangler comes to load it in another way, `exports` stops the build at the macro's import.
import Module from 'node:module';
import { inheritedOptions } from '../../checker/classic/inherit.js';
import injectPlugin from '../esbuild/index.js';

type Build = (settings: { plugins?: unknown[] }) => unknown;

const options = inheritedOptions();

function withPlugin(build: Build): Build {
  return (settings) =>
    build({ ...settings, plugins: [injectPlugin(options), ...(settings.plugins ?? [])] });
}

const loader: { require: (id: string) => unknown } = Module.prototype;
const load = loader.require;
loader.require = function (id) {
  const loaded = load.call(this, id);
  if (id !== 'esbuild') return loaded;
  const esbuild = loaded as Record<'build' | 'context', Build>;
  return { ...esbuild, build: withPlugin(esbuild.build), context: withPlugin(esbuild.context) };
};
