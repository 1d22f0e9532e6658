import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from './rounds.mjs';
import { cache } from './sources.mjs';

/** Runs each `{ tool, files, cold? }` in new processes, in turns. Returns medians of ms and MB. */
export function probe(jobs, rounds) {
  mkdirSync(cache, { recursive: true });
  const results = jobs.map(() => []);
  for (let round = -1; round < rounds; round++) {
    for (const [index, { tool, files, cold }] of jobs.entries()) {
      const folder = mkdtempSync(join(cache, 'probe-'));
      writeFileSync(join(folder, 'files.json'), JSON.stringify(files));
      const args = [join(import.meta.dirname, 'probe.mjs'), tool, join(folder, 'files.json')];
      const output = execFileSync(process.execPath, cold ? [...args, folder] : args);
      rmSync(folder, { recursive: true });
      if (round >= 0) results[index].push(JSON.parse(output));
    }
  }
  return results.map((runs) => ({
    time: median(runs.map(({ time }) => time)),
    memory: median(runs.map(({ memory }) => memory)),
  }));
}
