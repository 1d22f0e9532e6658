// The text route, with its source map, beside the parser that it is built on.
import { resolveOptions } from '../dist/options.js';
import { parse } from '../dist/text-route/babel-parts.js';
import { compile } from '../dist/text-route/compile.js';
import { median, race, ratioOf } from './rounds.mjs';
import { javaScript, server, tsx, withManyUses, withOneUse } from './sources.mjs';

const options = resolveOptions();
const pluginsFor = (filename) => [
  ...(/\.tsx?$/.test(filename) ? ['typescript'] : []),
  ...(filename.endsWith('.ts') ? [] : ['jsx']),
];

const jobs = {
  ours: ({ code, filename }) => compile(code, filename, options).map,
  parser: ({ code, filename }) =>
    parse(code, { sourceType: 'module', plugins: pluginsFor(filename) }),
};

export function measure({ rounds }) {
  return [
    ["Next's server, one use", server().map(withOneUse), 2],
    ["Next's client, one use", javaScript().map(withOneUse), 2],
    ['TSX, one use', tsx().map(withOneUse), 2],
    ["Next's client, every function", javaScript().map(withManyUses)],
  ].map(([files, inputs, limit]) => {
    const times = race(jobs, inputs, rounds);
    return {
      work: `The text route with its map, ${files}`,
      beside: '@babel/parser alone',
      ratio: ratioOf(times.ours, times.parser),
      limit,
      note: `${(median(times.ours) / inputs.length).toFixed(2)} ms a file`,
    };
  });
}
