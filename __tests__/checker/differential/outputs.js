// As much of the output of a file with the macro as must be the same when it is written by hand.
// Texts have one character for each byte.
const { TraceMap, decodedMappings } = require('@jridgewell/trace-mapping');

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,).*/;

/**
 * The mappings are those of the lines that the macro has no part in. They leave out the source's
 * column, since a map that is traced through another is only as fine as that one.
 */
function describeMap(json, output, workspace) {
  const map = JSON.parse(json);
  const lines = output.split('\n');
  const mappings = decodedMappings(new TraceMap(map))
    .slice(...workspace.plainLinesOf(lines))
    .map((segments) => segments.map(([column, , line]) => `${column}:${line}`).join(' '));
  return { ...map, mappings };
}

function describeScript(text, workspace) {
  const lines = text.replace(INLINE_MAP, '').split('\n');
  const inline = INLINE_MAP.exec(text)?.[0];
  return {
    hasMark: text.startsWith('\xEF\xBB\xBF'),
    isStrict: text.includes('"use strict"'),
    endings: [...new Set(text.match(/\r?\n/g))].sort(),
    comment: lines.find((line) => line.startsWith('//# sourceMappingURL=')),
    isVirtual: text.includes('__injected'),
    isUnexpanded: /["']inject\.macro["']/.test(text),
    plainLines: lines.slice(...workspace.plainLinesOf(lines)),
    map: inline && describeMap(atob(inline), text, workspace),
  };
}

/** `read` gives the text of a file, or nothing if it is gone. */
exports.describeOutput = function describeOutput(file, read, workspace) {
  const text = read(file);
  if (file.endsWith('.d.ts')) return text;
  if (!file.endsWith('.map')) return describeScript(text, workspace);
  return describeMap(text, read(file.slice(0, -'.map'.length)) ?? '', workspace);
};
