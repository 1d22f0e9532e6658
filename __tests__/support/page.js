// What the tests do with a page, and with the server behind it.
import { withServer } from '../hosts/support/server.js';

/** Runs `vite dev` or `vite preview` for as long as `use(url, log)` takes. */
export function serveVite(project, command, env, use) {
  const args = ['node_modules/vite/bin/vite.js', command, '--host', '127.0.0.1', '--strictPort'];
  return withServer(project, args, env, use);
}

export function edit(project, file, from, to) {
  expect(project.read(file)).toContain(from);
  project.write({ [file]: project.read(file).replaceAll(from, to) });
}

/** Opens a page for as long as `use(page)` takes. It must throw nothing. */
export async function visit(browser, url, use) {
  const page = await browser.newPage();
  page.setDefaultTimeout(45_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  try {
    await page.goto(url, { timeout: 120_000 });
    await use(page);
  } finally {
    await page.close();
    expect(errors).toEqual([]);
  }
}

/** Waits until the elements with these ids have these texts. */
export async function shows(page, expected) {
  const ids = Object.keys(expected);
  const read = `Object.fromEntries(${JSON.stringify(ids)}.map((id) =>
    [id, document.getElementById(id)?.textContent.trim()]))`;
  const isShown = `JSON.stringify(${read}) === ${JSON.stringify(JSON.stringify(expected))}`;
  // After a timeout, the comparison says more than the error would.
  await page.waitForFunction(isShown).catch(() => {});
  expect(await page.evaluate(read)).toEqual(expected);
}
