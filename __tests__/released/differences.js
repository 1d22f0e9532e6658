// Each released program that behaves differently today.
//
//   id         The program, as its test is named.
//   changelog  The heading in CHANGELOG.md that tells users what to do.
//   edits      That step, taken: each replaces the one place that has the text `was` with `now`.
//
// The program must fail without the entry and pass with it, so the rest of it is still tested.
module.exports = [
  {
    id: 'service.md/7',
    changelog: 'Use `.nested` for a savepoint',
    edits: [{ was: 'compose(\n  withTransaction,\n', now: 'withTransaction.nested(\n' }],
  },
];
