// Every piece of a program is written twice: with the macros, and as the oracle's plain JavaScript.

/** Text that differs between the two. A plain string is the same in both. */
const pair = (macro, oracle) => ({
  macro: macro.macro ?? macro,
  oracle: oracle.oracle ?? oracle,
});

function append(code, text, piece) {
  code.macro += text + (piece.macro ?? piece);
  code.oracle += text + (piece.oracle ?? piece);
}

function join(pieces, separator = '') {
  const joined = { macro: '', oracle: '' };
  for (const [index, piece] of pieces.entries()) append(joined, index > 0 ? separator : '', piece);
  return joined;
}

/** A template whose holes may be pairs, or arrays of them, which become comma-separated lists. */
function js(strings, ...holes) {
  const code = { macro: '', oracle: '' };
  strings.forEach((text, index) => {
    const hole = holes[index] ?? '';
    append(code, text, Array.isArray(hole) ? join(hole, ', ') : hole);
  });
  return code;
}

const quote = (value) => JSON.stringify(value);

module.exports = { join, js, pair, quote };
