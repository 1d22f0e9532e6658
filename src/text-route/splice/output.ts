// Lays the output out so that the user's code keeps its lines.
import type { Piece } from './mappings.js';
import type { Source } from './source.js';

/** A stretch of the user's text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Generated text. No line may break after one that is `tight`, as after `return`. */
export interface Text {
  readonly text: string;
  readonly tight: boolean;
}

/** A place for the comments and line breaks that were dropped before a position. */
export interface Pause {
  readonly until: number;
}

/** The place in the source that the next generated text stands for. */
export interface Origin {
  readonly origin: number;
}

export type Part = Range | Text | Pause | Origin;

/** A range, what was dropped after it, and the text that follows it in the output. */
interface Unit extends Range {
  /** Where the next range of the source starts. */
  limit: number;
  /** In pieces, since to read the end of a string that has grown by `+=` would copy it. */
  readonly after: string[];
  /** The origins of some of those pieces, at the same indexes. */
  readonly origins: number[];
  isPlaced: boolean;
}

/** The end of one token and the start of the next, where the two could be read as one. */
const JOINS = /^(?:[\w$\\\u0080-\uffff]{2}|[-+*/%<>=!&|^?]{2})/;

/**
 * Puts back the comments and line breaks of what was dropped, each before the code that it stood
 * before. Code that has moved up past other lines leaves them behind, so those lines stay put.
 */
function layOut(source: Source, parts: readonly Part[]): Unit[] {
  const unit = ({ start, end }: Range): Unit => ({
    start,
    end,
    limit: end,
    after: [],
    origins: [],
    isPlaced: false,
  });
  let last = unit({ start: 0, end: 0 });
  const units = [last, ...parts.filter((part) => 'start' in part).map(unit)];
  const inSource = units.toSorted((a, b) => a.end - b.end);
  for (const [index, each] of inSource.entries()) {
    each.limit = inSource[index + 1]?.start ?? source.text.length;
    if (each.limit < each.end) throw new Error('inject.macro: two edits overlap.');
  }

  let [placed, passed, position, tight] = [0, 0, 0, ''];
  /** Adds text, or just the space that the next range needs. */
  const append = (text: string, next = text[0]): void => {
    const previous = last.after.at(-1)?.at(-1) ?? source.text[last.end - 1];
    const piece = previous && next && JOINS.test(previous + next) ? ` ${text}` : text;
    if (piece) last.after.push(piece);
  };
  const catchUp = (until: number): void => {
    for (let each; (each = inSource[passed]) && each.end <= until && position <= until; passed++) {
      if (!each.isPlaced && source.breaksLine(each.start, each.end)) return;
      const from = Math.max(position, each.end);
      position = Math.min(until, each.limit);
      const trivia = source.triviaOf(from, position);
      if (trivia) last.after.push(last.after.pop()?.replace(/(?<=^|\S) $/, '') ?? '', trivia);
      if (position < each.limit) return;
    }
  };
  for (const part of parts) {
    if ('until' in part) catchUp(part.until);
    else if ('start' in part) catchUp(part.start);
    if (tight) append(tight);
    tight = '';
    if ('start' in part) {
      if (last.after.length > 0 || last.end !== part.start) append('', source.text[part.start]);
      last = units[++placed] as Unit;
      last.isPlaced = true;
    } else if ('text' in part) {
      if (part.tight) tight = part.text;
      else append(part.text);
    } else if ('origin' in part && part.origin >= (last.origins.at(-1) ?? last.end)) {
      // V8's coverage maps both ends of a function, so generated text never points backwards.
      last.origins[last.after.length] = part.origin;
    }
  }
  catchUp(Infinity);
  return units;
}

export function piecesOf(source: Source, parts: readonly Part[]): Piece[] {
  const pieces: Piece[] = [];
  for (const { start, end, limit, after, origins } of layOut(source, parts)) {
    pieces.push({ text: source.text.slice(start, end), origin: start, isCopy: true });
    if (limit > end) origins[0] ??= end;
    for (const [index, text] of after.entries()) pieces.push({ text, origin: origins[index] });
  }
  return pieces;
}
