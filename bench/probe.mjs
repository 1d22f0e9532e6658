// One compile job in a process of its own, which prints its time and its peak memory.
// Usage: node probe.mjs <plugin or macro> <files.json> [cache folder]
import { readFileSync } from 'node:fs';
import { babelWith, swcWith } from './compilers.mjs';

const [tool, list, cacheRoot] = process.argv.slice(2);
const files = JSON.parse(readFileSync(list, 'utf8'));
const compile = tool.endsWith('.wasm') ? swcWith(tool, cacheRoot) : babelWith(tool);
const began = performance.now();
for (const file of files) compile(file);
const time = performance.now() - began;
console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS / 1024 }));
