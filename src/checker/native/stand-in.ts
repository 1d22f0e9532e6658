// The API takes a config and no command line, so the options of that are added to the config's text.
import { basename, dirname } from 'node:path';
import { absolute } from '../../paths.js';
import { parseTree, stripComments, type JsonNode } from '../tsconfig.js';
import type { Diagnostic, Options } from './installed.js';

/** In a config with a syntax error, a member may have no value. */
function membersOf(object: JsonNode | undefined): [name: string, value: JsonNode][] {
  const members = (object?.type === 'object' && object.children) || [];
  return members.flatMap(({ children: [key, value] = [] }) =>
    value ? [[key?.value as string, value]] : [],
  );
}

/**
 * A config's text with more options, in memory, under a name beside the real one. Other configs may
 * extend the real one, so that keeps its options.
 */
export class StandIn {
  readonly path: string;
  readonly text: string;
  /** In the order of the text. */
  private readonly edits: [start: number, end: number, text: string][] = [];

  constructor(
    readonly real: string,
    source: string,
    options: Options,
    fields: object = {},
  ) {
    this.path = absolute(dirname(real), `inject-macro~${basename(real)}`);
    const whole = stripComments(source).trim() ? source : `${source}\n{}`;
    const root = parseTree(whole);
    const own = new Map(membersOf(root)).get('compilerOptions');
    // A later value takes the place of an earlier one, but `null` does not, and none takes that of `${configDir}`.
    for (const [name, { offset, length }] of membersOf(own)) {
      const [value, end] = [options[name], offset + length];
      if (value === null || (value && whole.slice(offset, end).includes('${configDir}')))
        this.edits.push([offset, end, JSON.stringify(value)]);
    }
    this.add(own, options);
    this.add(root, own?.type === 'object' ? fields : { ...fields, compilerOptions: options });
    this.text = this.edits.reduceRight(
      (text, [start, end, more]) => text.slice(0, start) + more + text.slice(end),
      whole,
    );
  }

  private add(object: JsonNode | undefined, members: object): void {
    const json = JSON.stringify(members).slice(1, -1);
    if (object?.type !== 'object' || json === '') return;
    const [, last] = membersOf(object).at(-1) ?? [];
    const offset = last ? last.offset + last.length : object.offset + 1;
    this.edits.push([offset, offset, last ? `,${json}` : `${json},`]);
  }

  /** Nothing for a place in what was added. */
  private realOffset(offset: number): number | undefined {
    for (const [start, end, { length }] of this.edits) {
      if (offset <= start) break;
      if (offset < start + length) return undefined;
      offset += end - start - length;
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
