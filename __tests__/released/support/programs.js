// Reads programs from the releases that check-out.js has taken from git.
const path = require('node:path');
const { readCorpus } = require('../../support/corpus/cases');
const { readExamples } = require('../../support/corpus/manual');
const releases = require('../releases');

const fileOf = (release, ...parts) => path.join(process.env.RELEASES_FOLDER, release, ...parts);

/** What `read` finds at this path in each release, marked with the release. */
function fromEachRelease(where, read) {
  return releases.flatMap((release) => {
    const programs = read(fileOf(release, where));
    if (programs.length === 0) throw new Error(`${release} has no programs in ${where}.`);
    return programs.map((program) => ({ ...program, release }));
  });
}

const NOT_MODULES = { pipelines: '/(?!esm$)', skip: true, reason: 'Examples are ES modules.' };

/** Each release's corpus, and the examples of its manual. */
const releasedCases = () => [
  ...fromEachRelease('__tests__/fixtures', readCorpus),
  ...fromEachRelease('docs', readExamples).map((example) => ({
    ...example,
    differs: [NOT_MODULES, ...example.differs],
  })),
];

module.exports = { fileOf, fromEachRelease, releasedCases };
