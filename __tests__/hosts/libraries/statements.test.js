// The shipped texts have the forms that rollup-plugin-dts and API Extractor give.
import { findLost, statementsOf } from '../../../dist/hosts/libraries/statements';

/** In a file's text, `LOST` is a type that TypeScript alone takes for `any`. */
function lostIn(shipped, ...files) {
  const pairs = files.map((text) => ({
    made: statementsOf(text.replace('LOST', 'any')),
    meant: statementsOf(text.replace('LOST', 'number')),
  }));
  return findLost(statementsOf(shipped), pairs)?.text;
}

const PORT = 'export declare const port: () => LOST;';

test.each([
  ['with a suffix', 'declare const port$1: () => any;', PORT],
  ['under its alias', 'export declare const get: () => any;', PORT, 'export { port as get };'],
  ['split off', 'declare const b: any;', 'export declare const a: string, b: LOST;'],
  ['given a name', 'declare class export_default{ a: any; }', 'export default class { a: LOST; }'],
  ['with less of a type', 'declare const port: any;', PORT],
  [
    'with an import inlined',
    'declare const get: (a: Box, b: unknown) => any;',
    'export declare const get: (a: import("./box").Box, b: unknown) => LOST;',
  ],
])('finds a lost type %s', (_, shipped, ...files) => {
  expect(lostIn(shipped, ...files)).toBe(shipped);
});

test.each([
  ['in a comment', '/**\n * On any host.\n */\ndeclare const port: () => number;', PORT],
  ['of another name', 'declare const parse: () => any;', PORT],
  [
    'of a namesake',
    'declare const port: (key: any) => Box;',
    PORT,
    'export declare const port: (key: any) => import("./box").Box;',
  ],
  [
    'under the alias of a namesake',
    'export declare const port: (key: any) => string;',
    PORT,
    'declare const read: (key: any) => string;\nexport { read as port };',
  ],
])('lets an `any` pass %s', (_, shipped, ...files) => {
  expect(lostIn(shipped, ...files)).toBeUndefined();
});

test('the order of a union is no loss, but another member is', () => {
  const level = (union) => statementsOf(`export declare function level(): ${union};`);
  const made = level('"error" | "warn"');
  const lost = (union) => findLost(made, [{ made, meant: level(union) }]);
  expect(lost('"warn" | "error"')).toBeUndefined();
  expect(lost('"warn" | "info"')).toBe(made[0]);
});
