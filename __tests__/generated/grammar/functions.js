module.exports = { functionBody, functionOf, withName };

const { join, js, pair, quote } = require('./code.js');
const { expression, initialiser } = require('./expressions.js');
const { CONSTANT, HIDDEN, NAMES, RARE, VARIABLE, cellOf, declare } = require('./names.js');
const { ParameterUses } = require('./parameters.js');
const { enterScope, planScope, statements } = require('./statements.js');
const { wrapperOf } = require('./wrappers.js');

/** The oracle's own closures take an anonymous function's name away, so it is given back. */
function withName(code, name) {
  return pair(code, js`(0, { [${quote(name)}]: ${code} }[${quote(name)}])`);
}

const parameterIn = (cx) => ({ ...VARIABLE, parameterOf: cx.uses });

function parameterList(outer, style) {
  const { tape } = outer;
  const names = style === 'set' ? [tape.from(NAMES)] : tape.some(NAMES, style === 'get' ? 0 : 3);
  const cx = { ...declare(outer, names, parameterIn(outer)), parameters: undefined };
  let length = names.length;
  const list = names.map((name, index) => {
    const optional = (code) => {
      length = Math.min(length, index);
      return code;
    };
    const earlier = declare(cx, names.slice(index), HIDDEN);
    return tape.oneOf({
      parameter: [4, () => name],
      'default parameter': [2, () => optional(js`${name} = ${initialiser(earlier, name)}`)],
      'pattern parameter': [1, () => optional(js`{ ${name} = ${expression(earlier)} } = {}`)],
      'rest parameter': [
        index === names.length - 1 && style !== 'set',
        () => optional(`...${name}`),
      ],
    });
  });
  return { names, list, length };
}

/** A body has one more part than it has around declarations. All parts share one scope. */
function planParts(cx, parameters, count) {
  const { tape } = cx;
  const [lexicals, vars] = [[], [...parameters]];
  return Array.from({ length: count }, (_, index) => {
    const unused = () => NAMES.filter((name) => ![...lexicals, ...vars].includes(name));
    const supplied = index > 0 ? tape.some(unused(), 2) : [];
    lexicals.push(...supplied);
    const plan = planScope(cx, [...lexicals, ...vars]);
    lexicals.push(...plan.map(({ name }) => name));
    const own = tape.chance(2) ? tape.some([...vars, ...unused()], 2) : [];
    const shared = own.filter((name) => vars.includes(name));
    const fresh = own.filter((name) => !shared.includes(name));
    vars.push(...fresh);
    return {
      supplied,
      plan,
      own,
      shared,
      added: [...supplied, ...plan.map(({ name }) => name), ...fresh],
    };
  });
}

/**
 * The oracle's call of a wrapper. `bind` puts names around the body, and `shared` are the `var`s of
 * the body that were declared before, which reach it as cells.
 */
function runThrough(shape, wrapper, body, { bind = (code) => code, shared = [], part = -1 }) {
  const { isAsync, isGenerator, style, name } = shape;
  const prefix = isAsync ? 'async ' : '';
  const inner = isGenerator
    ? js`(${prefix}function* (${shared}) { ${body} }).call(${['this', ...shared.map(cellOf)]})`
    : js`(${prefix}(${shared}) => { ${body} })(${shared.map(cellOf)})`;
  const arrow = shape.uses.restarting(
    part,
    (restart) => js`${isGenerator ? '' : prefix}($given) => ${restart(bind(inner))}`,
  );
  const run = isAsync && isGenerator ? js`$.streaming(${arrow})` : arrow;
  const call = `{ name: ${quote(name)}, args: $args, this: ${style === 'arrow' ? 'undefined' : 'this'} }`;
  return js`return ${isGenerator ? `yield* ${isAsync ? 'await ' : ''}` : ''}(0, ${wrapper})(${run}, ${call});`;
}

/** Returns the code of the parts from `index` on. */
function partsFrom(outer, shape, parts, index) {
  const { supplied, plan, own } = parts[index];
  const redeclared = shape.uses ? own.filter((name) => shape.parameters.includes(name)) : [];
  if (shape.uses) shape.uses.part = index;
  for (const name of redeclared) shape.uses.note(outer, name, { assigns: true });
  const locals = own.filter((name) => !redeclared.includes(name));
  const declared = declare(declare(outer, locals, VARIABLE), supplied, {
    ...CONSTANT,
    injected: true,
  });
  const cx = { ...enterScope(declared, plan), vars: own, written: new Set() };
  const start = pair('', own.length > 0 ? js`var ${own};` : '');
  const code = statements(cx, plan);
  const unwritten = own.filter((name) => !cx.written.has(name));
  const here = js`${start} ${code} ${pair(unwritten.length > 0 ? js`var ${unwritten};` : '', '')}`;
  const next = parts[index + 1];
  if (!next) return cx.returns ? js`${here} return $.show(${expression(cx)});` : here;

  const wrapper = wrapperOf(cx, { mayWait: shape.isAsync });
  const pattern = next.supplied.map((name) => (cx.tape.chance(3) ? `absent: ${name} = 7` : name));
  const head = pattern.length > 0 ? js`const { ${pattern} } = ` : '';
  const rest = partsFrom(cx, shape, parts, index + 1);
  const moved = runThrough(shape, wrapper, js`${head}$given; ${rest}`, {
    shared: next.shared,
    part: index,
  });
  return js`${here} ${pair(js`${head}inject.around(${wrapper}); ${rest}`, moved)}`;
}

