import { PIPELINES, compileWith, formatOf } from '../support/pipelines';
import { Project } from '../support/project';

// Each function throws on a line of its own, which its message names.
const SOURCE = `import inject, { parameters } from 'inject.macro';

interface Padding {
  before: 'the code';
}
const data = { a: 1 };
const supply = (run: any) => run(data);

const throwers = [
  inject({ a: 1 }, () => {
    throw new Error('literal');
  }),
  inject(data, function () {
    if (a) throw new Error('inferred');
  }),
  inject.live(data, () => {
    a += 1;
    throw new Error('live');
  }),
  inject.around(supply, (x = 1) => {
    parameters();
    throw new Error('around');
  }),
  () => [...inject.around(supply, function* () {
    yield a;
    throw new Error('generator');
  })()],
  function () {
    const { a } = inject.around(supply);
    throw new Error('declared');
  },
  () =>
    inject(data, ['missing'], () => {}),
];

const places = throwers.map((thrower) => {
  try {
    thrower();
  } catch (error: any) {
    return /source\\.ts:(\\d+):/.exec(error.stack)![1];
  }
});
console.log(places.join());
`;

const expected = SOURCE.split('\n').flatMap((line, index) =>
  /new Error|'missing'/.test(line) ? [index + 1] : [],
);

test.each(PIPELINES)('a throw points at its line in %s', (pipeline) => {
  const { code, map } = compileWith(pipeline, SOURCE, { filename: 'source.ts', sourceMaps: true });
  const file = formatOf(pipeline) === 'esm' ? 'out.mjs' : 'out.cjs';
  const project = new Project({
    [file]: `${code}\n//# sourceMappingURL=out.map`,
    'out.map': map,
  }).link();
  const printed = project.run(process.execPath, ['--enable-source-maps', file]);
  project.remove();
  expect(printed.trim()).toBe(expected.join());
});
