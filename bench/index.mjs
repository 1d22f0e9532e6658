// Usage: npm run bench -- [suite...] [--rounds 7] [--only <regular expression>]
import { parseArgs } from 'node:util';

/** Each suite and its rounds. The slow ones have fewer. */
const ROUNDS = {
  compile: 7,
  text: 7,
  calls: 7,
  sharing: 7,
  startup: 7,
  footprint: 7,
  scale: 3,
  check: 3,
  editor: 3,
  next: 3,
};
const SUITES = Object.keys(ROUNDS);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, only: { type: 'string', default: '' } },
});
const only = new RegExp(values.only);
if (!(Number(values.rounds ?? 1) >= 1) || positionals.some((name) => !SUITES.includes(name))) {
  console.error(
    `Usage: npm run bench -- [${SUITES.join('|')}]... [--rounds 7] [--only <regular expression>]`,
  );
  process.exit(1);
}

console.log('| Work | Beside | Ratio | At most | Ours |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : SUITES) {
  const { measure } = await import(`./${name}.mjs`);
  const rounds = Number(values.rounds ?? ROUNDS[name]);
  for (const { work, beside, ratio, limit, note = '' } of await measure({ rounds, only })) {
    const goal = limit === undefined ? '' : `${limit}${ratio > limit ? ' (missed)' : ''}`;
    console.log(`| ${work} | ${beside} | ${ratio.toFixed(2)} | ${goal} | ${note} |`);
  }
}
