// Runs a starter's server, and reads its page.
import path from 'node:path';
import { launchChromium } from '../../__tests__/support/chromium.js';
import { withCommand } from '../../__tests__/hosts/support/server.js';
import { root } from '../../__tests__/support/project.js';

export const OFFLINE = {
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(root, '__tests__/hosts/support/offline.js'))}`,
};

export async function fetchText(url) {
  return (await fetch(url)).text();
}

/** The text of the page's `<output>`, once its scripts have made one. */
export async function render(url) {
  const browser = await launchChromium();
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
export function serve(project, script, flags, read) {
  return withCommand(
    project,
    (port) => ['npm', 'run', script, '--', ...flags(port)],
    OFFLINE,
    read,
  );
}
