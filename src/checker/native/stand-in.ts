// The API takes a config and no command line, so the options of that are added to the config's text.
import { basename, dirname } from 'node:path';
import type { Diagnostic, Options } from './installed.js';
import { absolute } from '../../paths.js';

type Token = RegExpExecArray;

/** Strings, comments, and any other character that is not white space. */
const TOKEN = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\/|\S/g;

const tokensOf = (text: string): Token[] =>
  [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));

interface Outline {
  /** The last token in the root object, and in its `compilerOptions`. More members can go there. */
  root?: Token;
  options?: Token;
  /** The tokens of each member of `compilerOptions`, with its comma. */
  members: Token[][];
}

function outlineOf(text: string): Outline {
  const tokens = tokensOf(text);
  const outline: Outline = { members: [[]] };
  let [depth, isInOptions] = [0, false];
  for (const [at, token] of tokens.entries()) {
    const [mark] = token;
    if (mark === '}' || mark === ']') {
      if (--depth === 1 && isInOptions) [outline.options, isInOptions] = [tokens[at - 1], false];
      if (depth === 0) return mark === '}' ? { ...outline, root: tokens[at - 1] } : { members: [] };
    }
    if (isInOptions) outline.members.at(-1)?.push(token);
    if (isInOptions && depth === 2 && mark === ',') outline.members.push([]);
    if ((mark === '{' || mark === '[') && ++depth === 2) {
      isInOptions = mark === '{' && tokens[at - 2]?.[0] === '"compilerOptions"';
    }
  }
  return { members: [] };
}

/** A later value takes the place of an earlier one, but `null` does not, and none takes that of `${configDir}`. Offsets stay. */
function withoutUnset(text: string, options: Options): string {
  for (const member of outlineOf(text).members) {
    const value = options[member[0]?.[0].slice(1, -1) ?? ''];
    if (value === undefined || (value !== null && !member.join().includes('${configDir}')))
      continue;
    for (const { index, 0: token } of member) {
      text = text.slice(0, index) + ' '.repeat(token.length) + text.slice(index + token.length);
    }
  }
  return text;
}

/**
 * A config's text with more options, in memory, under a name beside the real one. Other configs may
 * extend the real one, so that keeps its options.
 */
export class StandIn {
  readonly path: string;
  readonly text: string;
  private readonly insertions: [offset: number, text: string][] = [];

  constructor(
    readonly real: string,
    source: string,
    options: Options,
    fields: object = {},
  ) {
    this.path = absolute(dirname(real), `inject-macro~${basename(real)}`);
    const whole = tokensOf(source).length > 0 ? withoutUnset(source, options) : `${source}\n{}`;
    const ends = outlineOf(whole);
    const add = (after: Token | undefined, members: object): void => {
      const json = JSON.stringify(members).slice(1, -1);
      if (!after || json === '') return;
      this.insertions.push([
        after.index + after[0].length,
        (/^[{,]/.test(after[0]) ? '' : ',') + json,
      ]);
    };
    add(ends.options, options);
    add(ends.root, ends.options ? fields : { ...fields, compilerOptions: options });
    this.text = this.insertions.reduceRight(
      (text, [offset, more]) => text.slice(0, offset) + more + text.slice(offset),
      whole,
    );
  }

  /** Nothing for a place in what was added. */
  private realOffset(offset: number): number | undefined {
    for (const [start, { length }] of this.insertions) {
      if (offset <= start) break;
      if (offset < start + length) return undefined;
      offset -= length;
    }
    return offset;
  }

  readonly restore = (diagnostic: Diagnostic): Diagnostic => {
    const { fileName, pos, end, text, messageChain, relatedInformation } = diagnostic;
    const restored = {
      ...diagnostic,
      text: text.replaceAll(this.path, this.real),
      messageChain: messageChain?.map(this.restore),
      relatedInformation: relatedInformation?.map(this.restore),
    };
    if (fileName !== this.path) return restored;
    const start = this.realOffset(pos);
    if (start === undefined) return { ...restored, fileName: undefined };
    const last = this.realOffset(end) ?? start + end - pos;
    return { ...restored, fileName: this.real, pos: start, end: last };
  };
}
