// The user's text, and what lies between its tokens.
import type * as t from '@babel/types';

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

export class Source {
  constructor(
    readonly text: string,
    readonly comments: readonly t.Comment[],
  ) {}

  breaksLine(start: number, end: number): boolean {
    return LINE_BREAK.test(this.text.slice(start, end));
  }

  commentsIn(start: number, end: number): t.Comment[] {
    const firstFrom = (position: number): number => {
      let [low, high] = [0, this.comments.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((this.comments[middle]?.start ?? 0) < position) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return this.comments.slice(firstFrom(start), firstFrom(end));
  }

  hasTrivia(start: number, end: number): boolean {
    return this.breaksLine(start, end) || this.commentsIn(start, end).length > 0;
  }

  /** Each line break, and each comment that has or needs one. No string there may span lines. */
  breaksIn(start: number, end: number): [number, number][] {
    const comments = this.commentsIn(start, end)
      .map((each): [number, number] => [each.start ?? 0, each.end ?? 0])
      .filter(([from, to]) => this.text[from + 1] === '/' || this.breaksLine(from, to));
    const breaks = [...this.text.slice(start, end).matchAll(/[\n\r\u2028\u2029]\s*/g)]
      .map(({ index, 0: text }): [number, number] => [start + index, start + index + text.length])
      .filter(([at]) => !comments.some(([from, to]) => from < at && at < to));
    return [...comments, ...breaks].sort(([a], [b]) => a - b);
  }

  /** Where a node's own comments start: those since `from` that do not trail the line there. */
  commentsAbove(from: number, node: t.Node): number | undefined {
    const comments = this.commentsIn(from, node.start ?? from);
    const isOwn = ({ start = from }: t.Comment): boolean =>
      this.breaksLine(from, start) || !this.breaksLine(start, node.start ?? start);
    return comments.find(isOwn)?.start;
  }

  /** Where the next token starts. */
  tokenFrom(position: number): number {
    TRIVIA.lastIndex = position;
    TRIVIA.test(this.text);
    return TRIVIA.lastIndex;
  }

  /** Where a token first stands outside comments. No string may come before it. */
  find(token: string, from: number): number {
    let position = this.tokenFrom(from);
    while (position < this.text.length && !this.text.startsWith(token, position)) {
      position = this.tokenFrom(position + 1);
    }
    return position;
  }

  /** What is left of a stretch without its tokens: comments, line breaks and indentation. */
  triviaOf(start: number, end: number): string {
    if (!this.hasTrivia(start, end)) return '';
    const breaks = (from: number, to: number | undefined): string =>
      this.text
        .slice(from, to)
        .match(/[\n\r\u2028\u2029][ \t]*/g)
        ?.join('') ?? '';
    let [trivia, position] = ['', start];
    for (const comment of this.commentsIn(start, end)) {
      trivia +=
        (breaks(position, comment.start) || ' ') + this.text.slice(comment.start, comment.end);
      position = comment.end ?? end;
    }
    return trivia + breaks(position, end);
  }
}
