// Reads and writes the outer structure of a Wasm binary.

/** LEB128. A signed one needs a spare bit; addresses are never negative. */
export function number(value, { signed = false } = {}) {
  const low = value & 127;
  const isLast = value < (signed ? 64 : 128);
  return Buffer.from(isLast ? [low] : [low | 128, ...number(value >>> 7, { signed })]);
}

/** Joins buffers and single bytes. */
export function bytes(...parts) {
  return Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : part)));
}

export const sized = (content) => bytes(number(content.length), content);
export const list = (items) => Buffer.concat([number(items.length), ...items]);

export class Reader {
  at = 0;

  constructor(buffer) {
    this.buffer = buffer;
  }

  number() {
    const byte = this.buffer[this.at++];
    return byte < 128 ? byte : (byte & 127) + 128 * this.number();
  }

  sized() {
    const length = this.number();
    return this.buffer.subarray(this.at, (this.at += length));
  }

  list(read) {
    return Array.from({ length: this.number() }, () => read(this));
  }
}

const HEADER = 8;

/** Calls back with the sections, as `{ id, content }`, and builds a binary from the changed list. */
export function editSections(wasm, edit) {
  const reader = new Reader(wasm.subarray(HEADER));
  const sections = [];
  while (reader.at < reader.buffer.length) {
    sections.push({ id: reader.number(), content: reader.sized() });
  }
  edit(sections);
  const encoded = sections.map(({ id, content }) => bytes(id, sized(content)));
  return bytes(wasm.subarray(0, HEADER), ...encoded);
}
