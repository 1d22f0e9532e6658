import { render } from 'svelte/server';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { failInSvelte, failInVue, Legacy, Runes, VueApp } from './app.js';

function stackOf(fail) {
  try {
    fail();
  } catch (error) {
    return error.stack;
  }
}

renderToString(createSSRApp(VueApp)).then((vue) => {
  const html = vue + render(Runes, { props: { label: 'net' } }).body + render(Legacy).body;
  console.log(JSON.stringify({ html, stacks: [failInVue, failInSvelte].map(stackOf) }));
});
