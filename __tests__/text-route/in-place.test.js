// The corpus, with comments and line breaks thrown in and semicolons left out. `RUNS` and `SEED`
// make a longer or another run.
import { types } from '@babel/core';
import { TraceMap, eachMapping } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { resolveOptions } from '../../dist/options.js';
import { compile } from '../../dist/text-route/compile.js';
import { parseSource } from '../../dist/text-route/parse.js';
import { readCases } from '../support/corpus/cases';
import { testCases } from '../support/corpus/suite';
import { TRIVIA, vary } from '../support/vary';

const seed = Number(process.env.SEED ?? 1);

const SOURCES = readCases()
  .filter(({ error }) => !error)
  .flatMap(({ files }) => Object.entries(files))
  .filter(([, source]) => source.includes("'inject.macro'"));

const expand = (source, name, overridable = false) =>
  compile(source, name, resolveOptions({ overridable }));
const linesIn = (text) => text.split('\n').length;

const choices = fc.array(fc.nat(TRIVIA.length * 2), { minLength: 5, maxLength: 23 });
const variants = fc
  .tuple(fc.constantFrom(...SOURCES), choices, fc.boolean())
  .map(([[name, source], choices, overridable]) => ({
    name,
    source: vary(source, name, choices),
    overridable,
  }));

const forVariants = (check) =>
  fc.assert(fc.property(variants, check), {
    seed,
    numRuns: Number(process.env.RUNS ?? 120),
    endOnFailure: true,
  });

const tree = (source, name) => parseSource(source, name).program;

/** The top-level statements that mention nothing from the macro's import. */
function outsideSites(source, name) {
  const { body } = tree(source, name);
  const textOf = ({ start, end }) => source.slice(start, end);
  if (/^(let|const)\b.*live\(/ms.test(source)) return [];
  const imports = body.filter((node) => textOf(node).includes('inject.macro'));
  const names = [
    'inject.macro',
    '\\u',
    ...imports.flatMap((node) => Object.keys(types.getBindingIdentifiers(node))),
  ];
  return body
    .map(textOf)
    .filter((text) => !names.some((each) => text.includes(each)) && !/^['"]/.test(text));
}

test('all bytes outside the sites stay, in order, and so do every comment and the count of lines', () => {
  let kept = 0;
  forVariants(({ name, source, overridable }) => {
    const { code } = expand(source, name, overridable) ?? { code: source };
    let position = 0;
    for (const text of outsideSites(source, name)) {
      position = code.indexOf(text, position);
      if (position < 0) throw new Error(`This is lost or has moved:\n${text}`);
      kept++;
    }
    expect((code.match(/#\d+#/g) ?? []).sort()).toEqual((source.match(/#\d+#/g) ?? []).sort());
    expect(linesIn(code)).toBe(linesIn(source));
  });
  expect(kept).toBeGreaterThan(200);
});

test('the map leads each copied word back to itself', () => {
  forVariants(({ name, source }) => {
    const result = expand(source, name);
    if (!result) return;
    const [from, to] = [source, result.code].map((text) => text.split(/\r\n|[\n\u2028\u2029]/));
    let copied = 0;
    eachMapping(new TraceMap(result.map), (at) => {
      if (!to[at.generatedLine - 1].startsWith('assert.', at.generatedColumn)) return;
      expect(from[at.originalLine - 1].substr(at.originalColumn, 7)).toBe('assert.');
      copied++;
    });
    expect(copied).toBe(result.code.match(/\bassert\./g)?.length ?? 0);
  });
});

describe('the varied corpus still runs', () => {
  const cases = readCases().filter(({ error }) => !error);
  const samples = fc.sample(choices, { seed, numRuns: cases.length });
  const varied = (files, index) =>
    Object.entries(files).map(([name, source]) => [name, vary(source, name, samples[index])]);
  testCases(
    cases.map((item, index) => ({ ...item, files: Object.fromEntries(varied(item.files, index)) })),
    { pipelines: ['standalone/esm'] },
  );
});
