// The `mappings` of a source map. They are written straight to bytes, since a file has one for each
// word, and libraries that make an object of each take a third as long as the parser.
import type * as t from '@babel/types';
import { LINE_FEEDS, Lines } from '../../lines.js';

/** A piece of the output. A copy of the source is mapped word by word, and other text as a whole. */
export interface Piece {
  readonly text: string;
  /** Its position in the source. Without one, it goes with the piece before it. */
  readonly origin?: number;
  readonly isCopy?: boolean;
}

const DIGITS = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const [COMMA, SEMICOLON, ZERO] = [44, 59, 65];

/** By ASCII code. A run of one of the first two kinds has one mapping, and each sign has its own. */
const [WORD, SPACE, SIGN] = [0, 1, 2];
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\w/.test(character) ? WORD : /\s/.test(character) ? SPACE : SIGN;
});

const LETTER = 'a'.charCodeAt(0);
const kindOf = (code: number): number => (code < 128 ? (KINDS[code] as number) : WORD);

/** The most that the mapping at the start of a piece or a line takes, and that any character adds. */
const [START_BYTES, CHARACTER_BYTES] = [24, 5];

/** Writes a number, and returns where it ends. */
function put(bytes: Uint8Array, start: number, value: number): number {
  let end = start;
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest >= 32; rest >>= 5) bytes[end++] = DIGITS[32 | (rest & 31)] as number;
  bytes[end] = DIGITS[rest] as number;
  return end + 1;
}

/** Each mapping is written as its distance from the one before, so this keeps the last. */
class Writer {
  private readonly bytes: Buffer;
  private length = 0;
  private column = 0;
  private sourceLine = 0;
  private sourceColumn = 0;

  constructor(size: number) {
    this.bytes = Buffer.allocUnsafe(size);
  }

  map(column: number, sourceLine: number, sourceColumn: number): void {
    const { bytes } = this;
    let { length } = this;
    if (length > 0 && bytes[length - 1] !== SEMICOLON) bytes[length++] = COMMA;
    length = put(bytes, length, column - this.column);
    bytes[length++] = ZERO;
    length = put(bytes, length, sourceLine - this.sourceLine);
    this.length = put(bytes, length, sourceColumn - this.sourceColumn);
    this.column = column;
    this.sourceLine = sourceLine;
    this.sourceColumn = sourceColumn;
  }

  /** Maps the other words of a copied line, whose first was mapped last. */
  mapWords(codes: Uint16Array, start: number, end: number): void {
    const { bytes } = this;
    let { length } = this;
    let last = start;
    let previous = kindOf(codes[start] as number);
    for (let index = start + 1; index < end; index++) {
      const kind = kindOf(codes[index] as number);
      if (kind === previous && kind !== SIGN) continue;
      bytes[length] = COMMA;
      length = put(bytes, length + 1, index - last);
      bytes[length] = bytes[length + 1] = ZERO;
      length = put(bytes, length + 2, index - last);
      previous = kind;
      last = index;
    }
    this.length = length;
    this.column += last - start;
    this.sourceColumn += last - start;
  }

  endLine(): void {
    this.bytes[this.length++] = SEMICOLON;
    this.column = 0;
  }

  toString(): string {
    return this.bytes.toString('latin1', 0, this.length);
  }
}

/** The source's characters, with each comment as one word, since nothing points into a comment. */
function codesOf(source: string, comments: readonly t.Comment[]): Uint16Array {
  const codes = new Uint16Array(source.length);
  Buffer.from(codes.buffer).write(source, 'utf16le');
  for (const { start = 0, end = 0 } of comments) codes.fill(LETTER, start + 1, end - 1);
  return codes;
}

export function mappingsOf(
  source: string,
  pieces: readonly Piece[],
  comments: readonly t.Comment[] = [],
): string {
  const codes = codesOf(source, comments);
  const lines = new Lines(source, LINE_FEEDS);
  const characters = pieces.reduce((sum, { text }) => sum + text.length, 0);
  // The output has the lines of the source.
  const [lastLine] = lines.positionOf(source.length);
  const writer = new Writer(
    START_BYTES * (pieces.length + lastLine) + CHARACTER_BYTES * characters,
  );
  let [column, sourceLine, sourceColumn] = [0, 0, 0];
  for (const { text, origin, isCopy } of pieces) {
    if (origin !== undefined) [sourceLine, sourceColumn] = lines.positionOf(origin);
    for (let start = 0; ;) {
      const lineEnd = text.indexOf('\n', start);
      const end = lineEnd < 0 ? text.length : lineEnd;
      if (start < end && (origin !== undefined || column === 0)) {
        writer.map(column, sourceLine, sourceColumn);
        if (isCopy) writer.mapWords(codes, origin! + start, origin! + end);
      }
      column += end - start;
      if (lineEnd < 0) break;
      writer.endLine();
      column = 0;
      start = end + 1;
      if (isCopy) {
        sourceLine++;
        sourceColumn = 0;
      }
    }
  }
  return writer.toString();
}
