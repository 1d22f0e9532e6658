// For each starter: `setUp` is the steps of docs/hosts.md and nothing more, `files` and `use` put
// the macro to use, and `mistake` is a type error that only the true type of a name reveals.
// `refusal` is a use that must stop the build, with what it says. An edit is `[pattern, replacement, ...]`.

/** What each app must show. */
export const ANSWER = '3 kg for Ada';

const IMPORT = "import inject from 'inject.macro';\n";
const MODULE = `import inject, { parameters } from 'inject.macro';
import { provide } from 'inject.macro/runtime';

export const withUser = provide(() => ({ user: 'Ada' }));
export const weigh = inject({ unit: 'kg' }, (amount: number) => \`\${amount} \${unit.toLowerCase()}\`);
export const owner = inject.around(withUser, () => user);
export const order = (amount: number) => parameters();
`;
const LABEL =
  "inject({ word: 'for' }, (n: number) => `${weigh(order(n).amount)} ${word.toLowerCase()} ${owner()}`)";
const MISTAKE = ['word.toLowerCase', 'word.toFixed'];

const withPlugin = (call) => [
  /^/,
  "import inject from 'inject.macro/vite';\n",
  'plugins: [',
  `plugins: [${call}, `,
];
const TEST_PLUGIN = [
  ...[/^/, "import inject from 'inject.macro/vite';\n"],
  ...['defineConfig({', 'defineConfig({\n  plugins: [inject({ overridable: true })],'],
];

function vite(template, command, more) {
  return {
    create: ['create-vite@9', 'app', '--template', template, '--no-interactive'],
    setUp: {
      'vite.config.ts': withPlugin('inject()'),
      'package.json': [`"${command} `, `"inject-macro ${command} `],
    },
    files: { 'src/shop.ts': MODULE },
    servers: ['dev', 'preview'],
    flags: (port) => ['--host', '127.0.0.1', '--port', port],
    isRendered: true,
    checks: 'build',
    ...more,
  };
}

const SHOP = "import { order, owner, weigh } from './shop';\n";
const SCRIPT = `${IMPORT}${SHOP}const label = ${LABEL};\n`;

