import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import inject from 'inject.macro/vite';

const options = JSON.parse(process.env.OPTIONS ?? '{}');

export default { plugins: [vue(), svelte({ configFile: false }), inject(options)] };
