// `next build` of an app of 200 modules, by each route, beside the same app expanded by hand.
import { build, installNext, nextConfig } from '../__tests__/hosts/support/next.js';
import { Project } from '../__tests__/support/project.js';
import { median } from './rounds.mjs';

const MODULES = 200;
const BUNDLERS = { turbopack: 'Turbopack', webpack: 'webpack' };
const ROUTES = { withInject: 'withInject', plugin: 'the plugin' };

/** One module, as a macro user and as a patient person would write it. Every second is a client's. */
function component(index, byHand) {
  const isClient = index % 2 === 0;
  const format = `(price: number): string => \`\${(price * rate).toFixed(2)} \${currency}\``;
  const body = `
    const [count, setCount] = ${isClient ? 'useState(0)' : '[0, undefined]'};
    const total = items.reduce((sum, item) => sum + item.price, count);
    return (
      <section className={theme} onClick={setCount && (() => setCount(count + 1))}>
        <h2>Part ${index}</h2>
        <ul>{items.map((item) => <li key={item.name}>{item.name}: {format(item.price)}</li>)}</ul>
        <p>{format(total)}</p>
      </section>
    );`;
  return `${isClient ? "'use client';\nimport { useState } from 'react';" : ''}
    ${byHand ? '' : "import inject from 'inject.macro';"}
    import { withTheme } from './theme';

    interface Props { items: { name: string; price: number }[] }

    const format = ${
      byHand
        ? `((rate: number, currency: string) => ${format})(${index}, 'EUR')`
        : `inject({ rate: ${index}, currency: 'EUR' }, ${format})`
    };

    export function Part${index}({ items }: Props) {
      ${
        byHand
          ? `return withTheme(({ theme }) => { ${body} });`
          : `const { theme } = inject.around(withTheme); ${body}`
      }
    }`;
}

function app(byHand) {
  const indexes = [...Array(MODULES).keys()];
  return {
    ...Object.fromEntries(indexes.map((i) => [`app/part${i}.tsx`, component(i, byHand)])),
    'app/theme.ts': "export const withTheme = (run) => run({ theme: 'dark' });",
    'app/layout.tsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.tsx': `${indexes.map((i) => `import { Part${i} } from './part${i}';`).join('\n')}
      const items = [{ name: 'tea', price: 2 }];
      export default () => <main>${indexes.map((i) => `<Part${i} items={items} />`).join('')}</main>;`,
  };
}

/** Builds with no `.next` folder, and returns the seconds taken and the page that was rendered. */
function timeBuild(project, route, bundler) {
  // Checking types is the same work on every route, and would only hide the difference.
  const config = nextConfig(route, { typescript: { ignoreBuildErrors: true } });
  project.write({ ...app(route === 'none'), 'next.config.mjs': config });
  const start = performance.now();
  const { status, output } = build(project, bundler);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(output);
  return { seconds, page: /<main>.*<\/main>/.exec(project.read('.next/server/app/index.html'))[0] };
}

function measureBundler(project, bundler, rounds) {
  const routes = ['none', ...Object.keys(ROUTES)];
  const times = Object.fromEntries(routes.map((route) => [route, []]));
  // Not timed: it brings Next's files into memory, and gives the page that all must match.
  const expected = timeBuild(project, 'none', bundler).page;
  for (let round = 0; round < rounds; round++) {
    for (const index of routes.keys()) {
      const route = routes[(index + round) % routes.length];
      const { seconds, page } = timeBuild(project, route, bundler);
      if (page !== expected) throw new Error(`The route ${route} rendered another page.`);
      times[route].push(seconds);
    }
  }
  return Object.entries(ROUTES).map(([route, name]) => ({
    work: `\`next build\` of ${MODULES} modules, ${BUNDLERS[bundler]} and ${name}`,
    beside: 'the same app expanded by hand',
    limit: 1.1,
    ratio: median(times[route]) / median(times.none),
    note: `${median(times[route]).toFixed(1)} s`,
  }));
}

export async function measure({ rounds, bundlers = Object.keys(BUNDLERS) }) {
  const project = new Project();
  try {
    installNext(project, 'latest');
    return bundlers.flatMap((bundler) => measureBundler(project, bundler, rounds));
  } finally {
    project.remove();
  }
}
