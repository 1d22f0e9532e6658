import { SourceError } from '../../text-route/compile.js';

/** Both count from 0, as in a source map. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionAt(text: string, offset = text.length): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
}

export function errorAt(reason: string, text: string, file: string, offset: number): SourceError {
  const { line, column } = positionAt(text, offset);
  return new SourceError(reason, text, file, { line: line + 1, column });
}
