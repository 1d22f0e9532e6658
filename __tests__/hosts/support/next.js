// Installs, builds and serves Next.js apps. CommonJS, so that scripts can use it too.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const { setTimeout: sleep } = require('node:timers/promises');
const { userEnvironment } = require('../../support/project.js');
const { versionOf } = require('./projects.js');

const NEXT = 'node_modules/next/dist/bin/next';
const OFFLINE = { NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('./offline.js'))}` };

function installNext(project, version, ...others) {
  const react = version.startsWith('14.') ? 18 : 19;
  const types = ['typescript@5', '@types/node@20', `@types/react@${react}`];
  const next = [`next@${version}`, `react@${react}`, `react-dom@${react}`];
  return project.install(...next, ...types, ...others);
}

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

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilListening(port, child) {
  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    const socket = net.connect(port, '127.0.0.1');
    try {
      return await once(socket, 'connect');
    } catch {
      await sleep(100);
    } finally {
      socket.destroy();
    }
  }
  throw new Error('The server did not start.');
}

/** Runs `next start`, or `next dev` if given a bundler, for as long as `use(url)` takes. */
async function serve(project, { dev }, use) {
  const port = await freePort();
  const command = dev ? ['dev', ...bundlerFlags(project, dev)] : ['start'];
  const child = spawn(process.execPath, [NEXT, ...command, '-H', '127.0.0.1', '-p', port], {
    cwd: project.dir,
    env: { ...userEnvironment(), ...OFFLINE },
    // A process group of its own, so that its workers end with it.
    detached: true,
  });
  const closed = once(child, 'close');
  const stop = () => child.exitCode === null && !child.signalCode && process.kill(-child.pid, 9);
  process.once('exit', stop);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  try {
    await untilListening(port, child);
    return await use(`http://127.0.0.1:${port}`);
  } catch (error) {
    throw new Error(`${error.stack}\n\nThe server printed:\n${log}`, { cause: error });
  } finally {
    process.off('exit', stop);
    stop();
    await closed;
  }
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

module.exports = { build, installNext, nextConfig, outputs, serve, submit };
