// Lingui's macros name a placeholder after its variable, and the extractor reads the source.
import { transformSync } from '@swc/core';
import { compileWith } from '../support/pipelines';
import { COMPILERS, evaluate, load } from './support';

process.env.LINGUI_CONFIG = require.resolve('./lingui.config.json');
const LINGUI = ['@lingui/babel-plugin-lingui-macro'];

const HEAD = `import inject from 'inject.macro';
import { plural, t } from '@lingui/core/macro';
import { Trans, useLingui } from '@lingui/react/macro';
const user = { who: 'Ada', count: 1 };
const bump = () => ++user.count;
`;

const _ = ({ message, values }) => [message, { ...values }];
const react = { Trans: 'Trans', useLingui: () => ({ _, i18n: { _ } }) };
const MODULES = { '@lingui/core': { i18n: { _ } }, '@lingui/react': react };

const HI = ['Hi {who}', { who: 'Ada' }];
const CASES = [
  ['a live name', 'export const f = inject.live(user, () => t`Hi ${who}`);', HI],
  [
    'a live declaration',
    'export function f() { let { who } = inject.live(user); return t`Hi ${who}`; }',
    HI,
  ],
  ['a plain name', 'export const f = inject(user, () => t`Hi ${who}`);', HI],
  ['a descriptor', 'export const f = inject.live(user, () => t({ message: `Hi ${who}` }));', HI],
  [
    'a decorator',
    'class A { @inject(user) m() { return t`Hi ${who}`; } } export const f = new A().m;',
    HI,
  ],
  [
    'a hook',
    'export const f = inject.live(user, () => { const { t } = useLingui(); return t`Hi ${who}`; });',
    HI,
  ],
  [
    'an element among others',
    `const who = 'other';
    const Hello = inject(user, ['who'], () => <p><Trans>Hi {who}</Trans></p>);
    export const f = () => _(Hello().children[0].props);
    const _ = ({ message, values }) => [message, values];`,
    HI,
  ],
  [
    'a tag that is a call',
    "import { i18n } from '@lingui/core'; export const f = inject.live(user, () => t(i18n)`Hi ${who}`);",
    HI,
  ],
  [
    'a name after a chain',
    'export const f = inject.live(user, () => t`${t`x`.slice(0, 1).join()} ${who}`);',
    ['{0} {who}', { 0: 'x', who: 'Ada' }],
  ],
  [
    'a macro late in a chain',
    'export const f = inject.live(user, () => t`x`.slice(2).concat(t`Hi ${who}`));',
    HI,
  ],
  [
    'a macro in a macro',
    "export const f = inject.live(user, () => t`${who} has ${plural(count, { one: '# item', other: '# items' })}`);",
    ['{who} has {count, plural, one {# item} other {# items}}', { who: 'Ada', count: 1 }],
  ],
  [
    'a value that changes on the way',
    'export const f = inject.live(user, () => t`${bump()} ${count}`);',
    ['{0} {count}', { 0: 2, count: 2 }],
  ],
  [
    'an await',
    'export const f = inject.live(user, async () => t`${await bump()} ${count}`);',
    ['{0} {count}', { 0: 2, count: 2 }],
  ],
];

describe.each(
  COMPILERS.flatMap((name) => [
    [name, false],
    [name, true],
  ]),
)('Lingui after %s, overridable: %s', (compiler, overridable) => {
  test.each(CASES)('%s', async (_name, source, expected) => {
    const { f } = load(
      compiler,
      HEAD + source,
      { after: LINGUI, options: { overridable } },
      MODULES,
    );
    expect(await f()).toEqual(expected);
  });
});

test.each(CASES)("Lingui's Babel plugin before the macro: %s", async (_name, source, expected) => {
  const { f } = load('babel-macros', HEAD + source, { before: LINGUI }, MODULES);
  expect(await f()).toEqual(expected);
});

// Lingui's Babel plugin takes no spread.
const SPREAD = [
  'an element with a spread',
  `const Hello = inject.live(user, () => <Trans {...Object()}>Hi {who}</Trans>);
  export const f = () => [Hello().props.message, { ...Hello().props.values }];`,
  HI,
];

test.each([...CASES, SPREAD])(
  "Lingui's SWC plugin in the same pass: %s",
  async (_name, source, expected) => {
    const { code } = transformSync(HEAD + source, {
      filename: 'input.jsx',
      swcrc: false,
      module: { type: 'commonjs' },
      jsc: {
        target: 'es2022',
        parser: { syntax: 'ecmascript', jsx: true, decorators: true },
        transform: { react: { runtime: 'classic', pragma: 'h' } },
        experimental: {
          cacheRoot: '.cache/swc',
          runPluginFirst: true,
          plugins: [
            [require.resolve('inject.macro/swc-plugin'), {}],
            ['@lingui/swc-plugin', {}],
          ],
        },
      },
    });
    expect(await evaluate(code, MODULES).f()).toEqual(expected);
  },
);

test.each(['babel-macros', 'babel-plugin'])(
  '%s expands a call that an earlier plugin has added',
  (compiler) => {
    const adder = ({ template }) => ({
      pre({ path }) {
        path.node.body
          .at(-1)
          .declaration.body.body.push(template.statement.ast`return parameters();`);
      },
      visitor: {},
    });
    const source = "import { parameters } from 'inject.macro';\nexport function f(a, b) {}";
    const { code } = compileWith(`${compiler}/cjs`, source, { before: [adder] });
    expect(evaluate(code).f(1, 2)).toEqual({ a: 1, b: 2 });
  },
);
