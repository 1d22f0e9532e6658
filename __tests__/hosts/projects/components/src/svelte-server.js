import { render } from 'svelte/server';
import Legacy from './Legacy.svelte';
import Runes from './Runes.svelte';

const html = render(Runes, { props: { label: 'net' } }).body + render(Legacy).body;
console.log(JSON.stringify({ html }));
