// Other tools' Babel plugins, before and after the macro, beside the same code by hand.
import { Project } from '../support/project';
import { copyInto } from '../hosts/support/projects';

const NEIGHBOURS = {
  'styled-components': ['styled-components@6', 'babel-plugin-styled-components@2'],
  Emotion: ['@emotion/react@11', '@emotion/babel-plugin@11'],
  MobX: ['mobx@6', '@babel/plugin-proposal-decorators@7'],
  Relay: ['babel-plugin-relay@21', 'graphql@15'],
  Sentry: ['@sentry/babel-plugin-component-annotate@5'],
  "Storybook's docgen": ['babel-plugin-react-docgen@4'],
  "Reanimated's worklets": ['react-native-worklets@0.14'],
  Solid: ['solid-js@1', 'babel-plugin-jsx-dom-expressions@0.40'],
  'Preact Signals': ['@preact/signals-react-transform@0.8'],
  FormatJS: ['babel-plugin-formatjs@10'],
  ttag: ['ttag@1', 'babel-plugin-ttag@1'],
  'Fast Refresh': ['react-refresh@0.19'],
};
const BABEL = ['core', 'preset-react', 'plugin-syntax-jsx', 'plugin-transform-modules-commonjs'];

const project = new Project();
let results;

beforeAll(() => {
  const common = [
    ...BABEL.map((name) => `@babel/${name}@7`),
    'babel-plugin-macros@3',
    'react@19',
    'react-dom@19',
  ];
  // Without its peers, since React Native is large and its plugin does not need it.
  copyInto(project, 'neighbours').install(
    '--legacy-peer-deps',
    ...common,
    ...Object.values(NEIGHBOURS).flat(),
  );
  project.run(process.execPath, ['run.cjs']);
  results = JSON.parse(project.read('results.json'));
});
afterAll(() => project.remove());

test.each(Object.keys(NEIGHBOURS))('%s', (name) => {
  expect(results[name].length).toBeGreaterThan(0);
  for (const { shows, byHand, routes } of results[name]) {
    expect(byHand).toContain(shows);
    expect(routes).toEqual(Object.fromEntries(Object.keys(routes).map((route) => [route, byHand])));
  }
});
