import { h } from 'vue';
import Both from './Both.vue';
import Plain from './Plain.vue';
import Setup from './Setup.vue';

export { default as Legacy } from './Legacy.svelte';
export { fail as failInVue } from './Plain.vue';
export { default as Runes, fail as failInSvelte } from './Runes.svelte';
export const VueApp = {
  render: () => [h(Both, { label: 'net' }), h(Plain), h(Setup, { factor: 'x' })],
};
