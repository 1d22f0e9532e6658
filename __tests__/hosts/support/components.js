// Sets up `projects/components`, which the host tests render and the browser tests click.
const { copyInto } = require('./projects.js');
const { BUNDLER_TOOLS } = require('./tools.js');

const MACRO = "import inject from 'inject.macro';";

/** The text of each `<output>` and `<button>`, by its id, before any click. */
const VUE_TEXTS = {
  'vue-both': '40kg! 1 net',
  vue: '1/1',
  'vue-plain': 'Hello, Ada',
  'vue-setup': 'x8',
};
const SVELTE_TEXTS = {
  'svelte-runes': '20kgfunction 1 net! <script>',
  svelte: 'clicks 1/0',
  'svelte-legacy': '106',
};

/** Packages that are published with the macro in them. A bundler renames one `currency`. */
const DEPENDENCIES = {
  'node_modules/prices/package.json': { name: 'prices', type: 'module', main: 'index.js' },
  'node_modules/prices/other.js': `const currency = 'EUR'; globalThis.other = () => currency;`,
  'node_modules/prices/index.js': `${MACRO} import './other.js';
    const currency = 'EUR'; globalThis.own = () => currency;
    export const price = inject({ currency: 'CHF' }, () => currency);
    const scope = { name: 'injected' };
    export const flag = inject(scope, () => name || 'global');`,
  'node_modules/required/package.json': { name: 'required' },
  'node_modules/required/index.js': `const inject = require('inject.macro');
    const scope = { number: 80 };
    exports.port = inject(scope, () => number);`,
  'node_modules/badges/package.json': {
    name: 'badges',
    exports: { './Badge.svelte': './Badge.svelte' },
  },
  'node_modules/badges/Badge.svelte': `<script>${MACRO}
    const text = inject({ word: 'new' }, () => word);</script><output id="badge">{text()}</output>`,
};

function installComponents(project) {
  return copyInto(project, 'components')
    .share(...BUNDLER_TOOLS)
    .write(DEPENDENCIES);
}

module.exports = { installComponents, SVELTE_TEXTS, VUE_TEXTS };
