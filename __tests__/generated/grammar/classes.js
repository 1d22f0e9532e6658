module.exports = { classOf };

const { join, js, pair } = require('./code.js');
const { expression } = require('./expressions.js');
const { functionBody, functionOf, withName } = require('./functions.js');
const { CONSTANT, HIDDEN, NAMES, declare } = require('./names.js');
const { openSite } = require('./sites.js');
const { target } = require('./targets.js');

const NO_RECEIVER = { hasThis: false, hasArguments: false, hasSuper: false, privates: undefined };

/**
 * Opens some decorators. Each sees the names of those before it.
 *
 * @param {Function} forArguments Narrows a context to what the arguments may use.
 */
function decorate(outer, forms, forArguments) {
  const { tape } = outer;
  const sites = [];
  const opens = [];
  const enclose = (code) => sites.reduceRight((inner, site) => site.enclose(inner), code);
  let cx = outer;
  for (let left = cx.decorators ? tape.from([0, 1, 1, 2]) : 0; left > 0; left--) {
    const [site, inner] = openSite({ ...forArguments(cx), ...NO_RECEIVER }, forms);
    tape.features.add(`@${site.form}`);
    const changed = NAMES.filter(
      (name) => inner.bindings[name] !== forArguments(cx).bindings[name],
    );
    cx = changed.reduce((each, name) => declare(each, [name], inner.bindings[name]), cx);
    cx = { ...cx, inferring: inner.inferring };
    opens.push(js`const ${site.id} = ${enclose(site.open)};`);
    sites.push(site);
  }
  const text = join(sites.map((site) => js`@${site.form}(${site.arguments}) `));
  return { cx, text, opens, enclose, wrappers: sites.filter(({ isAround }) => isAround) };
}

/** Returns the member, and adds to `extra` what the oracle needs elsewhere for its decorators. */
function memberOf(outer, key, shape, extra) {
  const { tape } = outer;
  const isStatic = tape.chance(4);
  const prefix = isStatic ? 'static ' : '';
  const member = { hasThis: true, hasSuper: true, privates: isStatic ? [] : shape.privates };
  const inField = (cx) => ({
    ...cx,
    ...NO_RECEIVER,
    ...member,
    parameters: undefined,
    uses: undefined,
  });
  const decorated = (forms) => {
    const found = decorate(outer, forms, (cx) => ({
      ...declare(cx, shape.id ? [shape.id] : [], HIDDEN),
      strict: shape.isInStrictCode,
    }));
    extra.opens.push(...found.opens);
    return { ...found, wrappers: [...shape.wrappers, ...found.wrappers] };
  };
  const method = (style, forms) => {
    const { cx, text, opens, enclose, wrappers } = decorated(forms);
    const code = functionOf(cx, {
      style,
      id: key,
      wrappers: style === 'method' ? wrappers : [],
      member: { ...member, hasSuper: opens.length === 0 },
    });
    if (opens.length === 0) return js`${prefix}${code}`;
    // No closure can stand around one method, so the oracle makes it apart and copies it in.
    extra.copies.push(
      js`$.copy(${isStatic ? 'this' : 'this.prototype'}, ${enclose(js`{ ${code} }`)});`,
    );
    return pair(js`${text}${prefix}${code}`, '');
  };
  const functionField = () => {
    const { cx, text, enclose, wrappers } = decorated();
    const value = target(inField(cx), { name: key, wrappers, onlyFunctions: true });
    return js`${pair(text, '')}${prefix}${key} = ${pair(value, enclose(value))};`;
  };
  const staticBlock = () => {
    const cx = { ...inField(outer), privates: [], returns: false, isMoved: false };
    return js`static { ${functionBody(cx)} }`;
  };
  return tape.oneOf({
    'class method': [4, () => method('method')],
    'class accessor': [1, () => method(tape.from(['get', 'set']), ['inject', 'inject.live'])],
    'function field': [2, functionField],
    field: [1, () => js`${prefix}${key} = $.log(${expression(inField(outer))});`],
    'static block': [1, staticBlock],
  });
}

function classOf(outer, { id, name, wrappers = [], isDeclaration = false }) {
  const { tape } = outer;
  const around = { ...outer, awaits: false, yields: false, strict: true };
  // A class expression's name in its own decorators is a compile error.
  const banned = isDeclaration ? outer.banned : [...outer.banned, id];
  // The arguments of decorators are evaluated outside the class, which may be in sloppy code.
  const own = decorate(around, undefined, (cx) => ({ ...cx, banned, strict: outer.strict }));
  const cx = id ? declare(own.cx, [id], CONSTANT) : own.cx;
  const privates = tape.some(NAMES, 1);
  const shape = {
    id,
    privates,
    wrappers: [...wrappers, ...own.wrappers],
    isInStrictCode: outer.strict,
  };
  const isDerived = tape.chance(2);

  const members = privates.map((each) => `#${each} = 0; get private() { return this.#${each}; }`);
  if (tape.chance(2)) {
    const member = { hasSuper: true, privates };
    const start = isDerived ? 'super();' : '';
    members.push(functionOf(cx, { style: 'constructor', id: 'constructor', member, start }));
  }
  const extra = { opens: [], copies: [] };
  for (const key of tape.chance(3) ? ['m', 'n'] : ['m'])
    members.push(memberOf(cx, key, shape, extra));
  const copies = pair('', js`static { ${join(extra.copies)} }`);
  const plain = js`class ${id ?? ''} ${isDerived ? 'extends $.Base ' : ''}{ ${copies} ${join(members, ' ')} }`;

  const inner = js`(() => { ${join(extra.opens)} return ${id ? plain : withName(plain, name)}; })()`;
  const oracle = js`(() => { ${join(own.opens)} return ${own.enclose(inner)}; })()`;
  return pair(js`${own.text}${plain}`, isDeclaration ? js`let ${id} = ${oracle};` : oracle);
}
