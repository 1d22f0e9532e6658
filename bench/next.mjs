// Next.js by each route, beside the same app expanded by hand.
import { rmSync } from 'node:fs';
import { build, installNext, nextConfig, serve } from '../__tests__/hosts/support/next.js';
import { Project } from '../__tests__/support/project.js';
import { app } from './next-app.mjs';
import { writeNothing } from './nothing.mjs';
import { median, ratioOf } from './rounds.mjs';

const HAND = 'by hand';
const NOTHING = 'a plugin that does nothing';
const IDLE_LOADER = 'a loader that does nothing';
const PLUGIN = 'the plugin';
const LOADER = 'withInject';
const BABEL = 'the Babel macro';

// Checking types is the same work on every route, and would only hide the difference.
const CONFIG = { typescript: { ignoreBuildErrors: true } };

const ROUTES = {
  [HAND]: () => ({ 'next.config.mjs': nextConfig('none', CONFIG) }),
  [NOTHING]: () => ({
    'next.config.mjs': nextConfig('plugin', CONFIG).replace('inject.macro/swc-plugin', 'nothing'),
  }),
  [IDLE_LOADER]: () => ({
    'idle-loader.cjs': 'module.exports = (text) => text;',
    'next.config.mjs': `export default {
      ...${JSON.stringify(CONFIG)},
      turbopack: { rules: { '*.tsx': { condition: { content: /inject[.]macro/ }, loaders: ['./idle-loader.cjs'] } } },
    };`,
  }),
  [PLUGIN]: () => ({ 'next.config.mjs': nextConfig('plugin', CONFIG) }),
  [LOADER]: () => ({ 'next.config.mjs': nextConfig('withInject', CONFIG) }),
  [BABEL]: () => ({
    ...ROUTES[HAND](),
    '.babelrc': { presets: ['next/babel'], plugins: ['macros'] },
  }),
};

/** Leaves nothing of the last run, and returns what makes an edit. */
function setUp(project, route, { modules, share }) {
  for (const name of ['app', '.next', '.swc', '.babelrc']) {
    rmSync(project.path(name), { recursive: true, force: true });
  }
  const files = (edit) => app(modules, share, edit, [HAND, NOTHING, IDLE_LOADER].includes(route));
  project.write({ ...files(0), ...ROUTES[route]() });
  return () => project.write({ 'app/part0.tsx': files(1)['app/part0.tsx'] });
}

async function timed(action) {
  const start = performance.now();
  const html = await action();
  return { seconds: (performance.now() - start) / 1000, page: /<main>.*<\/main>/.exec(html)[0] };
}

function timeBuild(project, bundler) {
  return timed(() => {
    const { status, output } = build(project, bundler, { warm: true });
    if (status !== 0) throw new Error(output);
    return project.read('.next/server/app/index.html');
  });
}

const RUNS = {
  'Cold build': timeBuild,
  async 'Rebuild after an edit'(project, bundler, edit) {
    await timeBuild(project, bundler);
    edit();
    return timeBuild(project, bundler);
  },
  'First page under next dev': (project, bundler) =>
    timed(() => serve(project, { dev: bundler }, async (url) => (await fetch(url)).text())),
};

const USUAL = { run: 'Cold build', bundler: 'Turbopack', modules: 200, share: 'a tenth' };

const SCENARIOS = [
  {
    routes: [NOTHING, PLUGIN, IDLE_LOADER, LOADER, BABEL],
    limits: { [PLUGIN]: 1.25, [LOADER]: 1.1 },
  },
  { share: 'all', routes: [PLUGIN, LOADER], limits: { [LOADER]: 1.3 } },
  { modules: 2000 },
  { run: 'Rebuild after an edit' },
  { run: 'First page under next dev' },
  { bundler: 'webpack' },
].map((changes) => ({ ...USUAL, routes: [PLUGIN, LOADER, BABEL], limits: {}, ...changes }));

const nameOf = ({ run, bundler, modules, share }) =>
  `${run}, ${bundler}, ${modules} modules, ${share} with the macro`;

async function measureScenario(project, scenario, rounds) {
  const routes = [HAND, ...scenario.routes];
  const times = Object.fromEntries(routes.map((route) => [route, []]));
  const run = (route) =>
    RUNS[scenario.run](project, scenario.bundler.toLowerCase(), setUp(project, route, scenario));
  // Not timed: it brings Next's files into memory, and gives the page that all must match.
  const expected = (await run(HAND)).page;
  for (let round = 0; round < rounds; round++) {
    for (const index of routes.keys()) {
      const route = routes[(index + round) % routes.length];
      const { seconds, page } = await run(route);
      if (page !== expected) throw new Error(`With ${route}, another page was rendered.`);
      times[route].push(seconds);
    }
  }
  const row = (route, rival, limit) => ({
    work: `${nameOf(scenario)}: ${route}`,
    beside: `${rival}, ${median(times[rival]).toFixed(1)} s`,
    limit,
    ratio: ratioOf(times[route], times[rival]),
    note: `${median(times[route]).toFixed(1)} s`,
  });
  const rows = scenario.routes.map((route) => row(route, HAND, scenario.limits[route]));
  return routes.includes(BABEL) ? [...rows, row(PLUGIN, BABEL, 1)] : rows;
}

export async function measure({ rounds, only = /(?:)/ }) {
  const scenarios = SCENARIOS.filter((each) => only.test(nameOf(each)));
  if (scenarios.length === 0) return [];
  const project = new Project();
  try {
    installNext(project, 'latest', 'babel-plugin-macros@3');
    project.write({ 'node_modules/nothing/package.json': { main: 'nothing.wasm' } });
    writeNothing(project.path('node_modules/nothing'));
    const rows = [];
    for (const each of scenarios) rows.push(...(await measureScenario(project, each, rounds)));
    return rows;
  } finally {
    project.remove();
  }
}
