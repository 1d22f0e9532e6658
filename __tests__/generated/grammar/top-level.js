// The statements of a whole file, among them the components and hooks that compilers treat apart.
const { classOf } = require('./classes.js');
const { join, js, pair } = require('./code.js');
const { deeper } = require('./expressions.js');
const { CONSTANT, HIDDEN, VARIABLE, declare, read } = require('./names.js');
const { enterScope, planScope, statements } = require('./statements.js');
const { macroCall } = require('./targets.js');

/** What a file may declare. `c` is its import, and the free names stay free. */
const OWN = ['B', 'a', '_scope'];

function wrapped(cx, name) {
  const onlyFunctions = !cx.tape.chance(4);
  return macroCall(deeper(cx), { name, wrappers: [], calls: 0, onlyFunctions });
}

function valueOf(cx, name) {
  const inCall = (callee) => js`${callee}(${wrapped(cx, '')})`;
  return cx.tape.oneOf({
    'plain component': [4, () => wrapped(cx, name)],
    'component in memo': [1, () => inCall(cx.tape.from(['memo', '$.memo']))],
    'component in two calls': [1, () => js`memo(${inCall('memo')})`],
  });
}

function component(cx, { name, keyword }) {
  const { tape } = cx;
  const exported = cx.isModule && tape.chance(2) ? pair('export ', '') : '';
  const variable = (before) => js`${exported}${keyword} ${before}${name} = ${valueOf(cx, name)};`;
  const exportedClass = () =>
    js`${exported}${classOf(deeper(cx), { id: name, isDeclaration: true })}`;
  const code = tape.oneOf({
    'top-level variable': [8, () => variable('')],
    'after another variable': [1, () => variable(`first${tape.fresh()} = $.log(0), `)],
    'top-level class': [keyword === 'let' && cx.decorators && 8, exportedClass],
  });
  return js`${code} $.use(${name});`;
}

function defaultExport(cx) {
  cx.tape.features.add('default export');
  return js`${pair('export default', 'exports.default =')} ${valueOf(cx, 'default')};`;
}

/** Chooses the components' names, of which some are in use all over the program. */
function planComponents({ tape }, available) {
  const names = tape.some(available, 2);
  if (names.length === 0 || tape.chance(3))
    names.push(`${tape.from(['Card', 'useThing', 'plain'])}${tape.fresh()}x`);
  return names.map((name) => ({ name, keyword: tape.from(['const', 'const', 'let', 'var']) }));
}

/**
 * Returns the code, and the names that it declares. `taken` are those of an earlier script in the
 * same global scope.
 */
function topLevel(outer, taken = []) {
  const { tape } = outer;
  const available = OWN.filter((name) => !taken.includes(name));
  const components = planComponents(outer, available);
  const left = available.filter((name) => components.every((each) => each.name !== name));
  const plan = planScope(outer, [], left);
  const vars = tape.some(
    left.filter((name) => plan.every((each) => each.name !== name)),
    1,
  );
  // A function that a sloppy block hoists could take the place of an import or a free name.
  let cx = { ...declare(outer, OWN, HIDDEN), isMoved: true, isReact: true };
  for (const { name, keyword } of components)
    cx = declare(cx, [name], keyword === 'const' ? CONSTANT : VARIABLE);
  cx = { ...enterScope(declare(cx, vars, VARIABLE), plan), vars, written: new Set() };
  for (const { kind } of plan) tape.features.add(`top-level ${kind}`);

  const declared = [...components, ...plan].map(({ name }) => name).concat(vars);
  const middle = () => [
    ...components.map((each) => component(cx, each)),
    cx.isModule && tape.chance(4) ? defaultExport(cx) : '',
  ];
  const code = statements({ ...cx, depth: cx.depth - 2 }, plan, middle);
  // By then every other statement has run, and so has the next script.
  const later = declared.map((name) => js`$.later(() => ${read(cx, name)});`);
  return [js`${join(later)} ${code} ${vars.length > 0 ? `var ${vars};` : ''}`, declared];
}

module.exports = { topLevel };
