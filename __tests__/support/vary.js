// The same program, laid out as nobody would.
const { parseSource } = require('../../dist/text-route/parse.js');

const TRIVIA = [' ', '\t', '\n', '\r\n', '\n\n    ', '/*N*/', '/** N\n é😀 */', '//N\n'];

/** Adds trivia after brackets and commas, where any may stand, and drops semicolons where it can. */
function vary(source, name, choices) {
  const { tokens } = parseSource(source, name, { tokens: true });
  let [text, position] = ['', 0];
  for (const [index, { type, start, end }] of tokens.entries()) {
    const choice = choices[index % choices.length];
    const isOpening =
      ['(', '[', ','].includes(type.label) || (type.label === '{' && !name.endsWith('x'));
    const isSpare =
      type.label === ';' &&
      /^\n\s*(const|let|assert|inject|function|return|export|})/.test(
        source.slice(end, end + 40),
      ) &&
      /[\w)\]'`]/.test(source[start - 1]) &&
      !/^\s*(for|if|while|do|with)\b/.test(source.slice(source.lastIndexOf('\n', start) + 1));
    if (isOpening && TRIVIA[choice])
      text += source.slice(position, end) + TRIVIA[choice].replace('N', `#${index}#`);
    else if (isSpare && choices[0] % 2 === 0) text += source.slice(position, start);
    else continue;
    position = end;
  }
  return text + source.slice(position);
}

module.exports = { TRIVIA, vary };
