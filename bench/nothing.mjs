// An SWC plugin that hands its input back: what any plugin costs at the least.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [TYPE, IMPORT, FUNCTION, MEMORY, EXPORT, CODE, DATA] = [1, 2, 3, 5, 7, 10, 11];
const [I32, SIGNATURE, CONST, GET, CALL, END] = [0x7f, 0x60, 0x41, 0x20, 0x10, 0x0b];
const [SHIFT_RIGHT, SHIFT_LEFT, ADD, GROW] = [0x76, 0x74, 0x6a, [0x40, 0]];

const number = (value) => (value < 128 ? [value] : [(value & 127) | 128, value >> 7]);
const list = (...items) => [...number(items.length), ...items.flat(Infinity)];
const sized = (...bytes) => list(...bytes.flat(Infinity));
const name = (text) => sized(...Buffer.from(text));
const section = (id, ...items) => [id, sized(list(...items))];
const signature = (inputs, outputs) => [SIGNATURE, sized(Array(inputs).fill(I32)), sized(outputs)];
const body = (...code) => sized(list(), code, END);

/** Three empty strings and the version of the schema, in CBOR. */
const GREETING = [0x84, 0x60, 0x60, 0x60, 1];

const IMPORTS = ['__set_transform_result', '__set_transform_plugin_core_pkg_diagnostics'];
const EXPORTS = [
  // Each block is new pages.
  ['__alloc', 1, body(GET, 0, CONST, 16, SHIFT_RIGHT, CONST, 1, ADD, GROW, CONST, 16, SHIFT_LEFT)],
  ['__free', 2, body(CONST, 0)],
  [
    '__get_transform_plugin_core_pkg_diag',
    0,
    body(CONST, 0, CONST, GREETING.length, CALL, 1, CONST, 0),
  ],
  ['__transform_plugin_process_impl', 4, body(GET, 0, GET, 1, CALL, 0, CONST, 0)],
];

const WASM = [
  [0, ...Buffer.from('asm'), 1, 0, 0, 0],
  section(TYPE, signature(2, []), ...EXPORTS.map(([, inputs]) => signature(inputs, [I32]))),
  section(IMPORT, ...IMPORTS.map((it) => [name('env'), name(it), 0, 0])),
  section(FUNCTION, ...EXPORTS.map((_, index) => 1 + index)),
  section(MEMORY, [0, 1]),
  section(
    EXPORT,
    [name('memory'), 2, 0],
    ...EXPORTS.map(([it], index) => [name(it), 0, IMPORTS.length + index]),
  ),
  section(CODE, ...EXPORTS.map(([, , code]) => code)),
  section(DATA, [0, CONST, 0, END, sized(GREETING)]),
];

/** Writes the plugin into a folder, and returns its path. */
export function writeNothing(folder) {
  const file = join(folder, 'nothing.wasm');
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, Buffer.from(WASM.flat(Infinity)));
  return file;
}
