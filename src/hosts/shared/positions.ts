import { Lines } from '../../lines.js';
import { SourceError } from '../../text-route/compile.js';

export function errorAt(reason: string, text: string, file: string, offset: number): SourceError {
  const [line, column] = new Lines(text).positionOf(offset);
  return new SourceError(reason, text, file, { line: line + 1, column });
}
