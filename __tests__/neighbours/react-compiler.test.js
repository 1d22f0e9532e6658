import { describeError } from '../support/pipelines';
import { COMPILERS, load } from './support';

const COMPILER = [['babel-plugin-react-compiler', { target: '18' }]];
const IMPORT = "import inject, { parameters } from 'inject.macro';\n";

/** Mounts a component, and gives what renders it. Its caches last, as they do in React. */
function mount(compiler, source, settings) {
  const caches = [];
  let position;
  const c = (size) =>
    (caches[position++] ??= Array(size).fill(Symbol.for('react.memo_cache_sentinel')));
  const modules = { 'react-compiler-runtime': { c }, react: { memo: (component) => component } };
  const { C, default: Default = C } = load(compiler, IMPORT + source, settings, modules);
  return (props) => ((position = 0), Default(props));
}

const textOf = ({ children }) => children.flat().join('');
const LIST = '({ items }) => <p>{items.map((n) => n + unit)}</p>';
const WEIGHT =
  "export function C({ items, unit = 'kg' }) { return <p>{parameters().items + parameters().unit}</p>; }";

/** Each renders `1kg`. By hand, React Compiler memoises these. */
const MEMOISED = {
  'a literal': `export const C = inject({ unit: 'kg' }, ${LIST});`,
  'a shadowed variable': `const unit = 'lb'; export const C = inject({ unit: 'kg' }, ${LIST});`,
  'inferred names': `const data = { unit: 'kg' }; export const C = inject(data, ${LIST});`,
  'live names': `export const C = inject.live({ unit: 'kg' }, ${LIST});`,
  'nested calls': `export const C = inject({ k: 'k' }, inject({ unit: k + 'g' }, ${LIST}));`,
  'a named function': `export const C = inject({ unit: 'kg' }, function List({ items }) { return <p>{items.map((n) => n + unit)}</p>; });`,
  'a default export': `export default inject({ unit: 'kg' }, function Page({ items }) { return <p>{items.map((n) => n + unit)}</p>; });`,
  memo: `import { memo } from 'react'; export const C = memo(inject({ unit: 'kg' }, ${LIST}));`,
  'a hook': `const useText = inject({ unit: 'kg' }, (items) => { useOther(); return items.map((n) => n + unit); });
    function useOther() {}
    export function C({ items }) { return <p>{useText(items)}</p>; }`,
  'a component in a factory': `export const C = inject({ unit: 'kg' }, () => { const List = ${LIST}; return List; })();`,
  'a call in a component': `export function C({ items }) { return <p>{items.map(inject({ unit: 'kg' }, (n) => n + unit))}</p>; }`,
  'a live declaration': `const data = { unit: 'kg' };
    export function C({ items }) { const { unit } = inject.live(data); return <p>{items.map((n) => n + unit)}</p>; }`,
  parameters: WEIGHT,
};

/** And these it leaves alone: they are in a closure, or run through a wrapper on every render. */
const PLAIN = {
  'a later declarator': `export const first = 1, C = inject({ unit: 'kg' }, ${LIST});`,
  'a call in a factory': `const unit = 'lb'; function make() { const List = inject({ unit: 'kg' }, ${LIST}); return List; } export const C = make();`,
  around: `export const C = inject.around((run) => run({ unit: 'kg' }), ${LIST});`,
  'an around declaration': `function useOther() {}
    export function C({ items }) { useOther(); const { unit } = inject.around((run) => run({ unit: 'kg' })); return <p>{items.map((n) => n + unit)}</p>; }`,
};

describe.each(COMPILERS)('React Compiler after %s', (compiler) => {
  const settings = { after: COMPILER };

  test.each(Object.entries({ ...MEMOISED, ...PLAIN }))('%s', (name, source) => {
    const render = mount(compiler, source, settings);
    const props = { items: [1] };
    const first = render(props);
    expect(textOf(first)).toBe('1kg');
    expect(render(props) === first).toBe(name in MEMOISED);
    expect(textOf(render({ items: [2] }))).toBe('2kg');
  });

  test.each([
    ['inject', {}],
    ['inject', { overridable: true }],
    ['inject.live', {}],
  ])('a hook from %s, with %j, is called on each render', (form, options) => {
    const source = `let calls = 0; const useCalls = () => ++calls;
      export const C = ${form}({ useCalls }, () => { const n = useCalls(); return <p>{n}</p>; });`;
    const render = mount(compiler, source, { ...settings, options });
    expect([render(), render()].map(textOf)).toEqual(['1', '2']);
  });
});