export const STARTERS = {
  react: vite('react-ts', 'tsc', {
    use: {
      'src/App.tsx': [
        ...[/^/, IMPORT + SHOP],
        ...[
          'function App',
          `const label = ${LABEL};\nconst Label = inject({ n: 3 }, () => <output>{label(n)}</output>);\n\n$&`,
        ],
        ...['<h1>', '<Label /><h1>'],
      ],
    },
    scripts: ['build', 'lint'],
    mistake: { 'src/App.tsx': MISTAKE },
  }),
  vue: vite('vue-ts', 'vue-tsc', {
    use: {
      'src/App.vue': [
        '</script>',
        `${SCRIPT}$&`,
        '<template>',
        '$&<output>{{ label(3) }}</output>',
      ],
    },
    scripts: ['build'],
    mistake: { 'src/App.vue': MISTAKE },
  }),
  svelte: vite('svelte-ts', 'svelte-check', {
    use: {
      'src/App.svelte': [
        '<script>',
        '<script lang="ts">',
        '</script>',
        `${SCRIPT}$&\n<output>{label(3)}</output>`,
      ],
    },
    scripts: ['build', 'check'],
    checks: 'check',
    mistake: { 'src/App.svelte': MISTAKE },
  }),
  next: {
    // The full page takes its fonts from the web.
    create: [
      'create-next-app@16',
      'app',
      '--yes',
      '--empty',
      '--eslint',
      '--skip-install',
      '--disable-git',
      '--no-agent-feedback',
    ],
    setUp: {
      'next.config.ts': [
        ...[/^/, "import { withInject } from 'inject.macro/next';\n"],
        ...[
          'export default nextConfig',
          'export default withInject({ ...nextConfig, typescript: { ignoreBuildErrors: true } })',
        ],
      ],
      'package.json': ['"next build', '"next typegen && inject-macro check && next build'],
      'eslint.config.mjs': [
        /^/,
        "import inject from 'inject.macro/eslint';\n",
        'defineConfig([',
        '$&inject, ',
      ],
    },
    files: { 'app/shop.ts': MODULE },
    use: {
      'app/page.tsx': [
        /^/,
        `${IMPORT}${SHOP}\nconst label = ${LABEL};\n\n`,
        '</main>',
        '<output>{label(3)}</output>$&',
      ],
    },
    scripts: ['build', 'lint'],
    servers: ['start', 'dev'],
    flags: () => ['-H', '127.0.0.1'],
    checks: 'build',
    mistake: { 'app/page.tsx': MISTAKE },
  },
  nest: {
    create: [
      '@nestjs/cli@12',
      'new',
      'app',
      '-p',
      'npm',
      '--skip-install',
      '--skip-git',
      '--skip-skills',
      '--no-observe',
      '--no-interactive',
    ],
    setUp: {
      'package.json': [/"nest (build|start)/g, '"inject-macro nest $1'],
      'vitest.config.ts': TEST_PLUGIN,
      'vitest.config.e2e.ts': TEST_PLUGIN,
    },
    files: { 'src/shop.ts': MODULE },
    use: {
      'src/app.service.ts': [
        ...[/^/, `${IMPORT}import { order, weigh } from './shop.js';\n`],
        ...['  getHello', "  @inject({ word: 'for' })\n$&"],
        ...["'Hello World!'", '`${weigh(order(3).amount)} ${word.toLowerCase()}`'],
      ],
      // Nest finds the controller's service by the metadata of its constructor.
      'src/app.controller.ts': [
        ...[/^/, `${IMPORT}import { withUser } from './shop.js';\n`],
        ...['@Get()', '$&\n  @inject.around(withUser)'],
        ...['this.appService.getHello()', '`${$&} ${user}`'],
      ],
      'src/app.controller.spec.ts': [/Hello World!/g, ANSWER],
      'test/app.e2e-spec.ts': [/Hello World!/g, ANSWER],
      'src/main.ts': ['?? 3000', "$&, '127.0.0.1'"],
    },
    scripts: ['build', 'test', 'test:e2e', 'lint'],
    servers: ['start:prod', 'start', 'start:dev'],
    flags: () => [],
    checks: 'build',
    mistake: { 'src/app.service.ts': MISTAKE },
  },
  // Angular has no step, so this is the nearest route: the macro is in a folder that is built first.
  angular: {
    needsNode24: true,
    create: ['@angular/cli@22', 'new', 'app', '--defaults', '--skip-install', '--skip-git'],
    setUp: { 'package.json': [/"ng (build|serve|test)/g, '"inject-macro tsc -p shop && ng $1'] },
    files: {
      'shop/tsconfig.json': {
        extends: '../tsconfig.json',
        compilerOptions: { declaration: true, outDir: '../out-tsc/shop' },
        include: ['.'],
      },
      'shop/index.ts': `${MODULE}export const label = ${LABEL};\n`,
    },
    use: {
      'src/app/app.ts': [
        /^/,
        "import { label } from '../../out-tsc/shop';\n",
        "signal('app')",
        'signal(label(3))',
      ],
      'src/app/app.html': ['<h1>', '<output>{{ title() }}</output>$&'],
      'src/app/app.spec.ts': ['Hello, app', ANSWER],
    },
    scripts: ['build', 'test'],
    servers: ['start'],
    flags: (port) => ['--host', '127.0.0.1', '--port', port],
    isRendered: true,
    checks: 'build',
    refusal: [
      { 'src/main.ts': [/^/, `${IMPORT}inject({}, () => {});\n`] },
      /for Angular, build this file with inject-macro tsc first[^]*src\/main\.ts:1:7/,
    ],
    mistake: { 'shop/index.ts': MISTAKE },
  },
};
