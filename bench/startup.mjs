// An app of 500 modules, a tenth of them with the macro, beside the same app written by hand.
import { performance } from 'node:perf_hooks';
import { Project } from '../__tests__/support/project.js';
import { median, ratioOf } from './rounds.mjs';

const MODULES = 500;

function plainModule(n) {
  const imports = [2 * n + 1, 2 * n + 2].filter((each) => each < MODULES);
  return `${imports.map((each) => `import { total${each} } from './m${each}.js';`).join('\n')}

export class Store${n} {
  #items = new Map();
  add(item) {
    this.#items.set(item.id, item);
    return { kind: 'added', item };
  }
  async find(key, value) {
    return [...this.#items.values()].filter((item) => item[key] === value);
  }
}

export function label${n}(event) {
  return event.kind === 'added' ? (event.item.owner?.name ?? event.item.tags.join()) : event.id;
}

const below = ${[...imports.map((each) => `total${each}()`), 0].join(' + ')};
`;
}

const SHARED = `
const settings = { rate: 2, currency: 'EUR' };
const withFee = (run) => run({ fee: 1 });`;

const USES = {
  macro: `import inject from 'inject.macro';${SHARED}
const gross = inject({ rate: settings.rate }, (price) => price * rate);
const format = inject(settings, ['currency'], (price) => price + currency);
const charge = inject.around(withFee, (price) => gross(price) + fee);`,
  hand: `${SHARED}
const gross = ((rate) => (price) => price * rate)(settings.rate);
const format = (({ currency }) => (price) => price + currency)(settings);
const charge = (price) => withFee(({ fee }) => gross(price) + fee);`,
};

function app(kind) {
  const modules = Array.from({ length: MODULES }, (_, n) => {
    const [use, own] = n % 10 ? ['', '1'] : [USES[kind], `format(charge(${n})).length`];
    return [
      `${kind}/m${n}.js`,
      `${plainModule(n)}${use}\nexport const total${n} = () => below + ${own};\n`,
    ];
  });
  const main = "import { total0 } from './m0.js';\nconsole.log(total0());";
  return { ...Object.fromEntries(modules), [`${kind}/main.js`]: main };
}

const IDLE_HOOKS = `
import module from 'node:module';
const load = (url, context, next) => next(url, context);
if (module.registerHooks) module.registerHooks({ load });
else module.register('data:text/javascript,export const load = ' + load);`;

/** `BENCH_NODE=<path>` measures another release of Node. */
export async function measure({ rounds }) {
  const node = process.env.BENCH_NODE ?? process.execPath;
  const project = new Project({
    'package.json': { type: 'module' },
    'idle.js': IDLE_HOOKS,
    ...app('macro'),
    ...app('hand'),
  });
  const register = ['--import', 'inject.macro/register', 'macro/main.js'];
  const jobs = {
    bare: [['hand/main.js']],
    idle: [['--import', './idle.js', 'hand/main.js']],
    warm: [register],
    cold: [register, { INJECT_MACRO_CACHE: '0' }],
  };
  try {
    project.link();
    const expected = project.run(node, ...jobs.bare);
    const time = ([args, env]) => {
      const start = performance.now();
      const printed = project.run(node, args, { env });
      if (printed !== expected) throw new Error(`The apps differ: ${printed} and ${expected}`);
      return performance.now() - start;
    };
    const round = () => Object.entries(jobs).map(([, job]) => time(job));
    // The first round fills the caches. A start is short, so each round counts three times.
    const [, ...times] = Array.from({ length: 3 * rounds + 1 }, round);
    const [bare, idle, warm, cold] = Object.keys(jobs).map((_, i) => times.map((each) => each[i]));

    const version = project.run(node, ['--version']).trim();
    const work = `Start of ${MODULES} modules, a tenth with the macro, Node ${version}`;
    const beside = 'By hand, under hooks that do nothing';
    const ms = (values) => `${median(values).toFixed(0)} ms`;
    return [
      { work, beside, ratio: ratioOf(warm, idle), limit: 1.3, note: ms(warm) },
      {
        work: 'The same, with nothing in the cache',
        beside,
        ratio: ratioOf(cold, idle),
        note: ms(cold),
      },
      {
        work: beside,
        beside: 'By hand, with no hooks',
        ratio: ratioOf(idle, bare),
        note: ms(idle),
      },
    ];
  } finally {
    project.remove();
  }
}
