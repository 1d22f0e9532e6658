// What Jest does with a script that no transformer takes, for the text that the macro leaves.
import Module from 'node:module';
import type * as Parts from '../../text-route/babel-parts.js';
import { splitInlineMap } from '../shared/inline-map.js';
import type { Transformer } from './types.js';

const { stripTypeScriptTypes } = Module as { stripTypeScriptTypes?: (code: string) => string };

/** Jest maps instrumented code back only through a transformer's map, so it needs one. */
function identityMap(code: string, source: string): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only coverage needs it
  const { MagicString } = require('../../text-route/babel-parts.js') as typeof Parts;
  return new MagicString(code).generateMap({ source, includeContent: true, hires: true });
}

export const noTransformer: Transformer = {
  process(text, filename, { instrument }) {
    // Stripping keeps every position.
    const isTyped = /\.[cm]?ts$/.test(filename) && stripTypeScriptTypes;
    const code = isTyped ? stripTypeScriptTypes(text) : text;
    const { map } = splitInlineMap(text);
    return { code, map: map ?? (instrument ? identityMap(code, filename) : undefined) };
  },
};
