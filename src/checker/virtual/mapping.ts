// Positions in a virtual text and in the source that it was made from.

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Generated text that stands for a place in the source. Other generated text has no mapping. */
export interface Anchor {
  readonly source: Range;
  /** Says which diagnostics that start here are the user's. By default all are. */
  readonly reports?: (code: number) => boolean;
  /** A further line for those diagnostics. */
  readonly hint?: string;
}

/** A piece of the source in the virtual text. */
export interface Segment extends Range {
  readonly sourceStart: number;
  /** A copy is there for its type alone. The same piece is checked where the user wrote it. */
  readonly isCopy: boolean;
}

export function contains(range: Range, start: number, end = start): boolean {
  return range.start <= start && end <= range.end;
}

function shift(segment: Segment, offset: number): number {
  return (
    segment.sourceStart + Math.min(Math.max(offset, segment.start), segment.end) - segment.start
  );
}

export class Mapping {
  /** Both lists are in the order of the virtual text. */
  constructor(
    private readonly segments: readonly Segment[],
    private readonly anchors: readonly (Range & Anchor)[],
  ) {}

  /**
   * Every place of a source offset, the original before its copies. Where text was inserted at the
   * offset, `side` says whether to stay with the character before it or the one after it.
   */
  toVirtual(offset: number, side: 'before' | 'after'): number[] {
    const touching = this.segments.filter(
      ({ start, end, sourceStart }) => sourceStart <= offset && offset <= sourceStart + end - start,
    );
    const inner = touching.filter(
      ({ start, end, sourceStart }) =>
        offset !== sourceStart + (side === 'after' ? end - start : 0),
    );
    return (inner.length > 0 ? inner : touching)
      .sort((a, b) => Number(a.isCopy) - Number(b.isCopy))
      .map(({ start, sourceStart }) => start + offset - sourceStart);
  }

  /** The segment that holds the whole of a range. */
  segmentOf({ start, end }: Range): Segment | undefined {
    const holding = this.segments.filter((segment) => contains(segment, start, end));
    return holding.find(({ isCopy }) => !isCopy) ?? holding[0];
  }

  /** The segment that holds the first character of a range. */
  segmentAt({ start, end }: Range): Segment | undefined {
    return this.segmentOf({ start, end: Math.min(start + 1, end) });
  }

  anchorAt(offset: number): Anchor | undefined {
    return this.anchors.find((anchor) => contains(anchor, offset, offset + 1));
  }

  /** The source that a range shows, without the generated text at its ends. */
  toSource(range: Range): Range | undefined {
    const first = this.segmentAt(range);
    if (first && contains(first, range.start, range.end)) {
      return { start: shift(first, range.start), end: shift(first, range.end) };
    }
    const isCopy = first?.isCopy ?? false;
    const shown = this.segments.filter(
      (each) => each.isCopy === isCopy && each.start < range.end && range.start < each.end,
    );
    if (shown.length === 0) return undefined;
    return {
      start: Math.min(...shown.map((each) => shift(each, range.start))),
      end: Math.max(...shown.map((each) => shift(each, range.end))),
    };
  }

  /** Where to show a range: its source, or else what its generated text stands for. */
  locate(range: Range): Range | undefined {
    return this.toSource(range) ?? this.anchorAt(range.start)?.source;
  }

  /** The source offset at a virtual one, or the nearest before it. */
  nearest(offset: number): number {
    const before = this.segments.findLast(({ start, isCopy }) => !isCopy && start <= offset);
    const segment = this.segmentAt({ start: offset, end: offset + 1 }) ?? before;
    return segment ? shift(segment, offset) : 0;
  }
}
