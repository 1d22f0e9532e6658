import { build, serve } from '../hosts/support/next.js';
import { copyInto } from '../hosts/support/projects.js';
import { NEXT_TOOLS } from '../hosts/support/tools.js';
import { Project } from '../support/project.js';
import { launchChromium } from '../support/chromium.js';
import { edit, serveVite, shows, visit } from '../support/page.js';

let project, browser;
beforeAll(async () => {
  project = new Project().share(...NEXT_TOOLS);
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  project?.remove();
});
beforeEach(() => copyInto(project, 'react-compiler'));

const texts = (n, unit = 'kg') => ({
  list: `${n}${unit}${n + 1}${unit}`,
  listed: `${n * 10}`,
  inferred: `${n + 10}`,
  live: `${n * 10}!`,
  liveDeclared: `${n - 10}`,
  around: `${n * 2}`,
  aroundDeclared: `${1 + n + 5}`,
  parameters: `${n}g`,
  decorated: `#${n * 2}7`,
  hooks: `${n},3,4 ${100 + n * 2}`,
});

async function countsAndMemoises(page) {
  await page.locator('body[data-ready]').waitFor();
  await shows(page, { add: 'Count 1', ...texts(1) });
  await page.evaluate('renders = {}');
  await page.click('#add');
  await page.click('#hand-add');
  await shows(page, { add: 'Count 3', 'hand-add': 'Count 3', ...texts(3) });

  const renders = await page.evaluate('renders');
  const memoised = (prefix) =>
    ['app', ...Object.keys(texts(0))].filter((id) => !renders[prefix + id]);
  // Both outcomes occur, so the compiler is on and the probes count.
  expect(memoised('hand-')).toEqual(expect.arrayContaining(['app', 'list', 'parameters', 'hooks']));
  expect(memoised('hand-')).not.toContain('decorated');
  expect(memoised('')).toEqual(expect.arrayContaining(memoised('hand-')));
}

/** A dev server drops an edit made before the page has subscribed, and gives no sign of when. */
async function untilEditsArrive(page) {
  const source = project.read('src/app.jsx');
  for (let attempt = 1; ; attempt++) {
    project.write({ 'src/app.jsx': source.replace('<main', `<main id="edit${attempt}"`) });
    try {
      return await page.locator(`#edit${attempt}`).waitFor({ timeout: attempt * 3000 });
    } catch (error) {
      if (attempt === 5) throw error;
    }
  }
}

async function keepsStateThroughAnEdit(page) {
  await untilEditsArrive(page);
  await countsAndMemoises(page);
  edit(project, 'src/forms.jsx', "{ unit: 'kg' }", "{ unit: 'lb' }");
  await shows(page, { add: 'Count 3', ...texts(3, 'lb') });
  edit(project, 'src/forms.jsx', "{ label: 'Count' }", "{ label: 'Sum' }");
  await shows(page, { add: 'Sum 3' });
  await page.click('#add');
  await shows(page, { add: 'Sum 5', ...texts(5, 'lb') });
}

describe.each(['plugin-react 5', 'plugin-react 6', "plugin-react 6 with Oxc's compiler"])(
  'Vite with %s listed first',
  (REACT) => {
    test('builds every form', async () => {
      project.run('vite', ['build'], { env: { REACT } });
      await serveVite(project, 'preview', { REACT }, (url) =>
        visit(browser, url, countsAndMemoises),
      );
    });

    test('keeps state through an edit', () =>
      serveVite(project, 'dev', { REACT }, (url) => visit(browser, url, keepsStateThroughAnEdit)));
  },
);

describe('Next.js', () => {
  test('builds every form', async () => {
    expect(build(project, 'turbopack')).toMatchObject({ status: 0 });
    await serve(project, {}, (url) => visit(browser, url, countsAndMemoises));
  });

  test.each(['turbopack', 'webpack'])('keeps state through an edit, with %s', (dev) =>
    serve(project, { dev }, (url) => visit(browser, url, keepsStateThroughAnEdit)),
  );
});
