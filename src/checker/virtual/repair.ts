// Makes half-typed code parse. Babel gives up at `logger.` or an open bracket, so the missing
// token is searched for: the one that takes the parser furthest.
import type * as t from '@babel/types';
import { isStackOverflow } from '../../language/messages.js';
import { parseSource } from '../../text-route/parse.js';
import type { Range } from './mapping.js';

export interface Repaired {
  readonly text: string;
  /** What was added, in order. Text that was blanked out keeps its length. */
  readonly insertions: readonly Range[];
}

export interface Failure {
  readonly pos: number;
  readonly message: string;
}

export interface Parsed extends Repaired {
  readonly file: t.File;
}

interface Attempt extends Repaired {
  readonly file?: t.File;
  readonly failure?: Failure;
}

/** `undefined` serves as a value, a property and a name, and is never inferred. */
const WORD = ' undefined\n';
const TOKENS = [')\n', '}\n', ']\n', WORD, ':', '{}\n', '/>', '>', '=>', ',', '(', ';'];
/** Not after a word, where it would be a type argument, unless it closes. */
const TAG = /(?:<(\/)|(?<![\w$])<)([\w$.:-]*)(?:\s(?:=>|[^<>])*?)?(\/)?>/g;
const MAX_IN_A_ROW = 4;
const SUSPECT_LINES = 4;
/** The search runs on a keystroke, so it may parse about this many characters. */
const BUDGET = 2_000_000;
const [MIN_ATTEMPTS, MAX_ATTEMPTS] = [16, 160];

export function offsetBeforeRepair({ insertions }: Repaired, offset: number): number {
  const added = ({ start, end }: Range): number => Math.max(0, Math.min(end, offset) - start);
  return insertions.reduce((result, insertion) => result - added(insertion), offset);
}

/** Whether lines of the source were given up. */
export function hasBlanks({ text, insertions }: Repaired, source: string): boolean {
  const original = insertions.reduceRight(
    (rest, { start, end }) => rest.slice(0, start) + rest.slice(end),
    text,
  );
  return original !== source;
}

function attempt(repaired: Repaired, fileName: string, repairs = true): Attempt {
  try {
    const options = { errorRecovery: true, createParenthesizedExpressions: true };
    // Or each text that fails is tried again as a script.
    const isModule = repairs && /^import .* from /m.test(repaired.text);
    const more = isModule && { sourceType: 'module' as const };
    return { ...repaired, file: parseSource(repaired.text, fileName, { ...options, ...more }) };
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    // An error without a position is a fault in the parser's recovery.
    const { pos = 0, message } = error as Error & { pos?: number };
    return { ...repaired, failure: { pos, message: message.replace(/ \(\d+:\d+\)$/, '') } };
  }
}

function insert({ text, insertions }: Repaired, at: number, token: string): Repaired {
  const { length } = token;
  const moved = insertions.map(({ start, end }) => ({
    start: start >= at ? start + length : start,
    end: end > at ? end + length : end,
  }));
  const isInside = insertions.some(({ start, end }) => start < at && at < end);
  const added = isInside ? [] : [{ start: at, end: at + length }];
  return {
    text: text.slice(0, at) + token + text.slice(at),
    insertions: [...moved, ...added].sort((a, b) => a.start - b.start),
  };
}

function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/[\r\n]|$/);
}

/** It is accepted if the parser reaches that offset. One that is likely then ends the search. */
type Candidate = [Repaired, accepted: number, isLikely?: boolean];

function* candidates(from: Repaired, { pos, message }: Failure): Generator<Candidate> {
  const { text } = from;
  if (/^Unterminated (string|template|regular)/.test(message)) {
    const quote = message.includes('string') ? text[pos] : message.includes('regular') ? '/' : '`';
    const end = lineEnd(text, pos);
    yield [insert(from, end, quote ?? ''), end + 1];
    return;
  }
  const before = text.slice(0, pos).trimEnd().slice(-4);
  const lacksMember = /[^.\d]\.$/.test(before);
  if (lacksMember || / ([-+*/%&|=!<?]+|=>)$/.test(before))
    yield [insert(from, pos, WORD), pos + WORD.length, true];
  for (const token of lacksMember ? [] : TOKENS)
    yield [insert(from, pos, token), pos + token.length];
}

