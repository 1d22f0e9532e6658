// Sets up `projects/next`, and checks a build of it. CommonJS, so that scripts can use it too.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { outputs, serve, submit } = require('./next.js');
const { copyInto } = require('./projects.js');

/** `whole` adds the page that the plugin route cannot compile. */
function writeApp(project, { whole }) {
  fs.rmSync(project.path('app'), { recursive: true, force: true });
  copyInto(project, 'next');
  if (whole) copyInto(project, 'next-whole');
  const fonts = 'node_modules/next/dist/compiled/@vercel/og';
  const font = fs.readdirSync(project.path(fonts)).find((name) => name.endsWith('.ttf'));
  fs.copyFileSync(project.path(fonts, font), project.path('app/font.ttf'));
}

/** Throws unless the built app's pages, route handler and server actions all answer rightly. */
function checkApp(project, { whole }) {
  return serve(project, {}, async (url) => {
    const shows = async (page, expected) =>
      assert.deepEqual(await outputs(await fetch(url + page)), expected);
    const redirects = async (page, form, expected) =>
      assert.equal((await submit(url + page, form)).headers.get('location'), expected);

    await shows('/', { font: 'string', around: 'Page', live: '3', class: '20 cm', client: '3' });
    await shows('/old', { pages: 'string!' });
    assert.deepEqual(await (await fetch(`${url}/api`)).json(), ['GET/2', 'GET']);
    await redirects('/', 'declared', '/declared/1/form/sent');
    await redirects('/', 'closed', '/closed');
    if (!whole) return;
    await shows('/whole', { font: 'string', decorators: '4 cm measure/1 marked' });
    await redirects('/whole', 'closed', '/inline');
    await redirects('/whole', 'wrapped', '/wrapped/1/false');
    await redirects('/whole', 'nested', '/Page');
  });
}

module.exports = { checkApp, writeApp };
