// What Jest does with a script that no transformer takes, for the text that the macro leaves.
import Module from 'node:module';
import { mappingsOf } from '../../text-route/splice/mappings.js';
import { splitInlineMap } from '../../inline-map.js';
import type { Transformer } from './types.js';

const { stripTypeScriptTypes } = Module as { stripTypeScriptTypes?: (code: string) => string };

/** Jest maps instrumented code back only through a transformer's map, so it needs one. */
function identityMap(code: string, source: string): object {
  const mappings = mappingsOf(code, [{ text: code, origin: 0, isCopy: true }]);
  return { version: 3, sources: [source], sourcesContent: [code], names: [], mappings };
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
