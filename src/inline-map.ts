// A source map in a comment at the end of the code.
const COMMENT =
  /(?<=^|\n)(\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)(\S+)(?=\s*$)/;

const encode = (map: unknown): string => Buffer.from(JSON.stringify(map)).toString('base64');
const decode = (data: string): object =>
  JSON.parse(Buffer.from(data, 'base64').toString()) as object;

export function inlineMap(code: string, map: unknown): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encode(map)}`;
}

export function splitInlineMap(text: string): { code: string; map?: object } {
  const match = COMMENT.exec(text);
  if (!match) return { code: text };
  return { code: text.slice(0, Math.max(match.index - 1, 0)), map: decode(match[2]!) };
}

/** Changes the map that a text holds, if it does. */
export function editInlineMap<Map>(text: string, edit: (map: Map) => Map): string {
  return text.replace(
    COMMENT,
    (_, start: string, data: string) => start + encode(edit(decode(data) as Map)),
  );
}
