// A lint rule: a file imports only from earlier folders of a list, and never in a circle. The published
// rules for this skip type imports and lazy loads, so here any relative path of a module counts.
const { readFileSync } = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

function resolve(file, specifier) {
  const name = path.resolve(file, '..', specifier.replace(/\?.*/, ''));
  const candidates = [name.replace(/\.js$/, '.ts'), `${name}.ts`, path.join(name, 'index.ts')];
  return candidates.find((each) => ts.sys.fileExists(each));
}

/** By file and text, since a search for circles reads each file many times. */
const known = new Map();

function importsOf(file, text = readFileSync(file, 'utf8')) {
  if (known.get(file)?.text === text) return known.get(file).found;
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const found = [];
  const visit = (node) => {
    const isPath = ts.isStringLiteralLike(node) && /^\.\.?\/.*\w/.test(node.text);
    const target = isPath && resolve(file, node.text);
    if (target) found.push({ index: node.getStart(tree), target });
    ts.forEachChild(node, visit);
  };
  visit(tree);
  known.set(file, { text, found });
  return found;
}

/** The files that lead from one file to another, if any do. */
function findPath(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = findPath(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function create({ filename, sourceCode, options: [{ root, order }], report }) {
  const nameOf = (file) => path.relative(root, file).replaceAll(path.sep, '/');
  const levelOf = (file) => {
    const holding = order.filter((each) => `${nameOf(file)}/`.startsWith(`${each}/`));
    return order.indexOf(holding.sort((a, b) => b.length - a.length)[0]);
  };
  const fault = (index, messageId, data) =>
    report({ loc: sourceCode.getLocFromIndex(index), messageId, data });

  return {
    Program() {
      const level = levelOf(filename);
      if (level < 0) return fault(0, 'unlisted');
      const seen = new Set();
      for (const { index, target } of importsOf(filename, sourceCode.text)) {
        const [from, to] = [order[level], order[levelOf(target)]];
        const circle = findPath(target, filename, seen);
        if (!to && !nameOf(target).startsWith('..')) fault(index, 'unlisted');
        else if (levelOf(target) > level) fault(index, 'climbs', { from, to });
        else if (circle) fault(index, 'circle', { files: circle.map(nameOf).join(' > ') });
      }
    },
  };
}

const messages = {
  unlisted: 'Add this folder to the order in eslint.config.mjs.',
  climbs:
    '{{from}} comes before {{to}}, and may not import it. Move what both need to an earlier folder.',
  circle: 'This import leads back here: {{files}}. Move what they share to a file of its own.',
};

module.exports = { meta: { messages, schema: [{ type: 'object' }] }, create };
