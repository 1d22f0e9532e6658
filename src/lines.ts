/** Both count from 0. */
export type Position = readonly [line: number, column: number];

/** The line breaks of the language, by which TypeScript and Babel count. */
const BREAKS = /\r\n|[\r\n\u2028\u2029]/g;

/** The only line break of our own source maps. */
export const LINE_FEEDS = /\n/g;

/** Offsets and positions in a text. */
export class Lines {
  private readonly starts = [0];

  constructor(
    readonly text: string,
    breaks = BREAKS,
  ) {
    while (breaks.test(text)) this.starts.push(breaks.lastIndex);
  }

  offsetOf([line, column]: Position): number {
    return (this.starts[line] ?? this.text.length) + column;
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsetOf([middle, 0]) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low, offset - this.offsetOf([low, 0])];
  }

  /** With its line break. */
  line(line: number): string {
    return this.text.slice(this.offsetOf([line, 0]), this.offsetOf([line + 1, 0]));
  }
}
