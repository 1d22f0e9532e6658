import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build, nextConfig, serve } from '../support/next.js';
import { copyInto, installExample } from '../support/projects.js';
import { Project, root } from '../../support/project.js';
import { launchChromium } from '../../support/chromium.js';

const EXAMPLE = path.join(root, 'examples/next-app');

let project, browser, page;
beforeAll(async () => {
  project = installExample(copyInto(new Project(), EXAMPLE));
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  project?.remove();
});
beforeEach(async () => {
  copyInto(project, EXAMPLE);
  page = await browser.newPage();
  page.setDefaultTimeout(45_000);
});
afterEach(() => page?.close());

const button = (name) => page.getByRole('button', { name, exact: true });
const edit = (file, from, to) => {
  expect(project.read(file)).toContain(from);
  project.write({ [file]: project.read(file).replace(from, to) });
};

/** Waits until React has attached itself to the counter. */
function untilHydrated() {
  const isHydrated = (element) => Object.keys(element).some((key) => key.startsWith('__react'));
  return page.waitForFunction(`(${isHydrated})(document.querySelector('main > button') ?? {})`);
}

async function open(url) {
  expect((await page.goto(url, { timeout: 120_000 })).status()).toBe(200);
  await untilHydrated();
}

/** The dev server drops an edit made before the page has subscribed, and gives no sign of when. */
async function untilEditsArrive() {
  const source = project.read('app/counter.tsx');
  for (let attempt = 1; ; attempt++) {
    project.write({ 'app/counter.tsx': source.replace('<button', `<button id="edit${attempt}"`) });
    try {
      await page.locator(`#edit${attempt}`).waitFor({ timeout: attempt * 3000 });
      return await untilHydrated();
    } catch (error) {
      if (attempt === 5) throw error;
    }
  }
}

test('the example builds with type checking, hydrates, and runs its actions and handler', async () => {
  const built = build(project, 'turbopack');
  expect(built).toMatchObject({ status: 0, output: expect.stringContaining('Running TypeScript') });

  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await serve(project, {}, async (url, log) => {
    await open(url);
    await button('Likes: 0').click();
    await button('Likes: 1').waitFor();

    await page.getByLabel('Note').fill('Buy tea');
    await button('Add').click();
    await page.getByRole('listitem').nth(1).waitFor();
    const notes = ['Read the manual', 'Buy tea'];
    expect(await page.getByRole('listitem').allTextContents()).toEqual(notes);
    expect(await (await fetch(`${url}/api/notes`)).json()).toEqual(notes);
    // The action updated the page in place.
    expect(await button('Likes: 1').count()).toBe(1);

    await page.context().addCookies([{ name: 'user', value: 'ada', url }]);
    await button('Clear').click();
    await page.waitForURL(`${url}/cleared`);
    expect(await (await fetch(`${url}/api/notes`)).json()).toEqual([]);
    for (let tries = 0; tries < 100 && !log().includes('cleared'); tries++) await sleep(100);
    expect(log()).toContain('ada cleared the notes');
  });
  expect(errors).toEqual([]);
});

test.each([
  ['withInject', 'turbopack'],
  ['withInject', 'webpack'],
  ['plugin', 'turbopack'],
])('Fast Refresh keeps state, with %s and %s', async (route, bundler) => {
  if (route === 'plugin') project.write({ 'next.config.ts': nextConfig(route) });
  await serve(project, { dev: bundler }, async (url) => {
    await open(url);
    await untilEditsArrive();
    await button('Likes: 0').click();
    await button('Likes: 1').waitFor();

    edit('app/counter.tsx', "label: 'Likes', step: 1", "label: 'Stars', step: 10");
    const edited = page.getByRole('button', { name: 'Stars' });
    expect(await edited.textContent()).toBe('Stars: 1');
    await edited.click();
    await button('Stars: 11').waitFor();

    // A file that had no macro when the server first saw it gains one.
    edit('app/layout.tsx', 'export default', "import inject from 'inject.macro';\nexport default");
    edit('app/layout.tsx', '{children}<', "{children}<p>{inject({ a: 'New' }, () => a)()}</p><");
    await page.getByText('New', { exact: true }).waitFor();
    expect(await edited.textContent()).toBe('Stars: 11');
  });
});
