// A source map in a comment at the end of the code.
const COMMENT =
  /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,(\S+)\s*$/;

export function inlineMap(code: string, map: unknown): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}

export function splitInlineMap(text: string): { code: string; map?: object } {
  const match = COMMENT.exec(text);
  if (!match) return { code: text };
  const map = JSON.parse(Buffer.from(match[1]!, 'base64').toString()) as object;
  return { code: text.slice(0, match.index), map };
}
