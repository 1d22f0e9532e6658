// The corpus runs each input.js. This keeps what it becomes in sight, so that a change is reviewed.
import fs from 'node:fs';
import path from 'node:path';
import { readCases } from '../support/corpus/cases';
import { compileWith } from '../support/pipelines';

const pinned = readCases().filter(({ files }) => 'input.js' in files);

describe.each([
  ['babel', 'babel-plugin/esm'],
  ['swc', 'swc-first/esm'],
])('%s', (compiler, pipeline) => {
  test.each(pinned)('$id', ({ dir, files, settings }) => {
    const file = path.join(dir, `output.${compiler}.js`);
    const output = `${compileWith(pipeline, files['input.js'], settings).code.trimEnd()}\n`;
    if (process.env.UPDATE) fs.writeFileSync(file, output);
    expect(output).toBe(fs.readFileSync(file, 'utf8'));
  });
});
