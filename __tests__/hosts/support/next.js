// Installs, builds and serves Next.js apps. CommonJS, so that scripts can use it too.
const fs = require('node:fs');
const { versionOf } = require('./projects.js');
const { withServer } = require('./server.js');

const NEXT = 'node_modules/next/dist/bin/next';
const OFFLINE = { NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('./offline.js'))}` };

function installNext(project, version, ...others) {
  const react = version.startsWith('14.') ? 18 : 19;
  const types = ['typescript@5', '@types/node@20', `@types/react@${react}`];
  const next = [`next@${version}`, `react@${react}`, `react-dom@${react}`];
  return project.install(...next, ...types, ...others);
}

/** Most of a small webpack build is Next tracing its own server's files, which only a deployment uses. */
const UNTRACED = { outputFileTracingExcludes: { 'next-server': ['**/*'] } };

/** The text of a `next.config.mjs`. The route is `withInject`, `plugin` or `none`. */
function nextConfig(route, config = {}, options = {}) {
  const swcPlugins = route === 'plugin' ? [['inject.macro/swc-plugin', options]] : undefined;
  const text = JSON.stringify({ ...config, experimental: { ...config.experimental, swcPlugins } });
  if (route !== 'withInject') return `export default ${text};`;
  return `import { withInject } from 'inject.macro/next';
    export default withInject(${text}, ${JSON.stringify(options)});`;
}

function bundlerFlags(project, bundler) {
  if (bundler === 'default') return [];
  // Before 16 webpack is the default, and has no flag.
  return bundler === 'webpack' && parseInt(versionOf(project, 'next')) < 16 ? [] : [`--${bundler}`];
}

/** Builds from nothing, unless `warm`, and returns how it ended. */
function build(project, bundler, { warm, env } = {}) {
  if (!warm) fs.rmSync(project.path('.next'), { recursive: true, force: true });
  const args = [NEXT, 'build', ...bundlerFlags(project, bundler)];
  return project.attempt(process.execPath, args, { env: { ...OFFLINE, ...env } });
}

/** Runs `next start`, or `next dev` if given a bundler, for as long as `use(url)` takes. */
function serve(project, { dev, env }, use) {
  const command = dev ? ['dev', ...bundlerFlags(project, dev)] : ['start'];
  return withServer(project, [NEXT, ...command, '-H', '127.0.0.1'], { ...OFFLINE, ...env }, use);
}

const ENTITIES = { quot: '"', amp: '&', lt: '<', gt: '>', '#x27': "'" };
const decode = (html) => html.replace(/&(quot|amp|lt|gt|#x27);/g, (_, name) => ENTITIES[name]);

/** The text of each `<output id="...">` in a response. */
async function outputs(response) {
  const html = await response.text();
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  const found = html.matchAll(/<output id="([^"]+)">(.*?)<\/output>/g);
  return Object.fromEntries([...found].map(([, id, text]) => [id, decode(text)]));
}

/** Submits the form of that id, as a browser without JavaScript does. */
async function submit(url, id) {
  const html = await (await fetch(url)).text();
  const [form] = new RegExp(`<form id="${id}".*?</form>`).exec(html);
  const body = new FormData();
  for (const [input] of form.matchAll(/<input [^>]*>/g)) {
    const attribute = (name) => decode(new RegExp(` ${name}="([^"]*)"`).exec(input)?.[1] ?? '');
    body.append(attribute('name'), attribute('value'));
  }
  const headers = { origin: new URL(url).origin };
  return fetch(url, { method: 'POST', body, headers, redirect: 'manual' });
}

module.exports = { UNTRACED, build, installNext, nextConfig, outputs, serve, submit };
