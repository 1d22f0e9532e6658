module.exports = { enterScope, planScope, statements };

const { classOf } = require('./classes.js');
const { join, js, pair, quote } = require('./code.js');
const { deeper, expression, initialiser, selection, writePattern } = require('./expressions.js');
const { functionOf } = require('./functions.js');
const {
  CONSTANT,
  HIDDEN,
  IMPORTED,
  NAMES,
  VARIABLE,
  declareLexical,
  place,
  read,
  usable,
} = require('./names.js');

const BINDINGS = {
  let: VARIABLE,
  const: CONSTANT,
  function: VARIABLE,
  class: VARIABLE,
  'live let': { ...VARIABLE, injected: true },
  'live const': { ...CONSTANT, injected: true },
};

/** Chooses a scope's declarations ahead of its code, which may use them before they stand. */
function planScope({ tape, depth }, taken, candidates = NAMES) {
  const kinds = Object.keys(BINDINGS).filter(
    (kind) => depth > 1 || !/^(function|class)/.test(kind),
  );
  const names = tape.some(
    candidates.filter((name) => !taken.includes(name)),
    2,
  );
  return names.map((name) => ({ name, kind: tape.from(kinds) }));
}

function enterScope(cx, plan) {
  return plan.reduce((each, { name, kind }) => declareLexical(each, [name], BINDINGS[kind]), cx);
}

function liveDeclaration({ tape }, keyword, plan) {
  const names = plan.filter(({ kind }) => kind === `live ${keyword}`).map(({ name }) => name);
  if (names.length === 0) return '';
  tape.features.add(`live ${keyword}`);
  const keys = names.map((name) => (tape.chance(3) ? tape.from(NAMES) : name));
  const pattern = names.map((name, at) => (keys[at] === name ? name : `${keys[at]}: ${name}`));
  const state = `$.state(${tape.below(2)})`;
  const value = pair(`inject.live(${state})`, `$.cells(${state}, ${quote(keys)})`);
  return js`${keyword} { ${pattern} } = ${value};`;
}

function declaration(cx, { name, kind }) {
  cx.tape.features.add(`${kind} declaration`);
  if (kind === 'let' || kind === 'const') {
    // Mostly without the name itself, whose use would only throw.
    const inner = cx.tape.chance(8) ? cx : declareLexical(cx, [name], { hidden: true });
    return js`${kind} ${name} = ${initialiser(inner, name)};`;
  }
  const made =
    kind === 'class'
      ? classOf(deeper(cx), { id: name, isDeclaration: true })
      : functionOf(deeper(cx), { style: 'declaration', id: name });
  return js`${made} $.use(${name});`;
}

function block(outer, taken = []) {
  const cx = { ...deeper(outer), inBlock: true };
  const plan = planScope(cx, taken);
  return js`{ ${statements(enterScope(cx, plan), plan)} }`;
}

/** The oracle declares each `var` at the top, and only writes to it here. */
function varHead(cx) {
  const name = cx.tape.from(cx.vars);
  cx.written.add(name);
  return [name, pair(`var ${name}`, place(cx, name))];
}

function varStatement(cx) {
  const [name, head] = varHead(cx);
  return cx.tape.oneOf({
    'var with a value': [2, () => js`${head} = ${initialiser(cx, name)};`],
    'var pattern': [1, () => js`${pair(`var [${name}]`, js`[${head}]`)} = [${expression(cx)}];`],
    'var in a for': [1, () => js`for (${head} = ${expression(cx)}; false; );`],
  });
}

