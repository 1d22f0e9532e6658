// Code that only a page's server part uses, in each form of the macro and by hand.

/**
 * Each form has its code by the macro and by hand, the `call` that the loader makes, by default of
 * `total(3)`, and the `value` of that call. Code that is a function makes the loader itself, from
 * its result. `BODY` becomes a marker, and each of `SERVER_NAMES` is imported where it is used.
 */
const FORMS = {
  'around-declaration': {
    macro: `function total(n) { const { db } = inject.around(withDb); return db.sum(n, 'BODY'); }`,
    hand: `function total(n) { return withDb(({ db }) => db.sum(n, 'BODY')); }`,
    value: '13',
  },
  'around-async': {
    macro: `async function total(n) {
      const { db } = inject.around(withDb);
      return db.sum(await n, 'BODY');
    }`,
    hand: `async function total(n) { return withDb(async ({ db }) => db.sum(await n, 'BODY')); }`,
    value: '13',
  },
  'around-generator': {
    macro: `function* total(n) {
      const { db } = inject.around(withDb);
      yield n;
      yield db.sum(n, 'BODY');
    }`,
    hand: `function* total(n) {
      yield* withDb(function* ({ db }) { yield n; yield db.sum(n, 'BODY'); });
    }`,
    call: '[...total(3)]',
    value: '3,13',
  },
  'around-recursive': {
    macro: `function total(n) {
      const { db } = inject.around(withDb);
      return n && db.sum(total(n - 1), 'BODY');
    }`,
    hand: `function total(n) { return withDb(({ db }) => n && db.sum(total(n - 1), 'BODY')); }`,
    value: '30',
  },
  'around-arrow': {
    macro: `const total = inject.around(withDb, (n) => db.sum(n, 'BODY'));`,
    hand: `const total = (n) => withDb(({ db }) => db.sum(n, 'BODY'));`,
    value: '13',
  },
  'around-named-expression': {
    macro: `const total = inject.around(withDb, function step(n) {
      return n && db.sum(step(n - 1), 'BODY');
    });`,
    hand: `const total = function step(n) {
      return withDb(({ db }) => n && db.sum(step(n - 1), 'BODY'));
    };`,
    value: '30',
  },
  'inject-literal': {
    macro: `const total = inject({ db: store, fee: 1 }, (n) => db.sum(n + fee, 'BODY'));`,
    hand: `const total = ((db, fee) => (n) => db.sum(n + fee, 'BODY'))(store, 1);`,
    value: '14',
  },
  'inject-list': {
    macro: `const total = inject(services, ['db'], (n) => db.sum(n, 'BODY'));`,
    hand: `const total = (({ db }) => (n) => db.sum(n, 'BODY'))(services);`,
    value: '13',
  },
  'inject-inferred': {
    macro: `const total = inject(services, (n) => db.sum(n, 'BODY'));`,
    hand: `const total = (({ db }) => (n) => db.sum(n, 'BODY'))(services);`,
    value: '13',
  },
  'live-call': {
    macro: `const total = inject.live(store, (n) => ((base = 20), sum(n + base, 'BODY')));`,
    hand: `const total = (n) => ((store.base = 20), store.sum(n + store.base, 'BODY'));`,
    value: '43',
  },
  'live-declaration': {
    macro: `let { base } = inject.live(store);
      function total(n) { base = 20; return store.sum(n, 'BODY'); }`,
    hand: `function total(n) { store.base = 20; return store.sum(n, 'BODY'); }`,
    value: '23',
  },
  component: {
    macro: `const Mail = inject(
      { unit: 'kg', store, format(n) { return services.db.sum(n, 'BODY'); } },
      ({ n }) => <p>{store.sum(format(n)) + unit}</p>,
    );`,
    hand: `const unit = 'kg';
      function format(n) { return services.db.sum(n, 'BODY'); }
      const Mail = ({ n }) => <p>{store.sum(format(n)) + unit}</p>;`,
    call: 'render(<Mail n={3} />)',
    value: '<p>23kg</p>',
  },
  'component-inferred': {
    macro: `const Mail = inject(services, ({ n }) => <p>{db.sum(n, 'BODY')}</p>);`,
    hand: `const { db } = services; const Mail = ({ n }) => <p>{db.sum(n, 'BODY')}</p>;`,
    call: 'render(<Mail n={3} />)',
    value: '<p>13</p>',
  },
  'component-live': {
    macro: `const Mail = inject.live(services, ({ n }) => <p>{db.sum(n, 'BODY')}</p>);`,
    hand: `const Mail = ({ n }) => <p>{services.db.sum(n, 'BODY')}</p>;`,
    call: 'render(<Mail n={3} />)',
    value: '<p>13</p>',
  },
  'component-around': {
    macro: `const Mail = inject.around(withDb, ({ n }) => <p>{db.sum(n, 'BODY')}</p>);`,
    hand: `const Mail = ({ n }) => withDb(({ db }) => <p>{db.sum(n, 'BODY')}</p>);`,
    call: 'render(<Mail n={3} />)',
    value: '<p>13</p>',
  },
  'decorated-class': {
    macro: `@inject({ store }) class Till { total(n) { return store.sum(n, 'BODY'); } }`,
    hand: `class Till { total(n) { return store.sum(n, 'BODY'); } }`,
    call: 'new Till().total(3)',
    value: '13',
  },
  'decorated-members': {
    macro: `class Till {
      @inject({ db: store }) fee() { return db.sum(1); }
      @inject.around(withDb) total(n) { return db.sum(n + this.fee(), 'BODY'); }
    }`,
    hand: `class Till {
      fee() { return store.sum(1); }
      total(n) { return withDb(({ db }) => db.sum(n + this.fee(), 'BODY')); }
    }`,
    call: 'new Till().total(3)',
    value: '24',
  },
  'decorated-expression': {
    macro: `const Till = @inject({ store }) class {
      @inject.around(withDb) total(n) { return db.sum(store.sum(n), 'BODY'); }
    };`,
    hand: `const Till = class {
      total(n) { return withDb(({ db }) => db.sum(store.sum(n), 'BODY')); }
    };`,
    call: 'new Till().total(3)',
    value: '23',
  },
  parameters: {
    macro: `function total(n, db = store) { return parameters().db.sum(parameters().n, 'BODY'); }`,
    hand: `function total(n, db = store) { return { n, db }.db.sum({ n, db }.n, 'BODY'); }`,
    value: '13',
  },
  'loader-inject': {
    macro: (result) => `inject({ db: store }, async () => ${result})`,
    hand: (result) => `((db) => async () => ${result})(store)`,
    call: `db.sum(3, 'BODY')`,
    value: '13',
  },
  'loader-with-jsx': {
    macro: (result) => `inject({ db: store, unit: 'kg' }, async () => ${result})`,
    hand: (result) => `((db, unit) => async () => ${result})(store, 'kg')`,
    call: `render(<p>{db.sum(3, 'BODY') + unit}</p>)`,
    value: '<p>13kg</p>',
  },
  'loader-around': {
    macro: (result) => `inject.around(withDb, async () => ${result})`,
    hand: (result) => `async () => withDb(async ({ db }) => ${result})`,
    call: `db.sum(3, 'BODY')`,
    value: '13',
  },
  'loader-declaration': {
    macro: (result) =>
      `async function () { const { db } = inject.around(withDb); return ${result}; }`,
    hand: (result) => `async function () { return withDb(async ({ db }) => ${result}); }`,
    call: `db.sum(3, 'BODY')`,
    value: '13',
  },
};

