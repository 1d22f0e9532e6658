import { EMPTY_MACRO, MACRO, PEER, WASM, babelWith, swcWith } from './compilers.mjs';
import { writeNothing } from './nothing.mjs';
import { median, race, ratioOf } from './rounds.mjs';
import { cache, javaScript, server, tsx, withManyUses, withOneUse } from './sources.mjs';

const PRESETS = ['@babel/preset-typescript', ['@babel/preset-react', { runtime: 'automatic' }]];

const NOTHING = 'a plugin that does nothing';
const LINGUI = '@lingui/swc-plugin';
const BABEL = 'Babel with its presets and the macro';
const EMPTY = 'an empty macro';

/** Each is the work, its files, our compiler, and for each rival its compiler and our limit. */
function races() {
  const [large, plain] = [server(), javaScript()];
  const [one, many] = [plain.map(withOneUse), plain.map(withManyUses)];
  const project = tsx().map((file, index) => (index % 10 ? file : withOneUse(file)));
  const [swc, nothing, peer] = [WASM, writeNothing(cache), PEER].map((wasm) => swcWith(wasm));
  const [babel, empty] = [MACRO, EMPTY_MACRO].map((macro) => babelWith(macro));
  const [full, fullEmpty] = [MACRO, EMPTY_MACRO].map((macro) => babelWith(macro, PRESETS));
  return [
    [
      "SWC, Next's server without the macro",
      large,
      swc,
      { [NOTHING]: [nothing, 1.1], [LINGUI]: [peer] },
    ],
    [
      "SWC, Next's server, one use in every file",
      large.map(withOneUse),
      swc,
      { [NOTHING]: [nothing, 1.2], [LINGUI]: [peer, 0.7] },
    ],
    [
      "SWC, Next's client without the macro",
      plain,
      swc,
      { [NOTHING]: [nothing], [LINGUI]: [peer] },
    ],
    [
      "SWC, Next's client, one use in every file",
      one,
      swc,
      { [NOTHING]: [nothing], [LINGUI]: [peer] },
    ],
    [
      "SWC, Next's client, a use around every function",
      many,
      swc,
      { [NOTHING]: [nothing], [LINGUI]: [peer] },
    ],
    ['SWC, TSX project with a tenth using the macro', project, swc, { [BABEL]: [full, 0.13] }],
    ['Babel macro, one use in every file', one, babel, { [EMPTY]: [empty, 1.25] }],
    ['Babel macro, a use around every function', many, babel, { [EMPTY]: [empty, 1.2] }],
    ['Babel macro, the same with presets', many, full, { [EMPTY]: [fullEmpty] }],
  ];
}

export function measure({ rounds, only = /(?:)/ }) {
  return races()
    .filter(([work]) => only.test(work))
    .flatMap(([work, files, ours, rivals]) => {
      const used = files.find(({ code }) => code.includes('inject.macro'));
      if (used && ours(used).includes('inject.macro')) throw new Error(`${work}: not expanded`);
      const theirs = Object.entries(rivals).map(([beside, [job]]) => [beside, job]);
      const times = race({ ours, ...Object.fromEntries(theirs) }, files, rounds);
      const note = `${files.length} files, ${Math.round(median(times.ours))} ms`;
      return Object.entries(rivals).map(([beside, [, limit]]) => {
        return { work, beside, limit, ratio: ratioOf(times.ours, times[beside]), note };
      });
    });
}
