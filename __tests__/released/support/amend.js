// Applies entries of differences.js to a released program.
const { differenceIn } = require('../../support/corpus/cases');

function covers(entry, program, pipeline) {
  if (entry.id !== program.id || !entry.releases.includes(program.release)) return false;
  if (entry.pipelines) return entry.pipelines.test(pipeline);
  return !differenceIn(pipeline, program);
}

function edit(files, { was, now }) {
  const places = Object.entries(files).flatMap(([name, text]) =>
    Array(text.split(was).length - 1).fill(name),
  );
  if (places.length !== 1) {
    throw new Error(`An edit needs one place, and ${places.length} have this text: ${was}`);
  }
  const [name] = places;
  return { ...files, [name]: files[name].replace(was, () => now) };
}

/** The program as the entries describe it. It has to work, even where its release refused it. */
function amend(program, entries) {
  if (entries.length === 0) return program;
  const files = entries.flatMap(({ edits }) => edits).reduce(edit, program.files);
  return { ...program, files, error: undefined, differs: [] };
}

module.exports = { amend, covers };
