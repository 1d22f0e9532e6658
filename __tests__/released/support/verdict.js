// Decides whether a program does what its release promised.
const { differenceIn } = require('../../support/corpus/cases');

/** What differs, or nothing. The macro's refusals are promised, and their texts are not. */
function whatDiffers(program, pipeline, { error, failure }) {
  const { fails } = differenceIn(pipeline, program) ?? {};
  if (!fails && !program.error) return failure;
  if (error || (fails && failure && new RegExp(fails).test(failure))) return undefined;
  return `In the release it ${fails ? `failed with /${fails}/` : 'was refused'}. Now: ${failure ?? 'It works.'}`;
}

module.exports = { whatDiffers };
