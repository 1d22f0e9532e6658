// Uses of `c`, which each file imports from another macro. At run time that is a function. Where `c`
// is a variable or an injected name, the same code only looks like a use.
module.exports = { callOfC };

const { join, js, pair } = require('./code.js');
const { deeper, expression } = require('./expressions.js');
const { IMPORTED, place, read, usable } = require('./names.js');

/** One value for the macro. Most are about one name, so that a stale copy of it shows. */
function valueFor(cx, name) {
  const { tape } = cx;
  const changes = usable(cx, true).includes(name);
  const change = (where = cx) => js`${place(where, name)} = $.value(${tape.fresh()})`;
  return tape.oneOf({
    'name in a macro': [8, () => read(cx, name)],
    'call that changes a name': [
      changes && 4,
      () => js`(() => { ${change({ ...cx, uses: undefined })}; })()`,
    ],
    'assignment in a macro': [changes, () => js`(${change()})`],
    'object in a macro': [1, () => js`{ k: ${valueFor(cx, name)}, n: ${read(cx, name)} }`],
    'await in a macro': [cx.awaits && 5, () => js`await $.pause(${read(cx, name)})`],
    'yield in a macro': [cx.yields && 4, () => js`yield $.show(${read(cx, name)})`],
    'macro in a macro': [cx.depth > 0, () => formOf(deeper(cx), name)],
    'expression in a macro': [2, () => expression(cx)],
  });
}

function formOf(cx, name) {
  const { tape } = cx;
  const macro = read(cx, 'c');
  const value = () => valueFor(cx, name);
  // The program's own `c` may call itself, and may return a promise that is rejected.
  const isMacro = cx.bindings.c === IMPORTED;
  const fuel = isMacro && !cx.mayHoist ? [] : ['$.tick()'];
  // The name comes last too, after whatever has changed it.
  const values = () => [...Array.from({ length: 1 + tape.below(2) }, value), read(cx, name)];
  const element = () => {
    const [first, ...children] = values();
    // V8 cannot parse `h(c.Tag, [q] = list)`, which is what such a child becomes.
    const safe = (each) => (/^\([[{]/.test(js`${each}`.macro) ? js`(0, ${each})` : each);
    const inside = join(children.map((each) => js`{${safe(each)}}`));
    return pair(
      js`<c.Tag k={${first}}>${inside}</c.Tag>`,
      js`h(${macro}.Tag, { k: ${first} }, ${children})`,
    );
  };
  const holes = () => join([...fuel, ...values()].map((each) => js`\${${each}}`));
  const links = () => join(values().map((each) => js`.concat(${each})`));
  const code = tape.oneOf({
    'macro as a call': [3, () => js`${macro}(${[...fuel, ...values()]})`],
    'macro as a tag': [3, () => js`${macro}\`${holes()}\``],
    'macro as an element': [cx.jsx && 4, element],
    'macro in a chain': [isMacro && 3, () => js`${macro}(${fuel})${links()}`],
    'macro with a spread': [
      2,
      () => js`${macro}(${[...fuel, value()]}, ...[${values()}], ${read(cx, name)})`,
    ],
  });
  return isMacro ? code : js`$.settle(${code})`;
}

function callOfC(cx) {
  const { tape } = cx;
  const isMacro = cx.bindings.c === IMPORTED;
  tape.features.add(isMacro ? 'other macro' : 'name spelt like a macro');
  const names = usable(cx);
  const injected = names.filter((name) => cx.bindings[name].injected);
  return formOf(cx, tape.from(injected.length > 0 ? injected : names));
}
