// Each neighbour: its Babel plugins, a module with the macro and the same by hand, and what to observe.
const { createElement } = require('react');
const { renderToStaticMarkup } = require('react-dom/server');

const render = ({ C }) => renderToStaticMarkup(createElement(C, { n: 1 }));
const SUPPLY = 'const supply = (run) => run({ color: "red" });';

/** The three ways to give a component the name `color`, each beside the same by hand. */
const components = (head, body, { around = true } = {}) =>
  [
    [
      `export const C = inject({ color: 'red' }, (props) => ${body});`,
      `const color = 'red'; export const C = (props) => ${body};`,
    ],
    [
      `const theme = { color: 'red' }; export const C = inject.live(theme, ['color'], (props) => ${body});`,
      `const theme = { color: 'red' }; export const C = (props) => ${body.replace(/(?<=\{)color(?=\})/g, 'theme.color')};`,
    ],
    around && [
      `${SUPPLY} export function C(props) { const { color } = inject.around(supply); return ${body}; }`,
      `${SUPPLY} export function C(props) { return supply(({ color }) => ${body}); }`,
    ],
  ]
    .filter(Boolean)
    .map((pair) => pair.map((text) => `${head}\n${text}`));

/** A message under a name that the file has too, beside the same by hand in a closure. */
const greetings = (name, value, body) =>
  [
    `const Greeting = inject({ ${name} }, () => ${body});`,
    `const Greeting = ((${name}) => () => ${body})(${name});`,
  ].map((text) => `const ${name} = ${value}; ${text}`);

