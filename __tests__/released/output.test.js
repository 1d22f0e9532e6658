// What each release's own compilers make of its corpus and examples, on today's runtime.
import { execFileSync } from 'node:child_process';
import { runCases } from '../support/corpus/suite';
import releases from './releases';
import { guard } from './support/guard';
import { fileOf, releasedCases } from './support/programs';

/** Each compiler, both builds of the runtime, lowered code, and the hooks for `override`. */
const pipelines = [
  'babel-macros/esm',
  'babel-plugin/cjs',
  'babel-plugin/overridable',
  'swc-first/esm',
  'swc-first/es5',
  'swc-first/overridable',
  'standalone/esm',
];

// The Wasm is committed. The rest is built unchecked, since the libraries here are today's, and a
// release may import one, for a bundler's plugin, that is no longer installed.
beforeAll(() => {
  const tsc = [require.resolve('typescript/bin/tsc'), '--noCheck', '--declaration', 'false'];
  for (const release of releases) {
    execFileSync(process.execPath, tsc, { cwd: fileOf(release), stdio: 'inherit' });
  }
});

function run(cases, pipeline) {
  const outcomes = releases.map((release) =>
    runCases(
      pipeline,
      cases.filter((item) => item.release === release),
      { compilers: fileOf(release, '__tests__/support/pipelines.js') },
    ),
  );
  return Object.assign({}, ...outcomes);
}

guard(
  'output',
  releasedCases().filter(({ error }) => !error),
  { pipelines, run, byRelease: true },
);
