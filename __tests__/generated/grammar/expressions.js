// The grammar's modules need each other, so each exports its hoisted functions first.
module.exports = { deeper, expression, initialiser, selection, writePattern };

const { classOf } = require('./classes.js');
const { js, pair, quote } = require('./code.js');
const { IMPORTED, place, read, usable } = require('./names.js');
const { callOfC } = require('./other-macros.js');
const { target } = require('./targets.js');

function deeper(cx) {
  return { ...cx, depth: cx.depth - 1 };
}

/** A value at a place that gives its name to an anonymous function. */
function initialiser(cx, name) {
  return cx.tape.oneOf({
    'plain value': [2, () => expression(cx)],
    'named by its place': [cx.depth > 0, () => target(deeper(cx), { name })],
  });
}

function use(cx, name) {
  const value = read(cx, name);
  return cx.tape.oneOf({
    read: [6, () => value],
    typeof: [1, () => js`(typeof ${value})`],
    shorthand: [1, () => js`({ ${pair(name, js`${name}: ${value}`)} })`],
    call: [1, () => js`$.settle(${value}($.tick()))`],
    'optional call': [1, () => js`$.settle(${value}?.($.tick()))`],
    'template tag': [1, () => js`$.settle((${value})\`\${$.tick()}\`)`],
    new: [1, () => js`new (${value})($.tick())`],
    'JSX tag': [cx.jsx && name === 'B', () => pair('<B></B>', js`h(${value}, null)`)],
    'property of that name': [1, () => js`({ ${name}: ${value} }).${name}`],
  });
}

/** A pattern that writes to a name, and a value that it can take apart. */
function writePattern(cx, name) {
  const to = place(cx, name);
  const shorthand = pair(name, js`${name}: ${to}`);
  return cx.tape.oneOf({
    'array pattern': [1, () => [js`[${to}]`, js`[${expression(cx)}]`]],
    'array default': [1, () => [js`[${to} = ${initialiser(cx, name)}]`, '[]']],
    'array rest': [1, () => [js`[, ...${to}]`, js`[0, ${expression(cx)}]`]],
    'shorthand pattern': [1, () => [js`{ ${shorthand} }`, js`{ ${name}: ${expression(cx)} }`]],
    'shorthand default': [1, () => [js`{ ${shorthand} = ${initialiser(cx, name)} }`, '{}']],
    'nested pattern': [1, () => [js`{ k: [${to}] }`, js`{ k: [${expression(cx)}] }`]],
    'object rest': [1, () => [js`{ ...${to} }`, js`{ k: ${expression(cx)} }`]],
  });
}

function write(cx, name) {
  const { tape } = cx;
  const to = place(cx, name);
  const destructure = ([pattern, value]) => js`(${pattern} = ${value})`;
  return tape.oneOf({
    assignment: [3, () => js`(${to} = ${initialiser(cx, name)})`],
    'parenthesised target': [1, () => js`((${to}) = ${expression(cx)})`],
    compound: [2, () => js`(${to} ${tape.from(['+=', '-=', '|=', '>>>='])} ${expression(cx)})`],
    logical: [2, () => js`(${to} ${tape.from(['&&=', '||=', '??='])} ${initialiser(cx, name)})`],
    postfix: [1, () => js`(${to}++)`],
    prefix: [1, () => js`(--${to})`],
    destructuring: [4, () => destructure(writePattern(cx, name))],
  });
}

/** The argument of `parameters` or `assignParameters`, and the names that it leaves. */
function selection({ tape, parameters, uses }) {
  uses.capturesAll = true;
  const key = tape.from([undefined, undefined, 'only', 'exclude']);
  if (!key) return ['', parameters];
  const listed = tape.some(parameters, 2);
  const left = parameters.filter((name) => listed.includes(name) === (key === 'only'));
  return [`{ ${key}: ${quote(listed)} }`, left];
}

function parametersCall(cx) {
  const [options, names] = selection(cx);
  return pair(`parameters(${options})`, js`({ ${names.map((name) => `${name}: $own.${name}`)} })`);
}

function countOfArguments(cx) {
  cx.argumentsOf.capturesAll = true;
  return pair('arguments.length', '$count');
}

function constructed(cx) {
  const code = classOf(cx, { name: '' });
  return js`$.log(new ${pair(code, js`(${code})`)}($.tick()))`;
}

function jsxElement(cx) {
  const child = expression(cx);
  return pair(js`<i>{${child}}</i>`, js`h("i", null, ${child})`);
}

/** How often to call `c`. Only some programs use the macro, as their reads go uncounted. */
function weightOfC(cx, readable) {
  if (!readable.includes('c')) return 0;
  return cx.bindings.c === IMPORTED ? cx.usesMacro && 16 : 2;
}

/** Never an anonymous function itself, so its place gives no name to anything. */
function expression(outer) {
  const cx = deeper(outer);
  const { tape } = cx;
  const nests = cx.depth > 0;
  const [readable, writable] = [usable(cx), usable(cx, true)];
  const callee = () => target(cx, { name: '', onlyFunctions: true });
  return tape.oneOf({
    constant: [2, () => `$.value(${tape.fresh()})`],
    nullish: [1, () => tape.from(['null', '0'])],
    use: [readable.length > 0 && 8, () => use(cx, tape.from(readable))],
    write: [nests && writable.length > 0 && 7, () => write(cx, tape.from(writable))],
    list: [nests && 2, () => js`[${expression(cx)}, ${expression(cx)}]`],
    target: [nests && 5, () => js`$.use(${target(cx, { name: '' })})`],
    'target called in place': [nests && 2, () => js`$.settle((${callee()})($.tick()))`],
    'class constructed in place': [nests && cx.decorators, () => constructed(cx)],
    'call of c': [weightOfC(cx, readable), () => callOfC(cx)],
    'hook call': [cx.isReact && 3, () => js`$.useValue(${expression(cx)})`],
    'JSX element': [cx.isReact && cx.jsx && 3, () => jsxElement(cx)],
    await: [cx.awaits && 4, () => js`(await $.pause(${expression(cx)}))`],
    yield: [cx.yields && 4, () => js`(yield $.show(${expression(cx)}))`],
    this: [cx.hasThis, () => '$.show(this)'],
    arguments: [cx.hasArguments, () => countOfArguments(cx)],
    'new.target': [cx.hasArguments, () => pair('(typeof new.target)', '$constructs')],
    super: [cx.hasSuper, () => 'super.inherited'],
    'private field': [cx.privates?.length > 0, () => `this.#${tape.from(cx.privates)}`],
    parameters: [cx.parameters && 2, () => parametersCall(cx)],
  });
}
