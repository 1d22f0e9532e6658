import { EMPTY_MACRO, MACRO, PEER, WASM, babelWith, swcWith } from './compilers.mjs';
import { race } from './rounds.mjs';
import { javaScript, tsx, withManyUses, withOneUse } from './sources.mjs';

const PRESETS = ['@babel/preset-typescript', ['@babel/preset-react', { runtime: 'automatic' }]];

export function measure({ rounds }) {
  const plain = javaScript();
  const [one, many] = [plain.map(withOneUse), plain.map(withManyUses)];
  const project = tsx().map((file, index) => (index % 10 ? file : withOneUse(file)));
  const swc = { ours: swcWith(WASM), theirs: swcWith(PEER), beside: '@lingui/swc-plugin' };
  const babel = {
    ours: babelWith(MACRO),
    theirs: babelWith(EMPTY_MACRO),
    beside: 'an empty macro',
  };
  const full = {
    ...babel,
    ours: babelWith(MACRO, PRESETS),
    theirs: babelWith(EMPTY_MACRO, PRESETS),
  };
  const across = { ours: swc.ours, theirs: full.ours, beside: 'Babel and the macro' };

  const row = (work, files, { ours, theirs, beside }, limit) => {
    const last = files.find(({ code }) => code.includes('inject.macro'));
    if (last && ours(last).includes('inject.macro')) throw new Error(`${work}: not expanded`);
    const times = race({ ours, theirs }, files, rounds);
    const note = `${files.length} files, ${Math.round(times.ours)} ms`;
    return { work, beside, limit, ratio: times.ours / times.theirs, note };
  };
  return [
    row('SWC, files without the macro', plain, swc, 0.5),
    row('SWC, one use in every file', one, swc, 0.85),
    row('SWC, a use around every function', many, swc, 0.85),
    row('SWC, TSX project with a tenth using the macro', project, across, 0.2),
    row('Babel macro, one use in every file', one, babel, 1.15),
    row('Babel macro, a use around every function', many, babel, 1.15),
    row('The same, with the TypeScript and React presets', many, full, 1.15),
  ];
}