const WRAPPERS = 'const traced = (run) => run(), withUnit = (run) => run({ unit: "kg" });';

/** React Compiler rewrites these, and leaves all that the macro needs. */
const UNHARMED = {
  'a bare declaration':
    'export function C(props) { inject.around(traced); return <p>{props.items}kg</p>; }',
  'a name that no cache holds':
    'export function C(props) { const { unit } = inject.around(withUnit); if (!unit) return null; return <p>{props.items}kg</p>; }',
  'a declaration in a callback':
    'export function C({ items }) { return <p>{items.map((n) => { const { unit } = inject.around(withUnit); return n + unit + items.slice(1); })}</p>; }',
  'a wrapper with no names':
    "export const C = inject.around(traced, function C(props) { 'use memo'; return <p>{props.items}kg</p>; });",
  'parameters that are named like its own': `class Span { constructor(t0, t1) { const { n } = t0; this.text = n + parameters().t1; } }
    function join(t0, t1) { let t = t0; return t + parameters().t1; }
    export function C({ items }) { return <p>{join(new Span({ n: items[0] }, 'k').text, 'g')}</p>; }`,
};

/** React Compiler spoils these, though it leaves the macro's call where it was, or makes no cache. */
const SPOILT = {
  'a name that is only a condition':
    "export function C() { const { unit } = inject.around(withUnit); return <p>{unit ? 'some' : 'none'}</p>; }",
  'a hook that only has useMemo':
    'export function useSum({ a, b }) { log(parameters()); return useMemo(() => a + b, [a, b]); }',
  'JSX that is not returned':
    'export function C({ a }) { log(parameters()); log(<p>{a}</p>); return null; }',
  'a callback beside such JSX':
    "const unit = 'lb'; export function C() { log(inject({ unit: 'kg' }, { m: () => unit }).m(), <p />); return null; }",
  'a directive': "export function total({ a }) { 'use memo'; log(a); return parameters(); }",
};

describe.each(COMPILERS.filter((name) => name !== 'babel-plugin'))('%s refuses', (compiler) => {
  test.each(Object.entries(SPOILT))('%s', (_, source) => {
    const compile = () => mount(compiler, WRAPPERS + source, { before: COMPILER });
    expect(compile).toThrow('React Compiler rewrote');
  });
});

describe.each(COMPILERS)('React Compiler listed before %s', (compiler) => {
  test.each(Object.entries(UNHARMED))('%s', (_, source) => {
    const render = mount(compiler, WRAPPERS + source, { before: COMPILER });
    expect([[1], [2]].map((items) => textOf(render({ items })))).toEqual(['1kg', '2kg']);
  });

  // The plugin runs first wherever it is listed.
  const refused =
    compiler === 'babel-plugin'
      ? []
      : [
          'parameters',
          'a live declaration',
          'an around declaration',
          'a component in a factory',
          'a call in a component',
        ];

  test.each(Object.entries({ ...MEMOISED, ...PLAIN }))('%s', (name, source) => {
    let outcome;
    try {
      outcome = textOf(mount(compiler, source, { before: COMPILER })({ items: [1] }));
    } catch (error) {
      outcome = describeError(error) ?? error;
    }
    const located = {
      text: expect.stringMatching(/^React Compiler rewrote/),
      line: expect.any(Number),
    };
    expect(outcome).toEqual(refused.includes(name) ? expect.objectContaining(located) : '1kg');
  });
});

test('parameters that React Compiler has dropped in the same run of Babel are an error', () => {
  const source = 'export function useLog({ a }) { useOther(); log(parameters()); }';
  expect(() => mount('babel-macros', source, { before: COMPILER })).toThrow(
    'React Compiler rewrote',
  );
});
