// What ESLint must say about each form. `/*rule*/` stands right before each expected report.
const IMPORT = "import inject from 'inject.macro';\n";
const PARAMETERS = "import { parameters } from 'inject.macro';\n";
const ASSIGN = "import { assignParameters } from 'inject.macro';\n";

/** Rules that look at variables, beside the recommended ones. */
const RULES = [
  'no-console',
  'no-extra-bind',
  'no-implicit-globals',
  'no-shadow',
  'no-undef',
  'no-use-before-define',
  'no-useless-assignment',
  'prefer-arrow-callback',
  'prefer-const',
  'prefer-exponentiation-operator',
  'prefer-object-has-own',
  'prefer-rest-params',
];

const cases = {
  'literal.js': `${IMPORT}
    export const f = inject({ a: 1, b() {}, 'c': 2 }, () => [a, b, c, /*no-undef*/d]);
    export const outside = /*no-undef*/a;
    export const scope = inject({ a: /*no-undef*/a }, () => a);`,
  'list.js': `${IMPORT}
    export const f = (config) => inject(config, ['host'], () => host + /*no-undef*/hots);`,
  'inferred.js': `${IMPORT}
    export const f = (config) => inject(config, () => ({ host, port: JSON.stringify(port) }));
    export const g = (rest) => inject({ ...rest, a: 1 }, () => a + b);`,
  'stacked.js': `${IMPORT}
    export const f = (a, b) => inject.around(a, inject.around(b, () => [db, user, requestAnimationFrame]));
    export const g = (a, b) => inject.around(a, () => [db, inject.around(b, () => [db, user])]);
    export const outside = /*no-undef*/db;`,
  'targets.js': `${IMPORT}
    export const object = inject({ a: 1, b: 2 }, { a, [b]: 1, get c() { return a; } });
    export const Class = inject({ Base: Object, a: 1 }, class extends Base {
      x = a;
      static { a++; }
    });
    export const nested = inject({ a: 1 }, inject({ b: a }, (c = b) => () => a + c));`,
  'writes.js': `${IMPORT}
    const fixed = 0;
    export const f = inject({ name: 1, fixed, count: 0, inject: 1 }, (list) => {
      name = 2;
      fixed++;
      inject = 3;
      [count = 1] = list;
      for (count of list) list.pop();
    });
    /*no-global-assign*//*no-implicit-globals*/name = 3;`,
  'globals.js': `${IMPORT}
    export const f = inject({ console: {}, Math: {}, Object: {} }, (a) => {
      console.log(Math.pow(a, 2), Object.prototype.hasOwnProperty.call(a, 'b'));
    });
    /*no-console*/console.log();`,
  'shadowed.js': `${IMPORT}
    import { /*no-unused-vars*/db } from 'db';
    const /*no-unused-vars*/a = 1;
    let /*prefer-const*/b = 1;
    export const f = inject({ a: 2, b, db: 3 }, (/*no-unused-vars*/c) => { b = a + db; });
    export const early = inject({ later: 1 }, { later });
    export const later = 2;`,
  'unused.js': `${IMPORT}
    export const f = inject({ /*inject/no-unused-names*/a: 1, b: 2 }, (a) => a + b);
    export const g = inject.live(f, [/*inject/no-unused-names*/'x', 'y'], () => { y = 1; });
    export const h = inject.around(f, ['x', /*inject/no-unused-names*/'y'], () => x);
    export const i = inject({ /*inject/no-unused-names*/a: 1 }, inject({ a: 2 }, () => a));`,
  'live.js': `${IMPORT}
    export const step = (state) => inject.live(state, () => { x += vx; done = true; });
    export function tick(state) {
      let { x, vx: speed, done, /*no-unused-vars*/idle } = inject.live(state);
      let { read } = inject.live(state);
      let { /*prefer-const*/plain } = state;
      x += speed + read + plain;
      done = false;
      done = true;
    }`,
  'around.js': `${IMPORT}
    import { retry } from './retry.js';
    export const f = inject.around(retry, (left) => { db.use(left); left = 0; });
    export function g() {
      let tries = 0;
      let last;
      const { db, /*no-unused-vars*/spare } = inject.around(retry);
      let /*prefer-const*/local = db.use(tries);
      tries = local;
      last = db.next();
      return last;
    }`,
  'parameters.js': `${PARAMETERS}
    export const all = (a, { b, c: [d] }, ...rest) => parameters();
    export const only = (a, /*no-unused-vars*/b) => parameters({ only: ['a'] });
    export const nearest = (/*no-unused-vars*/a) => (b) => parameters();
    export function current(a) {
      a = a.trim();
      {
        const /*no-shadow*//*no-unused-vars*/a = 1;
        return parameters();
      }
    }`,
  'assign.js': `${ASSIGN}
    export class Point {
      #z;
      constructor(x, y = 0, z, /*no-unused-vars*/w) { assignParameters({ exclude: ['w'] }); }
      get z() { return this.#z; }
    }`,
  'receivers.js': `import { inject, assignParameters } from 'inject.macro';
    import { use, wrap } from './use.js';
    export const Made = inject({ a: 1 }, function () { return a; });
    use(function (a) { assignParameters(); });
    use(function () { return (a) => { assignParameters(); }; });
    use(function () { inject.around(wrap); });
    use(function (a) { assignParameters(); }.bind(use));
    use(/*prefer-arrow-callback*/function () { return 1; });`,
  'tags.jsx': `${IMPORT}
    export const A = inject({ Button: 1, ui: 2 }, () => <Button><ui.Icon /></Button>);
    export function B(theme) {
      let { Panel } = inject.live(theme);
      return <Panel />;
    }`,
  'script.cjs': `const { inject: given, parameters } = require('inject.macro');
    exports.f = given({ a: 1 }, (b) => { a = parameters(); /*no-implicit-globals*//*no-undef*/c = 1; });`,
  'other-inject.js': `import inject from 'other'; // Not inject.macro.
    export const f = inject({ a: 1 }, () => /*no-undef*/a);`,
  'errors.js': `${IMPORT}
    export const stored = /*inject/no-compile-errors*/inject;
    export const f = inject({ /*inject/no-compile-errors*/'user-name': 1, a: 2 }, () => a);
    export const g = inject({}, /*inject/no-compile-errors*/f);`,
  'windows.js': `\uFEFF${IMPORT}// 😀
    export const f = inject({ a: '😀', /*inject/no-unused-names*/b: 1 }, () =>
      a + /*no-undef*/c);`.replaceAll('\n', '\r\n'),
  'declared.ts': `${IMPORT}
    declare const logger: { info(text: string): void };
    declare function now(): number;
    declare const /*no-unused-vars*/spare: number;
    export const f = (scope: object) => inject(scope, () => logger.info(String(now())));`,
  'types.ts': `${IMPORT}
    export const f = inject({ a: { b: 1 } } as const, ((c: typeof a, d: typeof a.b) => [a!, c, d]));
    export type Outside = typeof /*no-undef*/a;`,
  'decorators.ts': `import { inject, assignParameters } from 'inject.macro';
    import { Other, wrap } from './other.js';
    @inject({ a: 1, /*inject/no-unused-names*/spare: 2 })
    export class Service {
      constructor(@Other() x: number, y: string) { assignParameters(); }
      @Other() @inject({ b: a }) first() { return a + b; }
      @inject.around(wrap) second = () => db;
      @inject.live(wrap, ['n']) third() { n = /*no-undef*/b; }
    }`,
  'tags.tsx': `${IMPORT}
    import { /*no-unused-vars*/Button } from './button.js';
    export const A = inject({ Button: 1 }, <T,>(props: T) => <Button {...props}></Button>);`,
};

