// Vue and Svelte components, and all that Vite compiles apart from the app.
import { installComponents, SVELTE_TEXTS, VUE_TEXTS } from '../support/components.js';
import { copyInto } from '../support/projects.js';
import { Project } from '../../support/project.js';
import { launchChromium } from '../../support/chromium.js';
import { edit, serveVite, shows, visit } from '../../support/page.js';

const SIDE_BUILDS = {
  inline: 'page',
  dependency: 'CHF 80 injected',
  badge: 'new',
  worker: 'outer inner',
};

let project, browser;
beforeAll(async () => {
  project = installComponents(new Project());
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  project?.remove();
});
beforeEach(() => copyInto(project, 'components'));

async function showsAndCounts(page) {
  await shows(page, { ...VUE_TEXTS, ...SVELTE_TEXTS, ...SIDE_BUILDS });
  await page.click('#vue');
  await page.click('#svelte');
  await shows(page, { vue: '2/2', svelte: 'clicks 2/5' });
}

test('a build expands components, dependencies, workers and inline scripts', async () => {
  project.run('vite', ['build']);
  await serveVite(project, 'preview', {}, (url) => visit(browser, url, showsAndCounts));
});

test('so does the dev server, through edits and a change of options', async () => {
  await serveVite(project, 'dev', {}, (url, log) =>
    visit(browser, url, async (page) => {
      await showsAndCounts(page);
      expect(project.read('node_modules/.vite/deps/_metadata.json')).toContain('"prices"');

      // As by hand, an edit of a Vue template alone keeps the state.
      edit(project, 'src/Both.vue', '{{ count }}/', '{{ count }} of ');
      await shows(page, { vue: '2 of 2' });
      edit(project, 'src/Both.vue', 'factor: 10', 'factor: 100');
      edit(project, 'src/Legacy.svelte', 'factor: 2', 'factor: 3');
      await shows(page, {
        'vue-both': '400kg! 1 net',
        'svelte-legacy': '109',
        svelte: 'clicks 2/5',
      });
      expect(log()).not.toMatch(/warn|error|reload/i);
    }),
  );

  // The config file is as it was, and the dependencies are in the cache.
  const OPTIONS = JSON.stringify({ globals: ['name'] });
  await serveVite(project, 'dev', { OPTIONS }, (url) =>
    visit(browser, url, (page) => shows(page, { dependency: 'CHF 80 global' })),
  );
});
