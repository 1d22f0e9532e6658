// The sources of a generated project, with the macro and by hand.
// A file that uses the macro has a name that starts with `macro`, and the same lines in both forms.
const { encode } = require('./typing.js');

const IMPORT = "import inject from 'inject.macro';";
const ACCENTED =
  "/** Déjà vu. */\nexport const accented = ['café', `£${1}`, /ß/.source], word = 'naïve';";

/** `ambient` is a string if the plugin's entry protects that global, and otherwise the scope's number. */
function probeOfOptions(pick, hasGlobals) {
  return [
    'const scope = { ambient: 1, other: 2 }; void scope;',
    'export const madeAmbient =',
    pick('inject(scope, () => (void other,', `(() => (${hasGlobals ? '' : 'scope.'}`),
    // On a line of its own, so that an error about it has the same place in both forms.
    'ambient',
    '));',
    'export const protectedName: string = madeAmbient();',
  ];
}

/** `state` is what the edits have made of one package. */
function macroFile({ has, probesOptions }, state, { hasGlobals }, byHand) {
  const pick = (macro, hand) => (byHand ? hand : macro);
  const { value, isText, error } = state;
  const result = `base + ${has.global ? 'Level.High' : 1}${isText ? " + ''" : ''}`;
  const method = `size(_store: Store, _when: Stamp): number {\nreturn`;
  return [
    pick(IMPORT, ''),
    "import { Store, mark } from './plain.js'; void mark;",
    'export const made =',
    pick(`inject({ base: ${value} }, () =>`, '((base) => () =>'),
    // On a line of its own, since --pretty prints the line of an error.
    result,
    `)${pick('', `(${value})`)};`,
    ...(probesOptions ? probeOfOptions(pick, hasGlobals) : []),
    ...(has.decorators
      ? [
          'export class Sized {',
          pick('@mark @inject({ n: 2 })', '@mark'),
          `${method} ${pick('n', '2')}; }`,
          '}',
        ]
      : []),
    // From here on both forms are the same. See `plainLinesOf`.
    'export const store = new Store();',
    ACCENTED,
    error === 'type' ? 'export const wrong: string = 1;' : '',
  ].join('\n');
}

/** Where the lines start and end that the output of a file with the macro has by hand too. */
exports.plainLinesOf = (lines) => {
  const start = lines.findIndex((line) => /\bstore( = new |: Store)/.test(line));
  return start < 0 ? [0, 0] : [start, lines.length];
};

exports.utilFile = (byHand) =>
  byHand
    ? '\nexport const util =\n((k) => () => k)(3);'
    : `${IMPORT}\nexport const util =\ninject({ k: 3 }, () => k);`;

const PLAIN = `export class Store { private secret = 1; }
export const seen: string[] = [];
export const mark = (..._: unknown[]): void => {};
${ACCENTED}
Object.assign(globalThis, { ambient: 'the global' });
Object.assign(Reflect, { metadata: (_: string, value: any) => () => void seen.push([value].flat().map((each) => each?.name).join()) });`;

const GLOBALS = `export {};
declare global { const enum Level { High = 7 } interface Stamp extends Date {} var ambient: string }`;

const stored = (name) => `node_modules/.pnpm/${name}/node_modules/${name}`;

/** Two packages as pnpm lays them out. A declaration has to name the one that no source imports. */
exports.STORE = {
  files: Object.entries({
    maker: "import type { Thing } from 'things'; export function make(): Thing;",
    things: 'export interface Thing { size: 1 }',
  }).flatMap(([name, types]) => [
    [`${stored(name)}/package.json`, { name, version: '1.0.0' }],
    [`${stored(name)}/index.d.ts`, types],
    [`${stored(name)}/index.js`, 'exports.make = () => {};'],
  ]),
  links: [
    ['node_modules/maker', stored('maker')],
    ['node_modules/things', stored('things')],
    ['node_modules/.pnpm/maker/node_modules/things', stored('things')],
  ],
};

function mainFile({ layout, has, type, importsOutside }, { name, uses, macroName, error }) {
  const used = `../../${uses}/src`;
  return [
    `import { made, store } from './${macroName}.js';`,
    "import { seen, type Store } from './plain.js';",
    'export const result: [number, Store, string[]] = [made(), store, seen];',
    'export { made, store };',
    has.paths && "export type { Store as Own } from '@own/plain.js';",
    has.json &&
      `import manifest from '../package.json'${type === 'module' ? " with { type: 'json' }" : ''}; export const title = manifest.name;`,
    has.allowJs && "export * from './script.js';",
    // Both projects of a dual build would write its output, and TypeScript 7 runs them at once.
    importsOutside &&
      layout !== 'dual' &&
      name === 'app' &&
      "export * from '../../shared/macro-util.js';",
    error === 'syntax' && 'export const broken = ;',
    has.store &&
      "import { make } from 'maker'; export type Making = typeof make; export const thing = (null as Making | null)?.();",
    has.untyped && "import 'effect/index.js';",
    uses &&
      `import * as lib from '${layout === 'workspace' ? uses : `${used}/main.js`}'; export const far: number = lib.made();`,
    uses &&
      `import type { Store as Far } from '${used}/plain.js'; export const same: Far = lib.store;`,
    // Its type is inferred, so an edit at the bottom of a chain changes each declaration on the way up.
    `export const first = ${uses ? 'lib.first' : 'made'};`,
    uses && name === 'app' && 'export const farthest: number = first();',
  ]
    .filter(Boolean)
    .join('\n');
}

/** The files of one package but its configs, as entries. */
exports.sourcesOf = function sourcesOf(plan, state, shared, byHand) {
  const { layout, outDir, has, type, encodings } = plan;
  const { name, uses, macroName, isRemoved } = state;
  const built = outDir === 'none' ? './src/' : `./dist/${has.json ? 'src/' : ''}`;
  const files = {
    'package.json': {
      name,
      type,
      exports: `${built}main.js`,
      dependencies: { maker: '1', things: '1' },
    },
    'src/main.ts': mainFile(plan, state),
    'src/plain.ts': encode(PLAIN, encodings.plain),
    'src/global.ts': uses ? `import '../../${uses}/src/global.js';` : GLOBALS,
    ...(has.allowJs && { 'src/script.js': 'export const scripted = 1;' }),
    ...(layout === 'vite' && { 'macro.config.ts': exports.utilFile(byHand) }),
    ...(!isRemoved && {
      [`src/${macroName}.ts`]: encode(macroFile(plan, state, shared, byHand), encodings.macro),
    }),
  };
  return Object.entries(files).map(([file, content]) => [`${name}/${file}`, content]);
};
