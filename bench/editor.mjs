// From a keystroke to an answer: `inject-macro lsp` beside TypeScript 7's server on the same by hand.
// The project has 500 files, of which every tenth uses the macro.
import { performance } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';
import { Project } from '../__tests__/support/project.js';
import { Editor } from '../__tests__/checker/editor/client.js';
import { median, ratioOf } from './rounds.mjs';
import { compilerOptions, handModule, macroModule, plainModule } from './service.mjs';

const FILES = 500;
const TYPED = 'const gap = Math.abs(price - rate).toFixed(2);';
const BEFORE = '    return JSON.stringify(';
/** Between keys. A server works on after its answer, which would slow down the other side. */
const PAUSE_MS = 60;
const SIDES = { ours: macroModule, bare: handModule };

const ANSWERS = {
  diagnostics: (editor, name) => editor.diagnostics(name),
  completions: (_editor, _name, ask) => ask('completion'),
};

/** Types a line key by key, the sides in turns, and returns each side's mean milliseconds. */
async function typeLine(editors, n, answer) {
  const name = `src/m${n}.ts`;
  const modules = Object.values(SIDES);
  const spent = editors.map(() => 0);
  for (let length = 1; length <= TYPED.length; length++) {
    for (const [side, editor] of editors.entries()) {
      const line = `${TYPED.slice(0, length)}‸\n`;
      const text =
        n % 10
          ? `${plainModule(n)}export function f(price: number, rate: number) {\n${line}}\n`
          : modules[side](n).replace(BEFORE, line + BEFORE);
      await pause(PAUSE_MS);
      const start = performance.now();
      await answer(editor, name, editor.type(name, text));
      spent[side] += (performance.now() - start) / TYPED.length;
    }
  }
  return spent;
}

async function measureVersion(version, rounds, only) {
  const project = new Project().install(`typescript@${version}`);
  const editors = [];
  for (const [side, tenth] of Object.entries(SIDES)) {
    project.write({ [`${side}/tsconfig.json`]: { compilerOptions, include: ['src'] } });
    for (let n = 0; n < FILES; n++)
      project.write({ [`${side}/src/m${n}.ts`]: (n % 10 ? plainModule : tenth)(n) });
    editors.push(await Editor.start(project, project.path(side), { isBare: side === 'bare' }));
  }
  const rows = [];
  for (const [n, where] of [
    [250, 'with'],
    [251, 'without'],
  ]) {
    for (const [what, answer] of Object.entries(ANSWERS)) {
      const work = `From a key to ${what}, in a file ${where} the macro`;
      if (!only.test(work)) continue;
      const times = [];
      for (let round = 0; round <= rounds; round++) times.push(await typeLine(editors, n, answer));
      const [own, theirs] = [0, 1].map((side) => times.slice(1).map((pair) => pair[side]));
      const [beside, note] = [`TypeScript ${version}, by hand`, `${median(own).toFixed(1)} ms`];
      rows.push({ work, beside, ratio: ratioOf(own, theirs), limit: 1.5, note });
    }
  }
  await Promise.all(editors.map((editor) => editor.stop()));
  project.remove();
  return rows;
}

export async function measure({ rounds, only }) {
  const rows = [];
  for (const version of process.env.TYPESCRIPT?.split(',') ?? ['7.0', '7.1']) {
    if (version.startsWith('7')) rows.push(...(await measureVersion(version, rounds, only)));
  }
  return rows;
}
