// Collects insertions into a text, and renders them together with their mapping.
import type * as t from '@babel/types';
import { contains, Mapping, type Anchor, type Range, type Segment } from './mapping.js';
import { offsetBeforeRepair, type Repaired } from './repair.js';

export interface Marked {
  readonly text: string;
  readonly anchor?: Anchor | undefined;
  /** Is given the text's virtual offset, once for each time that it is rendered. */
  readonly offsets?: number[];
}

/** Generated text, or a copy of a node with the edits inside it. */
export type Part = string | Marked | { readonly copy: t.Node };

interface Edit extends Range {
  readonly owner: Range;
  readonly opens: boolean;
  readonly parts: Part[];
}

export function rangeOf({ start, end }: t.Node | t.Comment): Range {
  return { start: start ?? 0, end: end ?? 0 };
}

/** At one offset, inner nodes close first and outer ones open first. */
function byNesting(a: Edit, b: Edit): number {
  const size = ({ owner }: Edit): number => owner.end - owner.start;
  if (a.start !== b.start || a.opens !== b.opens) {
    return a.start - b.start || Number(a.opens) - Number(b.opens);
  }
  return a.opens ? size(b) - size(a) : size(a) - size(b);
}

/** Takes offsets in the repaired text, and maps to those in the text before its repair. */
export class Rewriter {
  private readonly edits: Edit[] = [];
  private readonly segments: Segment[] = [];
  private readonly anchors: (Range & Anchor)[] = [];
  private output = '';

  constructor(private readonly input: Repaired) {}

  /** Inserts before a node, outside what is already there. */
  open(node: t.Node, parts: Part[], at = rangeOf(node).start): void {
    this.edits.unshift({ start: at, end: at, owner: rangeOf(node), opens: true, parts });
  }

  /** Inserts after a node, outside what is already there, or replaces a range inside it. */
  close(node: t.Node, parts: Part[], start = rangeOf(node).end, end = start): void {
    this.edits.push({ start, end, owner: rangeOf(node), opens: false, parts });
  }

  /** Where the user wrote a node. */
  sourceOf(node: t.Node): Range {
    const { start, end } = rangeOf(node);
    return {
      start: offsetBeforeRepair(this.input, start),
      end: offsetBeforeRepair(this.input, end),
    };
  }

  textOf({ start, end }: Range): string {
    return this.input.text.slice(start, end);
  }

  /** `ending` is generated text that follows all else. */
  render(ending: readonly Part[]): { text: string; mapping: Mapping; ending: number } {
    this.edits.sort(byNesting);
    this.renderRange({ start: 0, end: this.input.text.length }, false);
    const { length } = this.output;
    for (const part of ending) this.renderPart(part, false);
    return { text: this.output, mapping: new Mapping(this.segments, this.anchors), ending: length };
  }

  private renderRange(range: Range, isCopy: boolean): void {
    let done = range.start;
    for (const { start, end, owner, parts } of this.edits) {
      if (start < done || !contains(range, owner.start, owner.end)) continue;
      this.renderInput(done, start, isCopy);
      for (const part of parts) this.renderPart(part, isCopy);
      done = end;
    }
    this.renderInput(done, range.end, isCopy);
  }

  private renderPart(part: Part, isCopy: boolean): void {
    if (typeof part === 'string') return this.renderPart({ text: part }, isCopy);
    if ('copy' in part) return this.renderRange(rangeOf(part.copy), true);
    const start = this.output.length;
    this.output += part.text;
    part.offsets?.push(start);
    if (!part.anchor) return;
    const muted = isCopy ? { reports: () => false } : {};
    this.anchors.push({ start, end: this.output.length, ...part.anchor, ...muted });
  }

  private renderInput(from: number, to: number, isCopy: boolean): void {
    const base = this.output.length - from;
    this.output += this.input.text.slice(from, to);
    let start = from;
    for (const gap of [...this.input.insertions, { start: to, end: to }]) {
      const end = Math.min(gap.start, to);
      if (start < end) {
        const sourceStart = offsetBeforeRepair(this.input, start);
        this.segments.push({ start: base + start, end: base + end, sourceStart, isCopy });
      }
      start = Math.max(start, gap.end);
    }
  }
}
