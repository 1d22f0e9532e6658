// SWC starts a new instance for every file, and copying the constants into it was most of what a
// file without the macro cost. This makes them a passive segment, which `load_constants` copies
// in. See swc-plugin/src/boundary/startup.rs.
import { Reader, bytes, editSections, list, number, sized } from './wasm-sections.mjs';

const [EXPORT, CODE, DATA, DATA_COUNT] = [7, 10, 11, 12];
const [ACTIVE, PASSIVE, I32_CONST, END] = [0, 1, 0x41, 0x0b];
const MEMORY_INIT = Buffer.of(0xfc, 0x08, 0, 0);

/** How `startup::EARLY` starts, and the most that it may hold. */
const EARLY_MARK = 'inject.macro\x84';
const EARLY_SIZE = 64;

const constant = (value) => bytes(I32_CONST, number(value, { signed: true }));
const active = ({ address, data }) => bytes(ACTIVE, constant(address), END, sized(data));

function readSegment(reader) {
  const [kind, opcode, address] = [reader.number(), reader.number(), reader.number()];
  if (kind !== ACTIVE || opcode !== I32_CONST || reader.number() !== END) {
    throw new Error('A data segment has no fixed address.');
  }
  return { address, data: reader.sized() };
}

export function makeDataLazy(wasm) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).length;
  return editSections(wasm, (sections) => {
    const section = (id) => sections.find((each) => each.id === id);
    const read = (id, item) => new Reader(section(id).content).list(item);

    // The linker puts the constants first, and the few mutable statics after them.
    const [{ address, data }, ...mutable] = read(DATA, readSegment);
    const start = data.indexOf(EARLY_MARK, 0, 'latin1');
    if (start < 0) throw new Error('startup::EARLY is not among the constants.');
    const early = { address: address + start, data: data.subarray(start, start + EARLY_SIZE) };
    const segments = [bytes(PASSIVE, sized(data)), ...[early, ...mutable].map(active)];
    section(DATA).content = list(segments);

    const exported = read(EXPORT, (it) => [it.sized().toString(), it.number(), it.number()]);
    const [, , index] = exported.find(([name]) => name === 'load_constants');
    const bodies = read(CODE, (it) => it.sized());
    const operands = [address, 0, data.length].map(constant);
    bodies[index - imported] = bytes(list([]), ...operands, MEMORY_INIT, END);
    section(CODE).content = list(bodies.map(sized));
    const count = { id: DATA_COUNT, content: number(segments.length) };
    sections.splice(sections.indexOf(section(CODE)), 0, count);
  });
}
