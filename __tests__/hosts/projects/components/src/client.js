import { mount } from 'svelte';
import { createApp } from 'vue';
import { Legacy, Runes, VueApp } from './app.js';

createApp(VueApp).mount('main');
mount(Runes, { target: document.body, props: { label: 'net' } });
mount(Legacy, { target: document.body });
