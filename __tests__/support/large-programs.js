// Scripts that are large in one way. Each exports a number, which is its size.
const HEAD = `const inject = require('inject.macro');
const one = { a: 1 };
const supply = (run) => run(one);
`;

const each = (size, write, separator) =>
  Array.from({ length: size }, (_, n) => write(n)).join(separator);

const FORMS = [
  (n) => `const f${n} = inject({ a: 1 }, () => a);`,
  (n) => `const f${n} = inject(one, () => a);`,
  (n) => `const f${n} = inject.live(one, ['a'], () => a);`,
  (n) => `const f${n} = inject.around(supply, (unused) => a);`,
  (n) => `function f${n}() { const { a } = inject.around(supply); return a; }`,
  (n) => `function f${n}() { let { a } = inject.live(one); return a; }`,
];

const SHAPES = {
  calls: (size) =>
    `${HEAD}${each(size, (n) => FORMS[n % FORMS.length](n), '\n')}
    module.exports = [${each(size, (n) => `f${n}`, ', ')}].reduce((sum, f) => sum + f(), 0);`,
  names: (size) => {
    const literal = `{ ${each(size, (n) => `n${n}: 1`, ', ')} }`;
    const target = `() => [${each(size, (n) => `n${n}`, ', ')}].reduce((a, b) => a + b)`;
    return `${HEAD}const all = ${literal};
    module.exports = Math.min(
      inject(${literal}, ${target})(),
      inject.live(all, [${each(size, (n) => `'n${n}'`, ', ')}], ${target})(),
      inject.around((run) => run(all), ${target})(),
    );`;
  },
  terms: (size) => `${HEAD}module.exports = inject(one, () => ${each(size, () => 'a', ' + ')})();`,
  branches: (size) =>
    `${HEAD}module.exports = inject.live(one, (n) => {
      ${each(size, (n) => `if (n === ${n + 1}) { return a * ${n + 1}; }`, ' else ')}
    })(${size});`,
};

/** Ways to nest, as the text before and after the innermost `a`. */
const NESTINGS = {
  sums: ['', ' + a'],
  members: ['', '.b'],
  calls: ['', '()'],
  methods: ['', '.b(a)'],
  'optional chains': ['', '?.b'],
  arguments: ['f(', ')'],
  parentheses: ['(', ')'],
  negations: ['!', ''],
  conditionals: ['a ? 1 : ', ''],
  assignments: ['a = ', ''],
  arrays: ['[', ']'],
  objects: ['({ b: ', '})'],
  templates: ['`${', '}`'],
  arrows: ['() => ', ''],
  functions: ['function () { return ', '}'],
  classes: ['class { b = ', '}'],
  elements: ['<b>{', '}</b>'],
  targets: ['inject({ a }, () => ', ')'],
  wrappers: ['inject.around(supply, [], (b) => ', ')'],
  'nested macros': ['inject({ a }, ', ')', '() => a'],
};

const inTarget = (body) => `${HEAD}inject(one, () => { ${body} });`;

const DEEP = {
  ...Object.fromEntries(
    Object.entries(NESTINGS).map(([name, [before, after, core = 'a']]) => [
      name,
      (depth) => inTarget(`return ${before.repeat(depth)}${core}${after.repeat(depth)};`),
    ]),
  ),
  branches: SHAPES.branches,
  declarations: (depth) => inTarget('inject.around(supply);'.repeat(depth)),
  blocks: (depth) => inTarget(`${'{'.repeat(depth)}a${'}'.repeat(depth)}`),
  loops: (depth) => inTarget(`${'while (a) '.repeat(depth)};`),
};

module.exports = { DEEP, SHAPES };