const MARKER = /\/\*([a-z/-]+)\*\//g;

/** The reports that a case's markers ask for, as sorted `line:column rule` strings. */
function expectedIn(source) {
  const lines = source.replace(/^\uFEFF/, '').split(/\r?\n/);
  const reports = lines.flatMap((line, index) =>
    [...line.matchAll(new RegExp(`(?:${MARKER.source})+`, 'g'))].flatMap((run) =>
      [...run[0].matchAll(MARKER)].map(
        ([, rule]) => `${index + 1}:${run.index + run[0].length + 1} ${rule}`,
      ),
    ),
  );
  return reports.sort();
}

/** ESLint's messages in the same shape. typescript-eslint's rules go by their core names. */
function reportsOf(messages) {
  const nameOf = ({ ruleId, message }) => ruleId?.replace('@typescript-eslint/', '') ?? message;
  return messages.map((each) => `${each.line}:${each.column} ${nameOf(each)}`).sort();
}

/** The user's own part of a config, which a test adds to the recommended rules. */
const userConfig = [
  {
    files: ['**/*.{js,jsx,cjs,ts,tsx}'],
    languageOptions: {
      globals: { console: 'readonly', name: 'readonly', exports: 'readonly', require: 'readonly' },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    rules: Object.fromEntries(RULES.map((rule) => [rule, 'error'])),
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
];

module.exports = { cases, expectedIn, reportsOf, userConfig };