const SERVER_NAMES = ['render', 'services', 'store', 'withDb'];

/** It has a side effect, and `sum` uses the body's marker, so that no minifier drops either. */
const serverModule = (marker) => `import { renderToStaticMarkup } from 'react-dom/server';
  (globalThis.loaded ??= []).push('${marker}');
  export const store = {
    base: 10,
    sum: (n, note) => (globalThis.loaded.push(note), store.base + n),
  };
  export const services = { db: store };
  export const withDb = (run) => run(services);
  export const render = renderToStaticMarkup;`;

/** What shows that a part of a page is in a bundle. The part is `page`, `module` or `body`. */
const marker = (author, name, part) => `MARK/${author}/${name}/${part}`;

/**
 * The files of one form by one author, `macro` or `hand`. The host has the `folder` of its pages,
 * what its loaders `give` for a value, and the rest of a `page` around a loader and an element.
 */
function filesOf(host, name, author) {
  const { [author]: code, call = 'await total(3)' } = FORMS[name];
  const id = `${author}-${name}`;
  const result = `(${host.give(`String(${call})`)})`;
  const [helpers, loader] =
    typeof code === 'string' ? [code, `async () => ${result}`] : ['', code(result)];
  const element = `<p id="${marker(author, name, 'page')}"><output id="value">{value}</output></p>`;
  const text = `${helpers}\n${host.page({ id, loader, element })}`;
  const used = SERVER_NAMES.filter((word) => new RegExp(`\\b${word}\\b`).test(text));
  const up = host.folder.replace(/[^/]+/g, '..');
  return {
    // Not named `.server`, so that a framework leaves a leak to the test, and goes on to build.
    [`backend/${id}.js`]: serverModule(marker(author, name, 'module')),
    [`${host.folder}/${id}.jsx`]: [
      author === 'macro' ? "import inject, { parameters } from 'inject.macro';" : '',
      `import { ${used.join(', ')} } from '${up}/backend/${id}.js';`,
      text.replaceAll('BODY', marker(author, name, 'body')),
    ].join('\n'),
  };
}

module.exports = { FORMS, filesOf, marker };
