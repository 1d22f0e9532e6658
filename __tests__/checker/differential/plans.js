// What is left to chance in a generated project, and in the steps that are taken on it.
const fc = require('fast-check');
const { FAULTS } = require('./typing.js');

/** A word that is repeated comes up more often. */
const oneOf = (words) => fc.constantFrom(...words.split(' '));
const sometimes = fc.constantFrom(false, false, true);
const flags = (names) =>
  fc.record(Object.fromEntries(names.split(' ').map((name) => [name, sometimes])));
const encodings = (more) => oneOf(`utf8 utf8 utf8 utf8 utf8 bom utf16le ${more}`);

const step = (commands) =>
  fc.record({
    edit: oneOf(
      'none none value value value type error error fix fix syntax rename remove handWritten dependency option globals',
    ),
    /** Picks the package that is edited, and the output that is deleted. */
    pick: fc.nat(59),
    before: oneOf('nothing nothing nothing nothing nothing stock stock deleteOne deleteAll'),
    command: oneOf(commands),
  });

/** `-p` fails until the references are built, and the other case of a folder fails on most disks. */
const firstStep = step(`${'build '.repeat(12)}stop stop pretty pretty check flags flags project`);
const laterStep = step(
  'build build build build build build stop stop pretty check project flags cased',
);

/** Most projects have none, since a config with a fault hides what a clean build would show. */
const fault = fc.oneof(
  { weight: 6, arbitrary: fc.constant(undefined) },
  {
    weight: 1,
    arbitrary: fc.record({
      kind: fc.constantFrom(...Object.keys(FAULTS)),
      /** Picks the config. */
      pick: fc.nat(59),
      /** Whether it is typed only after the first step, when there is a cache to go stale. */
      isLate: sometimes,
    }),
  },
);

exports.plans = fc.noBias(
  fc.record({
    layout: oneOf('single single references workspace dual chain chain vite'),
    outDir: oneOf('dist dist none linked absolute'),
    maps: oneOf('none files files inline rooted'),
    type: oneOf('module commonjs'),
    // A source outside `rootDir` is an error.
    importsOutside: fc.nat(7).map((number) => number === 0),
    has: flags('paths json allowJs global decorators untyped declarationDir store'),
    options: flags('declaration noEmitOnError incremental emitBOM removeComments'),
    encodings: fc.record({ macro: encodings('latin1 latin1'), plain: encodings('latin1 latin1') }),
    configs: fc.record({
      inherits: oneOf('nothing nothing relative bare array exports field'),
      references: oneOf('folder file slash'),
      buildInfo: oneOf('default default default named renamed'),
      hasPlugin: fc.boolean(),
      has: flags('configDir solution backslashes'),
    }),
    typing: fc.record({
      encoding: encodings('bom utf16be'),
      oddString: oneOf('none none none backslash tab'),
      has: flags('comments trailingCommas crlf tabs repeats'),
    }),
    fault,
    /** Whether a project that has no need of `-b` is built with it. */
    prefersBuild: fc.boolean(),
    steps: fc
      .tuple(firstStep, fc.array(laterStep, { minLength: 1, maxLength: 3, size: 'max' }))
      .map((steps) => steps.flat()),
  }),
);
