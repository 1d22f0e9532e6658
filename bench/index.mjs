// Usage: npm run bench -- [suite...] [--rounds 7] [--only <regular expression>]
import { parseArgs } from 'node:util';

const SUITES = [
  'compile',
  'text',
  'calls',
  'startup',
  'footprint',
  'scale',
  'check',
  'editor',
  'next',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '7' }, only: { type: 'string', default: '' } },
});
const rounds = Number(values.rounds);
const only = new RegExp(values.only);
if (!(rounds >= 1) || positionals.some((name) => !SUITES.includes(name))) {
  console.error(
    `Usage: npm run bench -- [${SUITES.join('|')}]... [--rounds 7] [--only <regular expression>]`,
  );
  process.exit(1);
}

console.log('| Work | Beside | Ratio | At most | Ours |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : SUITES) {
  const { measure } = await import(`./${name}.mjs`);
  for (const { work, beside, ratio, limit, note = '' } of await measure({ rounds, only })) {
    const goal = limit === undefined ? '' : `${limit}${ratio > limit ? ' (missed)' : ''}`;
    console.log(`| ${work} | ${beside} | ${ratio.toFixed(2)} | ${goal} | ${note} |`);
  }
}
