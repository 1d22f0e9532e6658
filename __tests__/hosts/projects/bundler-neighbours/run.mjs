// Takes a list of builds as JSON. Prints what each one's output reports, or why it failed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import hosts from './hosts.mjs';

const require = createRequire(import.meta.url);
const results = [];
for (const { host, entry, ...settings } of JSON.parse(process.argv[2])) {
  const out = path.resolve(fs.mkdtempSync('out-'), 'main.cjs');
  try {
    await hosts[host]({ ...settings, entry: path.resolve('cases', entry), out });
  } catch (error) {
    results.push({ error: error.message });
    continue;
  }
  globalThis.report = (value) => results.push({ value });
  try {
    require(out);
  } catch (error) {
    results.push({ thrown: error.message });
  }
}
console.log(JSON.stringify(results));
