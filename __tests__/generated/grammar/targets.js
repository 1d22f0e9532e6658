// What a macro can wrap: functions, object literals, classes, and other macro calls.
module.exports = { macroCall, target };

const { classOf } = require('./classes.js');
const { js, pair } = require('./code.js');
const { expression } = require('./expressions.js');
const { functionOf } = require('./functions.js');
const { NAMES } = require('./names.js');
const { openSite } = require('./sites.js');

function macroCall(outer, options) {
  const [site, cx] = openSite(outer);
  const wrappers = [...options.wrappers, ...(site.isAround ? [site] : [])];
  const inner = target(cx, { ...options, wrappers, calls: options.calls + 1 });
  return pair(
    js`${site.form}(${[...site.arguments, inner]})`,
    js`((${site.id}) => ${site.enclose(inner)})(${site.open})`,
  );
}

function objectLiteral(cx, wrappers) {
  const { tape } = cx;
  const member = { hasSuper: true, privates: [] };
  const keys = [...new Set([tape.from(NAMES), ...tape.some(NAMES, 1)])];
  const members = keys.map((id) => {
    const held = () => target(cx, { name: id, wrappers, onlyFunctions: true });
    return tape.oneOf({
      'object method': [3, () => functionOf(cx, { style: 'method', id, wrappers, member })],
      'object accessor': [
        1,
        () => functionOf(cx, { style: tape.from(['get', 'set']), id, member }),
      ],
      'function property': [2, () => js`${id}: ${held()}`],
      'computed key': [1, () => js`[$.key(${expression(cx)}, "${id}")]: ${expression(cx)}`],
    });
  });
  return js`{ ${members} }`;
}

/**
 * @param {object} options
 * @param {string} options.name The name that its place gives to an anonymous function or class.
 * @param {object[]} [options.wrappers] The around sites that it is the target of.
 * @param {boolean} [options.onlyFunctions]
 */
function target(cx, { name, wrappers = [], onlyFunctions = false, calls = 0 }) {
  const { tape } = cx;
  const id = () => (tape.chance(3) ? tape.from(NAMES) : undefined);
  const hasMembers = !onlyFunctions && cx.depth > 0;
  return tape.oneOf({
    'arrow target': [3, () => functionOf(cx, { style: 'arrow', name, wrappers })],
    'function target': [3, () => functionOf(cx, { style: 'expression', id: id(), name, wrappers })],
    'object target': [hasMembers && 2, () => objectLiteral(cx, wrappers)],
    'class target': [hasMembers && 2, () => classOf(cx, { id: id(), name, wrappers })],
    'macro call': [
      [24, 3, 1][calls],
      () => macroCall(cx, { name, wrappers, onlyFunctions, calls }),
    ],
  });
}
