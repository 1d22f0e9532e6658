// Vue and Svelte components, rendered on the server. The browser tests have the client.
import { Project } from '../../support/project.js';
import { installComponents, SVELTE_TEXTS, VUE_TEXTS } from '../support/components.js';
import { markedLines } from '../support/projects.js';

const MACRO = "import inject from 'inject.macro';";

let project;
beforeAll(() => {
  project = installComponents(new Project());
});
afterAll(() => project?.remove());

function render(...args) {
  const { html, stacks } = JSON.parse(project.run('node', ['server.mjs', ...args]));
  const found = html.matchAll(/<(?:output|button) id="([^"]+)"[^>]*>(.*?)<\//g);
  const decode = (text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
  return {
    texts: Object.fromEntries([...found].map(([, id, text]) => [id, decode(text)])),
    stacks,
  };
}

test.each(['vite dev', 'vite build', 'webpack', 'Rspack'])(
  "%s expands every kind of block, and maps it to the file's lines",
  (host) => {
    const { texts, stacks } = render(host);
    expect(texts).toEqual({ ...VUE_TEXTS, ...SVELTE_TEXTS });
    const places = ['Plain.vue', 'Runes.svelte'].map((file) => {
      const [line] = markedLines(project.read(`src/${file}`), 'The stack points here.');
      return expect.stringMatching(new RegExp(`^Error: on purpose\\n.*${file}:${line}:`));
    });
    expect(stacks).toEqual(places);
  },
);

test('Rollup expands Svelte components', () => {
  expect(render('Rollup', 'src/svelte-server.js').texts).toEqual(SVELTE_TEXTS);
});

test.each([
  [
    'a misuse in a later block',
    'Bad.vue',
    `<script>${MACRO}</script>\n<template>\n</template>\n<script setup>inject({ 'a-b': 1 }, () => 1)</script>`,
    'Bad.vue:4:24: inject.macro(bad-name)',
  ],
  [
    "a live name in Svelte's markup",
    'Bad.svelte',
    `<script>\n${MACRO}\nlet { x } = inject.live({ x: 1 });\n</script>\n<p title="x">x {{ x: 1 }.x + x}</p>`,
    'Bad.svelte:5:30: inject.macro(bad-position): "x" is a live name',
  ],
])("Vite reports %s at the file's own line", (_, file, source, message) => {
  const { status, output } = project
    .write({ [file]: source })
    .attempt('node', ['server.mjs', 'vite build', file]);
  expect(status).not.toBe(0);
  expect(output).toContain(message);
});
