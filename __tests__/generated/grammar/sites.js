// The first arguments of `inject`, `inject.live` and `inject.around`, as calls and as decorators.
module.exports = { openSite };

const { js, quote } = require('./code.js');
const { expression, initialiser } = require('./expressions.js');
const { FREE, NAMES, UNDECLARED, cellOf, declare } = require('./names.js');
const { wrapperOf } = require('./wrappers.js');

function literalEntry(cx, name) {
  return cx.tape.oneOf({
    key: [6, () => js`${name}: ${initialiser(cx, name)}`],
    'quoted key': [1, () => js`${quote(name)}: ${expression(cx)}`],
    'accessor key': [1, () => `get ${name}() { return $.got(1); }, set ${name}($x) { $.log($x); }`],
    'method key': [1, () => `${name}() { return $.log(typeof this); }`],
  });
}

/** `{ scope, written, list, infers }` */
function chooseNames(cx, form) {
  const { tape } = cx;
  const isAround = form === 'inject.around';
  const some = () => [...new Set([tape.from(NAMES), ...tape.some(NAMES, 2)])];
  const plain = () => `$.values(${tape.fresh()})`;
  const watched = (needs) => (isAround ? wrapperOf(cx, needs) : `$.state(${tape.below(2)})`);
  const literal = (before, infers) => {
    const written = some();
    const entries = written.map((name) => literalEntry(cx, name));
    return { scope: js`{ ${[...before, ...entries]} }`, written, infers };
  };
  const listed = (written) => ({ scope: watched(), written, list: quote(written) });
  const stacks = isAround && cx.inferring === form;
  const canInfer = !cx.inferring || stacks;
  const inferring = () => ({
    scope: form === 'inject' ? plain() : watched({ mayLack: true }),
    written: [],
    infers: true,
  });
  return tape.oneOf({
    [`${form} with a list`]: [12, () => listed(some())],
    [`${form} with a missing name`]: [1, () => listed([...some(), 'absent'])],
    [`${form} with a literal`]: [!isAround && 12, () => literal([], false)],
    [`${form} with a spread`]: [!isAround && canInfer && 4, () => literal([`...${plain()}`], true)],
    // Which of the free names a target uses, and so which are read, is unknown to the oracle.
    [`${form} inferring`]: [!cx.inferring && 10, inferring],
    'stacked inference': [stacks && 30, inferring],
  });
}

/** Returns the site, and the context of its target. */
function openSite(cx, forms = ['inject', 'inject.live', 'inject.around']) {
  const { tape } = cx;
  const favoured = cx.inferring === 'inject.around' && forms.includes(cx.inferring);
  const form = tape.from(favoured ? [...forms, cx.inferring, cx.inferring] : forms);
  const { scope, written, list, infers } = chooseNames(cx, form);
  const id = `$${tape.fresh()}`;
  const maybe = infers ? FREE.filter((name) => !written.includes(name)) : [];
  const names = [...written, ...maybe];
  const cells = [
    ...written.map((name) => `${id}.cell(${quote(name)})`),
    ...maybe.map((name) => `${id}.infer(${quote(name)}, ${cellOf(name)})`),
  ];
  const taken = [
    ...written.map((name) => `${id}.take($given, ${quote(name)}, ${cellOf(name)})`),
    ...maybe.map((name) => `${id}.takeInferred($scopes, ${quote(name)}, ${cellOf(name)})`),
  ];
  const site = {
    id,
    form,
    infers,
    isAround: form === 'inject.around',
    arguments: list ? [scope, list] : [scope],
    /** The oracle's value for `id`. */
    open: js`$.site(${quote(form)}, ${scope}, ${quote(written)}, ${quote(maybe)})`,
    /** Puts the names around the oracle's code. */
    enclose: (code) => js`((${names}) => (${code}))(${cells})`,
    /** The same inside a wrapper's `run`. `rare` are more names that the body is known to use. */
    take(code, rare = []) {
      const found = rare.map((name) => `$.lookUp($scopes, ${quote(name)})`);
      const bound = js`((${[...names, ...rare]}) => ${code})(${[...taken, ...found]})`;
      return infers ? js`(($scopes) => ${bound})([$given, ...$scopes])` : bound;
    },
  };
  const binding = { writable: true, injected: true, around: site.isAround && site };
  const inferred = maybe.filter((name) => cx.bindings[name] === UNDECLARED);
  const inner = declare(cx, [...written, ...inferred], binding);
  return [
    site,
    { ...inner, inferring: infers ? form : cx.inferring, awaits: false, yields: false },
  ];
}
