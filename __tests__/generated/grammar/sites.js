// The first arguments of `inject`, `inject.live` and `inject.around`, as calls and as decorators.
module.exports = { openSite, wrapperOf };

const { js, quote } = require('./code.js');
const { expression, initialiser } = require('./expressions.js');
const { FREE, NAMES, UNDECLARED, cellOf, declare } = require('./names.js');

function wrapperOf(cx) {
  const { tape } = cx;
  const kind = tape.from(['once', 'once', 'once', 'twice', 'twice', 'never']);
  const extra = tape.chance(4) ? js`, ${expression(cx)}` : '';
  return js`$.wrapper(${quote(kind)}, ${tape.fresh()}${extra})`;
}

function literalEntry(cx, name) {
  return cx.tape.oneOf({
    key: [6, () => js`${name}: ${initialiser(cx, name)}`],
    'quoted key': [1, () => js`${quote(name)}: ${expression(cx)}`],
    'accessor key': [1, () => `get ${name}() { return $.log(1); }, set ${name}($x) { $.log($x); }`],
    'method key': [1, () => `${name}() { return $.log(typeof this); }`],
  });
}

/** `{ scope, written, list, infers }` */
function chooseNames(cx, form) {
  const { tape } = cx;
  const isAround = form === 'inject.around';
  const some = () => [...new Set([tape.from(NAMES), ...tape.some(NAMES, 2)])];
  const plain = () => `$.values(${tape.fresh()})`;
  const watched = () => (isAround ? wrapperOf(cx) : `$.state(${tape.below(2)})`);
  const literal = (before, infers) => {
    const written = some();
    const entries = written.map((name) => literalEntry(cx, name));
    return { scope: js`{ ${[...before, ...entries]} }`, written, infers };
  };
  const listed = (written) => ({ scope: watched(), written, list: quote(written) });
  const canInfer = !cx.inferring;
  return tape.oneOf({
    [`${form} with a list`]: [12, () => listed(some())],
    [`${form} with a missing name`]: [1, () => listed([...some(), 'absent'])],
    [`${form} with a literal`]: [!isAround && 12, () => literal([], false)],
    [`${form} with a spread`]: [!isAround && canInfer && 4, () => literal([`...${plain()}`], true)],
    // Which of the free names a target uses, and so which are read, is unknown to the oracle.
    [`${form} inferring`]: [
      canInfer && 10,
      () => ({ scope: form === 'inject' ? plain() : watched(), written: [], infers: true }),
    ],
  });
}

/** Returns the site, and the context of its target. */
function openSite(cx, forms = ['inject', 'inject.live', 'inject.around']) {
  const { tape } = cx;
  const form = tape.from(forms);
  const { scope, written, list, infers } = chooseNames(cx, form);
  const id = `$${tape.fresh()}`;
  const maybe = infers ? FREE.filter((name) => !written.includes(name)) : [];
  const names = [...written, ...maybe];
  const cells = [
    ...written.map((name) => `${id}.cell(${quote(name)})`),
    ...maybe.map((name) => `${id}.infer(${quote(name)}, ${cellOf(name)})`),
  ];
  const taken = names.map((name) => `${id}.take($given, ${quote(name)}, ${cellOf(name)})`);
  const site = {
    id,
    form,
    isAround: form === 'inject.around',
    arguments: list ? [scope, list] : [scope],
    /** The oracle's value for `id`. */
    open: js`$.site(${quote(form)}, ${scope}, ${quote(written)}, ${quote(maybe)})`,
    /** Puts the names around the oracle's code. */
    enclose: (code) => js`((${names}) => (${code}))(${cells})`,
    /** The same inside a wrapper's `run`. */
    take: (code) => js`((${names}) => ${code})(${taken})`,
  };
  const binding = { writable: true, injected: true, around: site.isAround && site };
  const inferred = maybe.filter((name) => cx.bindings[name] === UNDECLARED);
  const inner = declare(cx, [...written, ...inferred], binding);
  return [site, { ...inner, inferring: cx.inferring || infers, awaits: false, yields: false }];
}
