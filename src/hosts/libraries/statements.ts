// Declarations statement by statement, so that a bundler's can be compared with TypeScript's.
import { VAGUE } from './emit.js';

export interface Statement {
  readonly text: string;
  /** Without what a bundler changes: spaces, quotes, keywords, and the suffix of a renamed name. */
  readonly plain: string;
  readonly name: string;
  /** How many of its types are `any` or `unknown`. */
  readonly vague: number;
}

const COMMENT = /^\s*(\/\*[^]*?\*\/|\/\/.*)/gm;
const START = /^(?=(?:export|declare|interface|type|import)\b)/m;
const NAME = /^(?:\w+ )*(?:const|let|var|function|class|namespace|interface|type) ([^\s:<({=;]+)/;

export function statementsOf(declarations: string): Statement[] {
  const texts = declarations.replace(COMMENT, '').trim().split(START).filter(Boolean);
  return texts.map((text) => ({
    text: text.trim().replace(/\s+/g, ' '),
    plain: text.replace(/\b(export|declare)\b|\$\d+|[\s;'"]/g, ''),
    name: NAME.exec(text)?.[1]?.replace(/[$_]\d+$/, '') ?? 'default',
    vague: text.match(new RegExp(VAGUE, 'g'))?.length ?? 0,
  }));
}

/**
 * A shipped statement that is wrong. `made` has each file as the bundler's TypeScript declares it,
 * and `meant` as it should be. A bundler may rewrite a statement, but never adds an `any` to it.
 */
export function findLost(
  shipped: Statement[],
  files: { made: Statement[]; meant: Statement[] }[],
): Statement | undefined {
  const right = new Set(files.flatMap(({ meant }) => meant.map(({ plain }) => plain)));
  const suspects = shipped.filter(({ plain }) => !right.has(plain));
  for (const { made, meant } of files) {
    for (const { name, plain, vague } of made.filter((each) => !right.has(each.plain))) {
      const allowed = Math.max(0, ...meant.map((each) => (each.name === name ? each.vague : 0)));
      const isVaguer = (each: Statement): boolean =>
        each.name === name && each.vague > allowed && vague > allowed;
      const lost = suspects.find((each) => each.plain === plain || isVaguer(each));
      if (lost) return lost;
    }
  }
  return undefined;
}
