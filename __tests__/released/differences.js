// Every way in which a released program is known to behave differently today. Anything else that
// differs is a break, and is mended in the package.
//
// To add one, paste the entry that the failing test prints, and fill it in:
//
//   releases   The releases that have the program.
//   parts      Where it differs: 'source', 'output', 'types', 'runtime' or 'exports', as the test
//              files here are named.
//   id         The program, as its test is named.
//   pipelines  Optional, a regular expression. Without it, the entry is for every pipeline in which
//              the release did not declare a difference of its own.
//   reason     `reasons.CORRECTED`, `reasons.NOW_WORKS` or `reasons.CONTRADICTED`.
//   why        A sentence.
//   edits      What the program does now: each replaces the one place that has the text `was`.
//
// The program must fail without the entry and pass with it, so its other assertions still hold. An
// error case that has an entry must compile and run, and its edits give it something to assert.
const reasons = require('./support/reasons');

module.exports = [
  {
    releases: ['549c643'],
    parts: ['source'],
    id: 'around/names-are-checked/exec.js',
    reason: reasons.CONTRADICTED,
    why: 'A `run()` with no scope lacks the inferred names, which cfe522d asserts as a ReferenceError.',
    edits: [
      {
        was: 'inject.around(supply(), () => a), TypeError',
        now: `inject.around(supply(), () => a), { name: 'ReferenceError', message: /"a"/ }`,
      },
    ],
  },
  {
    releases: ['cfe522d'],
    parts: ['source'],
    id: 'around/frames-have-the-name/exec.js',
    reason: reasons.CORRECTED,
    why: "The exact name came from a variable of the function's own name, which misled dead-code passes.",
    edits: [{ was: '(\\S+) \\(/', now: '_?(\\S+) \\(/' }],
  },
  {
    releases: ['cfe522d'],
    parts: ['source'],
    id: 'errors/react-compiler-first/moved-callback.error.js',
    reason: reasons.NOW_WORKS,
    why: "In a file with no sign of React Compiler, a function named `_temp` is the user's own.",
    edits: [
      { was: 'import inject', now: "import assert from 'node:assert/strict';\nimport inject" },
      {
        was: 'function _temp',
        now: "const unit = 'lb';\nassert.deepEqual(make()({ items: [1] }), ['1lb']);\nfunction _temp",
      },
    ],
  },
  {
    releases: ['cfe522d'],
    parts: ['runtime'],
    id: 'compose.test.js',
    reason: reasons.NOW_WORKS,
    why: 'A wrapper that passes `run` a primitive works alone, and so in `compose` too.',
    edits: [
      {
        was: "expect(() => scopeOf({}, 'text')).toThrow('a scope must be an object or a function')",
        now: "expect(scopeOf({ a: 1 }, 'text')).toEqual({ a: 1 })",
      },
    ],
  },
];
