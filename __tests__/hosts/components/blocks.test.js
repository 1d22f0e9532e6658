// Which text of a Vue or Svelte file is a script block. The host tests run whole components.
import { expandSource } from '../../../dist/hosts/shared/source.js';

const MACRO = "import inject from 'inject.macro';";
const USE = 'result = inject({ a: 1 }, () => a)();';
const LIVE = `<script>${MACRO} let { value } = inject.live(o);</script>`;

const expand = (source, file) => expandSource(source, file, { overridable: false, globals: [] });

test.each([
  ['a.vue', "\uFEFF<template>\r\n<p>{{ a <b }} <br> it's</p></template>\r\n"],
  ['a.vue', '<template lang="pug">p <script></template><docs><script>x</script></docs>'],
  ['a.vue', '<template><p v-pre>{{ x</p><textarea><template></textarea></template>'],
  ['a.vue', `<template><div :a="x > 1 && '</template>'" /><Link>a</Link></template>`],
  ['a.vue', `<!-- <script>${MACRO} inject()</script> -->`],
  ['a.svelte', "{#if a <b}<p>it's {x ? '}' : `${'{'}`}</p>{:else}<li>a<li>b{/if}"],
  ['a.svelte', '<input value={a > b}>{text.replace(/[{"]/, "")}'],
  ['a.svelte', `<svelte:head><script>${MACRO} inject()</script></svelte:head>`],
])('in %s, the script after %j is expanded, and the rest is kept', (file, markup) => {
  const style = '</script><style>a { b {}}</style>';
  const { code } = expand(`${markup}<script>${MACRO} ${USE} // end${style}`, file);
  const [start, end] = [`${markup}<script>`.length, -style.length];
  expect([code.slice(0, start), code.slice(end)]).toEqual([`${markup}<script>`, style]);
  expect(new Function(`let result; ${code.slice(start, end)} return result;`)()).toBe(1);
});

test("the instance's block sees a macro that the module's block requires", () => {
  const source = `<script>const { inject } = require('inject.macro')</script><script setup>${USE}</script>`;
  const [, script] = /<script setup>(.*)<\/script>/.exec(expand(source, 'a.vue').code);
  expect(new Function(`let result; ${script} return result;`)()).toBe(1);
});

test.each([
  '<input bind:value>',
  '<input {value}>',
  '<p use:value></p>',
  '{f(1, a ? value : 2)}',
  "{`it's ${value}, isn't it`}",
  '{$value}',
])("a live name in Svelte's %s is refused where it stands", (markup) => {
  const column = markup.search(/(?<!\$)value|\$value/) + 1;
  expect(() => expand(`${LIVE}\n${markup}`, 'a.svelte')).toThrow(
    `a.svelte:2:${column}: inject.macro(bad-position): "value" is a live name`,
  );
});

test('a word that is no variable is not taken for a live name', () => {
  const markup = `<input bind:value={o.value} class:value-x>value {f({ value: 'value' }, o?.value)}`;
  expect(expand(LIVE + markup, 'a.svelte').code).toContain(markup);
});

test.each([
  ['a.vue', '<template>{{ inject({ a: 1 }, () => a)() }}</template>'],
  ['a.vue', '<template><p @click="inject.live(o, () => a++)" /></template>'],
  ['a.svelte', '{inject({ a: 1 }, () => a)()}'],
])('in %s, the macro in %s is refused where it stands', (file, markup) => {
  expect(() => expand(`<script setup>${MACRO}</script>\n${markup}`, file)).toThrow(
    `${file}:2:${markup.indexOf('inject') + 1}: inject.macro(bad-position): inject is a macro`,
  );
});
