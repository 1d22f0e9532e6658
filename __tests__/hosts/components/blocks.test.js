// Which text of a Vue, Svelte or Astro file is a script block. The host tests run whole components.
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
  ['a.svelte', '{/* value */ `value ${o.value} inject()`}'],
  ['a.astro', "{list.map(() => <li class='value' data-value>The value: {o.value}</li>)}"],
  ['a.astro', '{a <b ? <>value</> : /* value */ <br><code>inject(a, b)</code>} value'],
  ['a.astro', '{a && <a>http://host</a>} value'],
  ['a.astro', '{list.map(() => { return <style>a { value }</style>; })}'],
  ['a.astro', '<p title="{value}" />'],
  ['a.astro', `<Code code=\`<b><script>${MACRO} ${USE}</script>\` />`],
])('in %s, the text in %s is no code', (file, markup) => {
  const script = file === 'a.astro' ? LIVE.replace(/<\/?script>/g, '---\n') : LIVE;
  expect(expand(script + markup, file).code).toContain(markup);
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

describe('Astro', () => {
  const withLive = (rest) => `---\n${MACRO} let { value } = inject.live(o);\n${rest}`;

  test.each([
    'const text = `\n---\n`; /*\n---\n*/ // ---\n',
    'const pattern = /---/, text = "---";',
    'if (!result) return;',
  ])('the frontmatter goes on after %j', (lead) => {
    const markup = "\r\n---\r\n<p>--- it's {result}</p>";
    const { code } = expand(`\uFEFF---\r\n${MACRO} ${lead} ${USE}${markup}`, 'a.astro');
    expect(code.endsWith(markup)).toBe(true);
    const script = code.slice('\uFEFF---'.length, -markup.length);
    expect(new Function(`let result = 2; ${script} return result;`)()).toBe(1);
  });

  test('a comment may stand before the frontmatter, as Astro 5 allows', () => {
    const { code } = expand(`<!-- {a} --- <b> -->\n---\n${MACRO} ${USE}\n---`, 'a.astro');
    expect(code).not.toContain('inject');
  });

  test('the names that its compiler supplies are not inferred', () => {
    const use = 'return inject(scope, () => [a, Astro, Fragment])();';
    const { code } = expand(
      `---\n${MACRO} const scope = { a: 1, Astro: 0 }; ${use}\n---`,
      'a.astro',
    );
    const [, helper, script] = /import \{ \w+ as (\w+) \}.*?;(.*)---/s.exec(code);
    const run = new Function('Astro', 'Fragment', helper, script);
    expect(run(2, 3, (scope) => scope)).toEqual([1, 2, 3]);
  });

  test.each([
    '<input {value}>',
    '<p class=`a ${value}` />',
    "{list.map(() => <p>it's {value}, isn't it</p>)}",
    '<style define:vars={{ value }}></style>',
    '{shown && <p>"{value}"</p>}',
    '<value.Item />',
    "{a <b ? <br> : <i>it's</i> || value}",
    '{shown && <p><a href={`//${value}`}>http://host</a></p>}',
  ])('a live name in %s is refused where it stands', (markup) => {
    expect(() => expand(withLive(`---\n${markup}`), 'a.astro')).toThrow(
      `a.astro:4:${markup.indexOf('value') + 1}: inject.macro(bad-position): "value" is a live name, which Astro's`,
    );
  });

  test('text, styles and scripts do not use a live name', () => {
    const markup = '<p is:raw>{value}</p>value<style>a { value }</style><script>{ value }</script>';
    expect(expand(withLive(`---\n${markup}`), 'a.astro').code).toContain(markup);
  });

  test.each([
    ['export const read = () => value;\n---', /:3:1: .*Astro moves exports/],
    ['export class A { @inject({ a: 1 }) m() { return a; } }\n---', /:3:1: .*Astro moves exports/],
    ['---\n{inject({ a: 1 }, () => a)()}', /:4:2: .*into the frontmatter/],
    [`---\n<script is:inline type="module">${MACRO}</script>`, /:4:\d+: .*has attributes/],
    [`---\n{a && <script type="module">${MACRO}</script>}`, /:4:\d+: .*has attributes/],
    [`---\n{a && <script>\n${MACRO}\nconst alias = inject;</script>}`, /:6:15: inject\.macro/],
    [`---\n<div><script>\n${MACRO}\nconst alias = inject;</script></div>`, /:6:15: inject\.macro/],
    ['const = 1;\n---', /:3:7: Unexpected token/],
  ])('%j is refused at its line', (rest, message) => {
    expect(() => expand(withLive(rest), 'a.astro')).toThrow(message);
  });
});