/** The statements of a function or a static block. */
function functionBody(outer, shape = {}) {
  const { parameters = [], wrappers = [], declarations = 0 } = shape;
  const { isConcise } = shape;
  const parts = isConcise ? [] : planParts(outer, parameters, declarations + 1);
  const later = parts.slice(1).flatMap(({ added }) => added);
  const running = [...outer.running, ...wrappers];
  const cx = { ...declare(outer, later, HIDDEN), running, inBlock: false };
  if (isConcise) shape.uses.part = 0;
  let body = isConcise ? js`$.show(${expression(cx)})` : partsFrom(cx, shape, parts, 0);
  if (isConcise) body = pair(body, js`return ${body};`);
  const innermost = wrappers.findLast(({ infers }) => infers);
  const rare = innermost && !isConcise ? [cx.tape.from(['g', 'g', ...RARE])] : [];
  if (rare.length > 0) {
    cx.tape.features.add('a name that may be missing');
    body = js`$.log(${rare}); ${body}`;
  }
  for (const [index, site] of [...wrappers.entries()].reverse()) {
    const shared = index === wrappers.length - 1 ? parts[0]?.shared : [];
    const bind = (code) => site.take(code, site === innermost ? rare : []);
    body = pair(body, runThrough(shape, `${site.id}.scope`, body, { bind, shared }));
  }
  const redeclared = parameters.filter((name) => parts.some(({ own }) => own.includes(name)));
  const getters = parameters.map((name) => `get ${name}() { return $.read(${name}); }`);
  const start = js`${redeclared.length > 0 ? js`var ${redeclared};` : ''} const $own = { ${getters} };`;
  return js`${pair('', shape.style ? start : '')} ${body}`;
}

function chooseKind(cx, style) {
  const isOrdinary = ['get', 'set', 'constructor'].includes(style);
  // Sloppy code hoists a plain function out of its block, but not across a wrapper's `run`.
  const mayHoist = style === 'declaration' && cx.inBlock && !cx.strict;
  if (mayHoist) cx.tape.features.add('function in a sloppy block');
  return cx.tape.oneOf({
    'plain function': [!(mayHoist && cx.isMoved) && 4, () => [false, false]],
    async: [!isOrdinary, () => [true, false]],
    generator: [!isOrdinary && style !== 'arrow', () => [false, true]],
    'async generator': [!isOrdinary && style !== 'arrow', () => [true, true]],
  });
}

/**
 * @param {object} options
 * @param {string} options.style `arrow`, `expression`, `declaration`, `method`, `get`, `set` or `constructor`.
 * @param {string} [options.id] The function's own name, or a member's key.
 * @param {string} [options.name] The name that its place gives it.
 * @param {object[]} [options.wrappers] The around sites that wrap it, outermost first.
 * @param {object} [options.member] What a member knows of its `this`.
 */
function functionOf(outer, { style, id, name = id, wrappers = [], member, start = '' }) {
  const { tape } = outer;
  tape.features.add(style);
  const [isAsync, isGenerator] = chooseKind(outer, style);
  const declarations = style === 'constructor' ? 0 : tape.from([0, 0, 0, 0, 0, 0, 1, 1, 2]);
  if (declarations > 0) tape.features.add('around declaration');
  const isMoved = declarations + wrappers.length > 0;
  const isArrow = style === 'arrow';

  const uses = new ParameterUses({ wrappers, declarations });
  let cx = {
    ...outer,
    awaits: false,
    yields: false,
    isMoved,
    returns: style !== 'constructor',
    uses,
  };
  if (style === 'expression' && id) cx = declare(cx, [id], CONSTANT);
  if (!isArrow)
    cx = { ...cx, hasThis: false, hasArguments: false, hasSuper: false, privates: undefined };
  const { names, list, length } = parameterList(cx, style);
  if (!isArrow) cx = { ...cx, hasThis: true, hasArguments: true, argumentsOf: uses, ...member };
  cx = {
    ...declare(cx, names, parameterIn(cx)),
    parameters: names,
    awaits: isAsync,
    yields: isGenerator,
  };
  if (isGenerator && isMoved) cx.hasSuper = false;
  // `assignParameters` could call the setter itself.
  if (style === 'set') cx.privates = undefined;

  const [prefix, star] = [isAsync ? 'async ' : '', isGenerator ? '*' : ''];
  const shape = {
    isAsync,
    isGenerator,
    style,
    name: id ?? name,
    parameters: names,
    wrappers,
    declarations,
    uses,
  };
  const isConcise = isArrow && declarations === 0 && tape.chance(2);
  const body = functionBody(cx, { ...shape, isConcise });
  if (isArrow) {
    const arrow = js`${prefix}(${list}) => ${pair(isConcise ? body : js`{ ${body} }`, js`{ ${body} }`)}`;
    const collecting = withName(js`${prefix}(...$args) => (${arrow})(...$args)`, name);
    return isMoved ? pair(arrow, js`$.sized(${collecting}, ${length})`) : withName(arrow, name);
  }
  const facts =
    'const $args = [...arguments], $count = $args.length, $constructs = typeof new.target;';
  const rest = js`(${list}) { ${join([start, pair('', facts), body])} }`;
  if (style === 'get' || style === 'set') return js`${style} ${id}${rest}`;
  if (style === 'method' || style === 'constructor') return js`${prefix}${star}${id}${rest}`;
  const code = js`${prefix}function${star} ${id ?? ''}${rest}`;
  return id ? code : withName(code, name);
}
