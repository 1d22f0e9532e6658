// The tests of the runtime and the corpus of wrappers, where a tool has lowered the calling code.
import { LOWERING_TOOLS } from '../support/lower.js';
import { Project, root } from '../support/project.js';

const project = new Project();
afterAll(() => project.remove());

const TESTS = '/(runtime/(?!bundle)|share/|testing/|expand/corpus)';

describe.each(LOWERING_TOOLS)('lowered to ES2017 by %s', (LOWER) => {
  const node = (args, env) =>
    project.attempt(process.execPath, args, { cwd: root, env: { LOWER, ...env } });

  test('no async generator is left', () => {
    const lowering = "require('./__tests__/support/lower.js').lower('(async function* () {})')";
    const { stdout } = node(['-p', `eval(${lowering}).constructor.name`]);
    expect(stdout).toBe('Function\n');
  });

  test('they pass', () => {
    const jest = [require.resolve('jest/bin/jest'), '--runInBand', '--no-cache'];
    const { status, output } = node(
      [...jest, '--selectProjects=unit', `--testPathPatterns=${TESTS}`],
      {
        CASE: '^(around|override)/',
        PIPELINE: 'standalone/cjs',
        SHARE_RUNS: '100',
      },
    );
    if (status !== 0) throw new Error(output);
    expect(output).toMatch(/Tests: +\d{3,} passed/);
  });
});