function loop(cx) {
  const { tape } = cx;
  const writable = usable(cx, true);
  // Where the head writes an export, Babel's CommonJS transform renames its namesake in the body.
  const body = (inner) => (cx.isModule ? js`{ ${block(inner)} }` : block(inner));
  const over = (head, inner = cx, item = `$.value(${tape.fresh()})`) =>
    tape.oneOf({
      'for of': [2, () => js`for (${head} of [${item}, [1]]) ${body(inner)}`],
      'for await': [cx.awaits && 2, () => js`for await (${head} of $.stream()) ${body(inner)}`],
      'for in': [1, () => js`for (${head} in { k: 0 }) ${body(inner)}`],
    });
  const declaring = (make) => () => {
    const name = tape.from(NAMES);
    return make(name, declareLexical(cx, [name], VARIABLE));
  };
  const patterned = ([pattern, value]) => js`for (${pattern} of [${value}]) ${body(cx)}`;
  return tape.oneOf({
    'let in a loop head': [1, declaring((name, inner) => over(`let ${name}`, inner))],
    'counting loop': [
      1,
      declaring((name, inner) => {
        const start = `let ${name} = $.value(${tape.fresh()}), $i = 0`;
        return js`for (${start}; $i++ < 2; $.log(${expression(inner)})) ${block(inner)}`;
      }),
    ],
    'var in a loop head': [cx.vars.length > 0 && 2, () => over(varHead(cx)[1])],
    'loop target': [writable.length > 0 && 2, () => over(place(cx, tape.from(writable)))],
    'loop pattern': [writable.length > 0, () => patterned(writePattern(cx, tape.from(writable)))],
  });
}

function tryCatch(cx) {
  const name = cx.tape.from(NAMES);
  const [parameter, thrown] = cx.tape.from([
    [name, '$.value(0)'],
    [`{ ${name} }`, `{ ${name}: $.value(0) }`],
  ]);
  const handler = block(declareLexical(cx, [name], VARIABLE), [name]);
  return js`try { throw ${thrown}; } catch (${parameter}) ${handler}`;
}

function switchOf(outer) {
  // Babel's CommonJS transform can take an import in the subject for a variable of the cases.
  const isImport = outer.isModule && outer.bindings.c === IMPORTED;
  const subject = expression(isImport ? declareLexical(outer, ['c'], HIDDEN) : outer);
  const cx = { ...deeper(outer), inBlock: true };
  const plan = planScope(cx, []);
  return js`switch ($.log(${subject})) { default: ${statements(enterScope(cx, plan), plan)} }`;
}

function assignParameters(cx) {
  const [options, names] = selection(cx);
  const field = (name) => (cx.privates.includes(name) ? `#${name}` : name);
  const assignments = names.map((name) => `this.${field(name)} = $own.${name};`);
  return js`${pair(`assignParameters(${options});`, js`{ ${join(assignments)} }`)} $.log(this);`;
}

/** Its first token may change, and the statement before it may have lost its semicolon. */
function startingWithName(cx) {
  const call = js`${read(cx, cx.tape.from(usable(cx)))}($.tick())?.catch?.($.ignore);`;
  return js`try { $.log(${expression(cx)}); ${call} } catch ($e) { $.fail($e); }`;
}

function statement(cx) {
  const { tape } = cx;
  const nests = cx.depth > 1;
  const label = (name) => (cx.labels.includes(name) ? `$${tape.fresh()}` : name);
  const labelled = (name) => js`${name}: ${block({ ...cx, labels: [...cx.labels, name] })}`;
  return tape.oneOf({
    log: [6, () => js`$.log(${expression(cx)});`],
    guarded: [8, () => js`try { $.log(${expression(cx)}); } catch ($e) { $.fail($e); }`],
    'statement that starts with a name': [usable(cx).length > 0, () => startingWithName(cx)],
    var: [cx.vars.length > 0 && 4, () => varStatement(cx)],
    assignParameters: [cx.parameters && cx.privates && 4, () => assignParameters(cx)],
    if: [nests, () => js`if (${expression(cx)}) ${block(cx)} else ${statement(deeper(cx))}`],
    label: [nests, () => labelled(label(tape.from(NAMES)))],
    loop: [nests && 3, () => loop(cx)],
    catch: [nests, () => tryCatch(cx)],
    switch: [nests, () => switchOf(cx)],
  });
}

/** The code of a scope that `enterScope` has opened. `more` makes further declarations. */
function statements(cx, plan, more = () => []) {
  const { tape } = cx;
  const some = (least, most) =>
    Array.from({ length: least + tape.below(most - least + 1) }, () => statement(cx));
  // Live names go first. Whether an early write throws before or after its value is unspecified.
  const live = ['let', 'const'].map((keyword) => liveDeclaration(cx, keyword, plan));
  const early = tape.chance(6) ? some(1, 1) : [];
  const others = plan.filter(({ kind }) => !kind.startsWith('live'));
  return join(
    [...live, ...early, ...others.map((each) => declaration(cx, each)), ...more(), ...some(1, 3)],
    ' ',
  );
}
