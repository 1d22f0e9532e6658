// One compile job in a process of its own, which prints its time and its peak memory.
// Usage: node probe.mjs <plugin, macro, text, or '' for SWC alone> <files.json> [cache folder]
import { existsSync, readFileSync } from 'node:fs';
import { babelWith, swcWith, textRoute } from './compilers.mjs';

/** On Linux `maxRSS` starts from the parent's, so it can hide this process's own peak. */
function peakKilobytes() {
  const status = '/proc/self/status';
  if (!existsSync(status)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]);
}

const [tool, list, cacheRoot] = process.argv.slice(2);
const files = JSON.parse(readFileSync(list, 'utf8'));
const compilerOf = /\.c?js$/.test(tool) ? babelWith : tool === 'text' ? textRoute : swcWith;
const compile = compilerOf(tool, cacheRoot);
const began = performance.now();
for (const file of files) compile(file);
const time = performance.now() - began;
console.log(JSON.stringify({ time, memory: peakKilobytes() / 1024 }));
