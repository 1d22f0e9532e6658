// Declarations statement by statement, so that a bundler's can be compared with TypeScript's.
import { VAGUE } from './emit.js';

export interface Statement {
  readonly text: string;
  readonly name: string;
  /** What follows the name, without what a bundler changes. */
  readonly body: string;
  /** The name and the body. */
  readonly plain: string;
  /** How many of its types are `any` or `unknown`. */
  readonly vague: number;
}

const COMMENT = /^\s*(\/\*[^]*?\*\/|\/\/.*)/gm;
const START = /^(?=(?:export|declare|interface|type|import)\b)/m;
const HEAD =
  /^(?:\w+ )*?(?:const|let|var|function|class|namespace|interface|type) ((?!extends )[^\s:<({=;]*|)/;
/** Spaces, quotes, where a type is imported from, and the suffix of a renamed name. */
const CHANGED = /[\s;'"]|import\([^)]*\)\.|[$_]\d+\b/g;

function statementOf(text: string): Statement {
  const [head = '', declared = ''] = HEAD.exec(text) ?? [];
  // rollup-plugin-dts gives that name to a default export that has none.
  const name = declared.replace(CHANGED, '') || 'export_default';
  const body = text.slice(head.length).replace(CHANGED, '');
  const vague = text.match(new RegExp(VAGUE, 'g'))?.length ?? 0;
  return { text: text.trim().replace(/\s+/g, ' '), name, body, plain: name + body, vague };
}

export function statementsOf(declarations: string): Statement[] {
  return declarations.replace(COMMENT, '').trim().split(START).filter(Boolean).map(statementOf);
}

/** TypeScript lists the members of a union in the order in which it first met them. */
function inAnyOrder({ text }: Statement): string {
  return (text.match(/\w+|\S/g) ?? []).sort().join();
}

/**
 * A shipped statement that is wrong. `made` has each file as the bundler's TypeScript declares it,
 * and `meant` as it should be.
 */
export function findLost(
  shipped: Statement[],
  files: { made: Statement[]; meant: Statement[] }[],
): Statement | undefined {
  const allMeant = files.flatMap(({ meant }) => meant);
  const right = new Set(allMeant.map(({ plain }) => plain));
  const rightBodies = new Set(allMeant.map(({ body }) => body));
  // API Extractor gives a declaration the name that it is exported by.
  const aliases = new Set(allMeant.flatMap(({ text }) => text.match(/(?<= as )[\w$]+/g) ?? []));
  const suspects = shipped.filter(
    ({ name, body, plain }) => !right.has(plain) && !(aliases.has(name) && rightBodies.has(body)),
  );

  for (const { made, meant } of files) {
    for (const wrong of made.filter(({ plain }) => !right.has(plain))) {
      const namesakes = meant.filter(({ name }) => name === wrong.name);
      if (namesakes.some((each) => inAnyOrder(each) === inAnyOrder(wrong))) continue;
      const allowed = Math.max(0, ...namesakes.map(({ vague }) => vague));
      const lost = suspects.find(({ name, body, plain, vague }) => {
        // A bundler splits `const a: A, b: B`.
        const isPart =
          wrong.plain.includes(plain) && !namesakes.some((each) => each.plain.includes(plain));
        const isRenamed = aliases.has(name) && body === wrong.body;
        // It may rewrite more than we undo, but it never adds an `any`.
        const isVaguer = name === wrong.name && Math.min(vague, wrong.vague) > allowed;
        return isPart || isRenamed || isVaguer;
      });
      if (lost) return lost;
    }
  }
  return undefined;
}