module.exports = {
  'styled-components': {
    plugins: [['babel-plugin-styled-components', { ssr: false }]],
    pairs: [
      ...components('', '<p css={`color: ${color};`}>{props.n}</p>'),
      [
        "import { styled } from 'styled-components'; export const { C } = inject({ color: 'red' }, { C: styled.p`color: ${color};` });",
        "import { styled } from 'styled-components'; export const { C } = ((color) => ({ C: styled.p`color: ${color};` }))('red');",
      ],
    ],
    observe({ C }) {
      const sheet = new (require('styled-components').ServerStyleSheet)();
      renderToStaticMarkup(sheet.collectStyles(createElement(C)));
      return [C.displayName, sheet.getStyleTags().match(/color:\w+/g)];
    },
    shows: 'color:red',
  },
  Emotion: {
    plugins: [['@emotion/babel-plugin', { autoLabel: 'always', sourceMap: false }]],
    pairs: components(
      "import { css } from '@emotion/react';",
      '<p>{css`color: ${color};`.styles}</p>',
    ),
    observe: render,
    shows: 'label:C',
  },
  MobX: {
    plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
    pairs: [
      [
        `import { action, computed, observable } from 'mobx';
        @inject({ step: 2 }) export class Store {
          @observable accessor count = 0;
          @computed @inject({ unit: 'kg' }) get text() { return this.count + unit; }
          @action.bound @inject.around((run) => run({ times: 3 })) add() { this.count += step; this.count *= times; }
        }`,
        `import { action, computed, observable } from 'mobx';
        export class Store {
          @observable accessor count = 0;
          @computed get text() { return this.count + 'kg'; }
          @action.bound add() { this.count += 2; this.count *= 3; }
        }`,
      ],
    ],
    observe({ Store }) {
      const [store, seen] = [new Store(), []];
      require('mobx').autorun(() => seen.push(store.text));
      (0, store.add)();
      return seen;
    },
    shows: '["0kg","6kg"]',
  },
  Relay: {
    plugins: [['babel-plugin-relay', { eagerEsModules: false }]],
    pairs: components('', '<p>{graphql`query CQuery { me }`.name}{color}</p>'),
    observe: render,
    shows: 'CQueryred',
  },
  Sentry: {
    plugins: ['@sentry/babel-plugin-component-annotate'],
    pairs: components('', '<p>{color}</p>', { around: false }),
    observe: render,
    shows: 'data-sentry-component=\\"C\\"',
  },
  "Storybook's docgen": {
    plugins: ['babel-plugin-react-docgen'],
    // The plugin reads the text that Babel was given, so it sees the macro's output on the text route alone.
    routes: ['text'],
    pairs: [
      [
        "/** Shows a weight. */\nexport const C = inject({ unit: 'kg' }, ({ n = 1 }) => <p>{n}{unit}</p>);",
        "const unit = 'kg';\n/** Shows a weight. */\nexport const C = ({ n = 1 }) => <p>{n}{unit}</p>;",
      ],
    ],
    observe: ({ C }) => C.__docgenInfo,
    shows: 'Shows a weight.',
  },
  "Reanimated's worklets": {
    plugins: [['react-native-worklets/plugin', { disableSourceMaps: true }]],
    pairs: [
      [
        "export const f = inject({ gain: 2 }, (n) => { 'worklet'; return n * gain; });",
        "export const f = ((gain) => (n) => { 'worklet'; return n * gain; })(2);",
      ],
      [
        "export const f = inject.live({ gain: 2 }, (n) => { 'worklet'; return n * gain; });",
        "const state = { gain: 2 }; export const f = (n) => { 'worklet'; return n * state.gain; };",
      ],
      [
        "export function f(n, gain = 2) { 'worklet'; return parameters().n * gain; }",
        "export function f(n, gain = 2) { 'worklet'; return ({ n, gain }).n * gain; }",
      ],
    ],
    // As on the UI thread, which has the worklet's text and a copy of its closure.
    observe: ({ f }) => [
      f(3),
      (0, eval)(`(${f.__initData.code})`).call({ __closure: structuredClone(f.__closure) }, 3),
    ],
    shows: '[6,6]',
  },
  Solid: {
    plugins: [
      ['babel-plugin-jsx-dom-expressions', { moduleName: 'solid-js/web', generate: 'ssr' }],
    ],
    pairs: components('', '<p class={color}>{props.n}{color}</p>'),
    observe: ({ C }) => require('solid-js/web').renderToString(() => C({ n: 1 })),
    shows: '1red',
  },
  'Preact Signals': {
    plugins: [['module:@preact/signals-react-transform', { importSource: './tracking.cjs' }]],
    pairs: components('const size = { value: 1 };', '<p>{size.value}{color}</p>', {
      around: false,
    }),
    observe: (exports) => [render(exports), require('./tracking.cjs').calls.splice(0)],
    shows: 'tracked',
  },
  FormatJS: {
    plugins: ['babel-plugin-formatjs'],
    pairs: components(
      'const intl = { formatMessage: ({ id }, values) => id + values.c };',
      "<p>{intl.formatMessage({ defaultMessage: 'Hi {c}' }, { c: `${color}` })}</p>",
    ),
    observe: render,
    shows: 'red',
  },
  ttag: {
    plugins: [['babel-plugin-ttag', { resolve: { translations: require.resolve('./de.po') } }]],
    pairs: [
      greetings('name', "'Ada'", 't`Hello ${name}`'),
      greetings('name', "'Ada'", '<p>{t`Hello ${name}`}</p>'),
      greetings('user', "{ name: 'Ada' }", 't`Hello ${user.name}`'),
      greetings('name', "'Ada'", '[1, 2].map((key) => <p key={key}>{t`Hello ${name}`}</p>)'),
      [
        "const name = 'Bob'; const Greeting = inject({ name: 'Ada' }, () => <p>{t`Hello ${name}`}</p>);",
        "const name = 'Bob'; const Greeting = ((name) => () => <p>{t`Hello ${name}`}</p>)('Ada');",
      ],
      ...[
        '({ title = t`Hello ${name}` }) => <p>{title}</p>',
        '() => { name = name.trim(); return <p>{t`Hello ${name}`}</p>; }',
      ].map((target) =>
        [`inject({ name }, ${target})`, target].map(
          (value) => `let name = 'Ada'; const Greeting = ${value};`,
        ),
      ),
      ...[
        'class Card { @inject({ name }) text() { return t`Hello ${name}`; } }',
        '@inject({ name }) class Card { text() { return t`Hello ${name}`; } }',
      ].map((card) =>
        [card, card.replace('@inject({ name }) ', '')].map(
          (text) => `const name = 'Ada'; ${text} const Greeting = () => new Card().text();`,
        ),
      ),
    ].map((pair) =>
      pair.map((text) => `import { t } from 'ttag';\n${text}\nexport { Greeting as C };`),
    ),
    syntax: ['decorators'],
    observe: render,
    shows: 'Hallo Ada',
  },
  'Fast Refresh': {
    plugins: [['react-refresh/babel', { skipEnvCheck: true }]],
    pairs: [
      ...components('', '<p>{color}</p>'),
      ...components('', 'props.children'),
      [
        `${SUPPLY} export const C = inject.around(supply, (props) => <p>{color}</p>);`,
        `${SUPPLY} export const C = (props) => supply(({ color }) => <p>{color}</p>);`,
      ],
    ],
    observe: ({ C }) => [C.name, globalThis.registered.get('C') === C],
    shows: '["C",true]',
  },
};
