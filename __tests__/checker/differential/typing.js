// Writes a config as a person might type it, which is seldom as JSON.

/** A byte order mark is how TypeScript tells UTF-16. */
function encode(text, encoding) {
  if (encoding === 'utf8' || encoding === 'latin1') return Buffer.from(text, encoding);
  const bytes = Buffer.from(`\uFEFF${text}`, encoding === 'bom' ? 'utf8' : 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

const withOption = (option) => (config) => ({
  ...config,
  compilerOptions: { ...config.compilerOptions, ...option },
});

/**
 * Each changes a config's value or its text. After one that changes the text, it is up to
 * TypeScript's recovery which settings are left.
 */
const FAULTS = {
  unknownOption: { value: withOption({ strictest: true }) },
  miscasedOption: { value: withOption({ nounusedlocals: true }) },
  textForBoolean: { value: withOption({ noImplicitReturns: 'true' }) },
  textForList: { value: withOption({ typeRoots: 'types' }) },
  unknownChoice: { value: withOption({ moduleDetection: 'always' }) },
  misplacedOption: { value: (config) => ({ ...config, excludes: ['old'], noEmitHelpers: true }) },
  singleQuotes: { text: (text) => text.replace(/^(\s*)"(\w+)":/m, "$1'$2':") },
  singleQuotesThroughout: { text: (text) => text.replaceAll('"', "'") },
  unquotedKeys: { text: (text) => text.replace(/"(\w+)":/g, '$1:') },
  missingComma: { text: (text) => text.replace(/,(?=\s+")/, '') },
  missingLastBrace: { text: (text) => text.replace(/\}\s*$/, '') },
  missingInnerBrace: { text: (text) => text.replace(/^[ \t]+\}/m, '') },
  empty: { text: () => '' },
};

/** Strings that JSON forbids and TypeScript reads. They name nothing that exists. */
const ODD_STRINGS = { backslash: String.raw`"app\dist"`, tab: '"old\tfiles"' };
const ODD = '<odd string>';

/** What a repeated key has the first time. The last one counts. */
const OVERRULED = { strict: false, outDir: 'overruled', plugins: [], references: [] };

function print(value, typing, margin = '') {
  const { has, oddString } = typing;
  if (value === ODD) return ODD_STRINGS[oddString];
  if (typeof value !== 'object') return JSON.stringify(value);
  const inner = margin + (has.tabs ? '\t' : '  ');
  const last = has.trailingCommas && Object.keys(value).length > 0 ? ',' : '';
  if (Array.isArray(value)) {
    return `[${value.map((each) => print(each, typing, margin)).join(', ')}${last}]`;
  }
  const lines = Object.entries(value)
    .flatMap((entry) =>
      has.repeats && entry[0] in OVERRULED ? [[entry[0], OVERRULED[entry[0]]], entry] : [entry],
    )
    .map(([key, each]) => `${inner}"${key}": ${print(each, typing, inner)}`);
  // These have what misleads a reader that strips comments by a pattern.
  const comments = has.comments
    ? `${inner}/* Don't édit: see https://example.com/{a,b} */\n${inner}// "outDir": "src/**/*",\n`
    : '';
  return `{\n${comments}${lines.join(',\n')}${last}\n${margin}}`;
}

/** Returns the file's bytes. `fault` is a key of `FAULTS`, or nothing. */
function typeConfig(config, typing, fault) {
  const { value = (same) => same, text = (same) => same } = FAULTS[fault] ?? {};
  const odd = typing.oddString !== 'none' && { exclude: [ODD] };
  const typed = text(`${print(value({ ...config, ...odd }), typing)}\n`);
  return encode(typing.has.crlf ? typed.replaceAll('\n', '\r\n') : typed, typing.encoding);
}

module.exports = { FAULTS, encode, typeConfig };
