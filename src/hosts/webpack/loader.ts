// A loader for webpack, Rspack and Turbopack. It goes ahead of the one that compiles the file.
import { MODULE } from '../../language/words.js';
import { notFirst } from '../shared/errors.js';
import { isSource, runLoader, type LoaderContext, type LoaderInput } from './run-loader.js';

const DATA_LOADER = /[\\/](raw|file|url)-loader[\\/]/;

/** Whether the file is taken as text, or copied. An asset that other loaders compile is a script. */
function isData({ _module, loaders = [] }: LoaderContext): boolean {
  const type = _module?.type ?? '';
  if (type === 'asset/source' || type === 'asset/bytes') return true;
  const others = loaders.filter(({ path }) => path !== __filename);
  const isCopied = type.startsWith('asset') || others.length > 0;
  return isCopied && others.every(({ path }) => DATA_LOADER.test(path));
}

/** The other loaders that run before this one, unless a copy of this one runs before them all. */
function earlierLoaders({ loaders = [], loaderIndex }: LoaderContext): string[] {
  const paths = loaders.slice(loaderIndex + 1).map(({ path }) => path);
  return paths.at(-1) === __filename ? [] : paths;
}

function fixOf({ loaders, loaderIndex, _compiler }: LoaderContext): string {
  // The plugin's rule is as early as a rule can be.
  if (loaders?.[loaderIndex]?.ident?.startsWith(`${MODULE}-`)) {
    return "Leave this file out of that loader's rule.";
  }
  const order = `Loaders run from last to first: list "${MODULE}/loader" last`;
  return _compiler?.rspack
    ? `${order}, in the last rule that has enforce: "pre". Or use "${MODULE}/rspack" in its place.`
    : `${order}.`;
}

function injectLoader(this: LoaderContext, ...input: LoaderInput): void {
  if (isData(this)) return this.callback(null, ...input);
  const earlier = earlierLoaders(this).join(' or ');
  runLoader(
    this,
    input,
    this.data?.options ?? this.getOptions(),
    earlier && notFirst(earlier, fixOf(this)),
  );
}

/** webpack lets a loader change the list in this phase, and so run first. Rspack does not. */
function pitch(this: LoaderContext): void {
  const own = this.loaders?.[this.loaderIndex];
  const isLate = earlierLoaders(this).length > 0 && isSource(this.resourcePath);
  if (!own || !isLate || this._compiler?.rspack) return;
  // `getOptions` knows only the list that the rules made.
  this.loaders.push({ ...own, data: { options: this.getOptions() } });
}

// With `raw`, a file that is only passed on keeps its bytes.
const loader: typeof injectLoader = Object.assign(injectLoader, { raw: true, pitch });

export = loader;