/** Blanks out the line at an offset, or the nearest one before it that is not yet blank. */
function dropLine(text: string, offset: number): string {
  const last = Math.max(0, text.slice(0, offset + 1).trimEnd().length - 1);
  const [start, end] = [text.lastIndexOf('\n', last) + 1, lineEnd(text, last)];
  return text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);
}

/** Closes each JSX element that is still open where one around it ends. */
function closeTags(text: string): Repaired {
  let result: Repaired = { text, insertions: [] };
  const open: string[] = [];
  for (const { index, 1: closes, 2: name = '', 3: isWhole } of text.matchAll(TAG)) {
    if (!closes && !isWhole) open.push(name);
    if (!closes || !open.includes(name)) continue;
    const missing = open.splice(open.lastIndexOf(name)).slice(1).reverse();
    const at = index + result.text.length - text.length;
    if (missing.length > 0)
      result = insert(result, at, missing.map((each) => `</${each}>`).join(''));
  }
  return result;
}

class Search {
  private attemptsLeft: number;

  constructor(
    private readonly fileName: string,
    length: number,
  ) {
    this.attemptsLeft = Math.min(Math.max(BUDGET / length, MIN_ATTEMPTS), MAX_ATTEMPTS);
  }

  /** Where no token helps, the line is given up, and with it the guesses that led there. */
  run(first: Attempt): Attempt {
    const closed = first.failure && closeTags(first.text);
    const withTags = closed?.insertions.length ? this.attempt(closed) : undefined;
    if (withTags?.file) return withTags;
    let [start, current] = [first, first];
    while (current.failure && this.attemptsLeft > 0) {
      const next = this.step(current, current.failure);
      if (!next) {
        const text = dropLine(start.text, offsetBeforeRepair(current, current.failure.pos));
        start = this.attempt({ text, insertions: [] });
      }
      current = next ?? start;
    }
    return current.failure ? this.withoutOneLine(first) : current;
  }

  /** The last resort. The line being typed is the error's, or one shortly before it. */
  private withoutOneLine(first: Attempt): Attempt {
    let offset = first.failure?.pos ?? 0;
    for (let count = 0; count < SUSPECT_LINES && offset >= 0; count++) {
      const result = this.attempt({ text: dropLine(first.text, offset), insertions: [] });
      if (result.file) return result;
      offset = first.text.lastIndexOf('\n', offset - 1) - 1;
    }
    return first;
  }

  private attempt(repaired: Repaired): Attempt {
    this.attemptsLeft--;
    return attempt(repaired, this.fileName);
  }

  private step(from: Repaired, failure: Failure): Attempt | undefined {
    // A character that is no token fails whatever comes before it.
    const here = offsetBeforeRepair(from, failure.pos);
    const guesses = from.insertions.filter(({ start }) => offsetBeforeRepair(from, start) === here);
    if (guesses.length >= MAX_IN_A_ROW && failure.pos < from.text.length) return undefined;
    let best: Attempt | undefined;
    let furthest = -1;
    for (const [candidate, accepted, isLikely] of candidates(from, failure)) {
      const result = this.attempt(candidate);
      if (!result.failure) return result;
      const reached = offsetBeforeRepair(result, result.failure.pos);
      if (result.failure.pos >= accepted && reached > furthest)
        [best, furthest] = [result, reached];
      if (best && isLikely) break;
    }
    return best;
  }
}

/** Returns the tree, if there is one, and the error that the text as it was written has. */
export function parseRepairing(
  text: string,
  fileName: string,
  repairs: boolean,
): { parsed: Parsed | undefined; failure: Failure | undefined } {
  const first = attempt({ text, insertions: [] }, fileName, repairs);
  const { file, ...repaired } = repairs ? new Search(fileName, text.length).run(first) : first;
  return { parsed: file && { ...repaired, file }, failure: first.failure };
}
