// The loader of `withInject` under Turbopack, which shows no loader those of other rules.
import { notExpanded, notFirst, userError } from '../shared/errors.js';
import { runLoader, type LoaderContext, type LoaderInput } from '../webpack/run-loader.js';

const NOT_FIRST = notFirst(
  'The loader of an earlier rule in turbopack.rules',
  'Put withInject outermost in the config, as in withInject(withOther(config)).',
);

function turbopackLoader(this: LoaderContext, ...input: LoaderInput): void {
  const { options, refuse } = this.getOptions() as { options?: unknown; refuse?: boolean };
  if (refuse) this.callback(userError(notExpanded('A file in the import trace below')));
  else runLoader(this, input, options, NOT_FIRST);
}

export = turbopackLoader;
