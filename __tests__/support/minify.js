// The same tokens, with only the white space that the grammar needs. Of the comments, JSX's pragmas
// stay, on their own lines.
const { parseSource } = require('../../dist/text-route/parse.js');

/** What a semicolon ends, or else a line break. */
const ENDED =
  /^((Expression|Return|Throw|Break|Continue|Debugger)Statement|Directive|VariableDeclaration|Class\w*Property|(Import|Export(All|Named|Default))Declaration|TS(\w+Signature(Declaration)?|Declare\w+|(TypeAlias|ImportEquals)Declaration|ExportAssignment))$/;
const WORD = /[\p{ID_Continue}$\\]/u;
const LONGER_TOKEN = /^(\+\+|--|\/[/*]|<[!<]|[!?]=|\?\?|->)$/;

/** Where each statement or member ends that takes a semicolon. */
function findEnds(node, ends, isInLoopHead = false) {
  const isDeclared = /^(Class|Function|TS(Enum|Interface|Module))Declaration$/.test(
    node.declaration?.type,
  );
  if (ENDED.test(node.type) && !isInLoopHead && !isDeclared) ends.add(node.end);
  for (const key in node) {
    const slot = node[key];
    if (slot?.type) findEnds(slot, ends, key === 'init' || key === 'left');
    else if (Array.isArray(slot)) for (const each of slot) if (each?.type) findEnds(each, ends);
  }
  return ends;
}

function wouldJoin(kind, left, right) {
  if (WORD.test([...right.slice(0, 2)][0]))
    return kind === 'regexp' || kind === 'num' || WORD.test([...left.slice(-2)].at(-1));
  return (kind === 'num' && right[0] === '.') || LONGER_TOKEN.test(left.at(-1) + right[0]);
}

/**
 * @param {object} [settings]
 * @param {boolean} [settings.semicolons] If false, a line break ends each statement that it can.
 */
function minify(source, name, { semicolons = true } = {}) {
  const file = parseSource(source, name, { tokens: true, attachComment: false });
  const ends = findEnds(file.program, new Set());
  const tokens = file.tokens.filter(({ type, value, start, end }) =>
    type.label ? start < end : value.includes('@jsx'),
  );
  const texts = tokens.map(({ start, end }) => source.slice(start, end));
  const pieces = tokens.map(({ type, end }, index) => {
    const [text, next] = [texts[index], texts[index + 1]];
    if (!type.label) return `\n${text}\n`;
    if (next === undefined) return text;
    if (text === ';' && !semicolons && ends.has(end)) {
      if (next === '}') return '';
      const goesOn = /^(in|instanceof)$/.test(next) || /^(get|set|static)$/.test(texts[index - 1]);
      if (/^[\w$@]/.test(next) && !goesOn) return '\n';
    }
    if (tokens[index + 1].start === end) return text;
    const isOpen = ends.has(end) && !/^[;,]$/.test(text) && next !== '}';
    if (isOpen || text.startsWith('#!')) return `${text}\n`;
    return wouldJoin(type.label, text, next) ? `${text} ` : text;
  });
  return pieces.join('');
}

module.exports = { minify };
