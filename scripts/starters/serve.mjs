// Runs a starter's server, and reads its page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { root, userEnvironment } from '../../__tests__/support/project.js';

export const OFFLINE = {
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(root, '__tests__/hosts/support/offline.js'))}`,
};

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function fetchText(url) {
  return (await fetch(url)).text();
}

/** The text of the page's `<output>`, once its scripts have made one. */
export async function render(url) {
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  const executablePath =
    process.env.CHROMIUM_PATH ?? candidates.find((file) => fs.existsSync(file));
  if (!executablePath)
    throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  try {
    const page = await browser.newPage();
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    const text = page.goto(url, { timeout: 120_000 }).then(() => page.textContent('output'));
    return await Promise.race([text, failure]);
  } finally {
    await browser.close();
  }
}

/** Runs a script for as long as `read(url)` takes. `flags(port)` are its arguments. */
export async function serve(project, script, flags, read) {
  const port = String(await freePort());
  const child = spawn('npm', ['run', script, '--', ...flags(port)], {
    cwd: project.dir,
    env: { ...userEnvironment(), ...OFFLINE, PORT: port },
    // A process group of its own, so that what it starts ends with it.
    detached: true,
  });
  const closed = once(child, 'close');
  const stop = () => child.exitCode === null && !child.signalCode && process.kill(-child.pid, 9);
  process.once('exit', stop);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  try {
    const url = `http://127.0.0.1:${port}`;
    for (let tries = 0; !(await fetch(url).catch(() => false)); tries++) {
      if (tries === 1200 || child.exitCode !== null) throw new Error('The server did not start.');
      await sleep(100);
    }
    return await read(url);
  } catch (error) {
    throw new Error(`${error.message}\n\n${script} printed:\n${log}`, { cause: error });
  } finally {
    process.off('exit', stop);
    stop();
    await closed;
  }
}
