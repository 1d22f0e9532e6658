// What Vite compiles apart from the app: dependencies in dev, and workers in a build.
import { flag, price } from 'prices';
import { port } from 'required';
import Badge from 'badges/Badge.svelte';
import { mount } from 'svelte';

document.querySelector('#dependency').append(`${price()} ${port()} ${flag()}`);
mount(Badge, { target: document.body });

const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }) => document.querySelector('#worker').append(data);
