// Compiles hello.js with each compiler, prints the result and runs it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as babel from '@babel/core';
import * as swc from '@swc/core';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const source = readFileSync(here('hello.js'), 'utf8');

const outputs = {
  Babel: babel.transformSync(source, {
    configFile: false,
    // In your project: 'inject.macro/babel'.
    plugins: [here('../../dist/hosts/babel/index.js')],
  }),
  SWC: swc.transformSync(source, {
    swcrc: false,
    jsc: {
      target: 'es2022',
      // In your project: 'inject.macro/swc-plugin'.
      experimental: { plugins: [[here('../../swc-plugin/inject_macro.wasm'), {}]] },
    },
  }),
};

console.log(`--- hello.js\n\n${source}`);
for (const [compiler, { code }] of Object.entries(outputs)) {
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input: code });
  console.log(`--- ${compiler} compiles it to\n\n${code.trim()}\n\n--- which prints\n\n${printed}`);
}
