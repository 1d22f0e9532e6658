// Declarations are emitted from the virtual text. Where a class's type needs a decorator's name, as
// in `extends Base` or `typeof size`, they declare it too, and it gets a name that a person would give.
import { MARK, unmark, type VirtualFile } from '../virtual/model.js';
import { Lines, type Position } from '../../lines.js';
import { retrace, type Origin, type SourceMap } from './source-maps.js';

const WORD = /[\p{ID_Continue}$]+/gu;

function renamer(declarations: string): (text: string) => string {
  if (!declarations.includes(MARK)) return (text) => text;
  const taken = new Set(declarations.match(WORD));
  const names = new Map<string, string>();
  for (const word of [...taken].filter((each) => each.includes(MARK))) {
    const base = unmark(word).replace(MARK, '');
    let name = base;
    for (let count = 1; taken.has(name); count++) name = `${base}_${count}`;
    taken.add(name);
    names.set(word, name);
  }
  return (text) => text.replace(WORD, (word) => names.get(word) ?? word);
}

export function restoreDeclarations(declarations: string): string {
  return renamer(declarations)(declarations);
}

/** Where a line was copied from a source that is not UTF-8, as in a comment, it gets its bytes back. */
export function withBytesOf(source: Buffer, declarations: string): Buffer {
  const lines = source.toString('latin1').split('\n');
  const decode = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();
  const runsOf = (text: string): string[] => text.match(/[^\0-\x7F]+/g) ?? [];
  let next = 0;
  const restored = declarations.split('\n').map((line) => {
    const bytes = Buffer.from(line).toString('latin1');
    const copied = line.includes('\uFFFD') && line.trim();
    const at = copied
      ? lines.findIndex((each, index) => index >= next && decode(each).includes(copied))
      : -1;
    if (!copied || at < 0) return bytes;
    next = at + 1;
    const [before = ''] = decode(lines[at] as string).split(copied);
    const runs = runsOf(lines[at] as string).slice(runsOf(before).length);
    return bytes.replace(/[^\0-\x7F]+/g, (run) => runs.shift() ?? run);
  });
  return Buffer.from(restored.join('\n'), 'latin1');
}

function originOf({ source, text, mapping }: VirtualFile): Origin {
  const [from, to] = [new Lines(text), new Lines(source)];
  return {
    source,
    trace: (position) => {
      const offset = from.offsetOf(position);
      return to.positionOf(mapping.anchorAt(offset)?.source.start ?? mapping.nearest(offset));
    },
  };
}

/** Takes the declarations as TypeScript wrote them, and the virtual file of each source. */
export function restoreDeclarationMap(
  map: SourceMap,
  declarations: string,
  files: readonly (VirtualFile | undefined)[],
): SourceMap {
  const [rename, lines] = [renamer(declarations), new Lines(declarations)];
  const shift = ([line, column]: Position): number =>
    rename(lines.line(line).slice(0, column)).length;
  const origins = files.map((file) => file && originOf(file));
  return retrace(map, origins, shift);
}
