// What a script block declares for the other block, and for the template.
import type * as t from '@babel/types';
import { analyze } from '../../../analyze/index.js';
import { isErased } from '../../../analyze/syntax.js';
import { MODULE } from '../../../language/words.js';
import type { ResolvedOptions } from '../../../options.js';
import { types } from '../../../text-route/babel-parts.js';
import { parseSource } from '../../../text-route/parse.js';

export interface LiveName {
  readonly name: string;
  readonly isConst: boolean;
}

export interface TopLevel {
  /** Each name that stands for a macro, with a statement that declares it. */
  readonly macros: Map<string, string>;
  readonly imports: string[];
  readonly variables: string[];
  /** The targets of Svelte's `$:` statements, which declare those that nothing else does. */
  readonly reactive: string[];
}

const REQUIRE = /^(const|let|var) [^=]+= ?require\(['"`]inject\.macro['"`]\)[\w.]*;?$/;

/** Text with a syntax error declares nothing. The compiler reports it. */
export function programOf(text: string, language: string): t.Program {
  try {
    return parseSource(text, `block.${language}`).program;
  } catch {
    return types.program([]);
  }
}

function namesOf(statement: t.Statement): string[] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (!node || isErased(node)) return [];
  if (node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration') {
    return node.id.type === 'Identifier' ? [node.id.name] : [];
  }
  if (node.type === 'LabeledStatement' && node.body.type === 'ExpressionStatement') {
    const { expression } = node.body;
    const declares = node.label.name === '$' && expression.type === 'AssignmentExpression';
    return declares ? Object.keys(types.getBindingIdentifiers(expression.left)) : [];
  }
  return types.isDeclaration(node) ? Object.keys(types.getOuterBindingIdentifiers(node)) : [];
}

export function topLevelOf(text: string, language: string): TopLevel {
  const result: TopLevel = { macros: new Map(), imports: [], variables: [], reactive: [] };
  for (const statement of programOf(text, language).body) {
    const code = text.slice(statement.start ?? 0, statement.end ?? 0).replace(/\s+/g, ' ');
    if (REQUIRE.test(code)) {
      for (const name of namesOf(statement)) result.macros.set(name, `${code};`);
      continue;
    }
    if (statement.type !== 'ImportDeclaration') {
      const list = statement.type === 'LabeledStatement' ? result.reactive : result.variables;
      list.push(...namesOf(statement));
      continue;
    }
    for (const specifier of statement.specifiers) {
      if (isErased(statement) || isErased(specifier)) continue;
      const { name } = specifier.local;
      const written = text.slice(specifier.start ?? 0, specifier.end ?? 0).replace(/\s+/g, ' ');
      const clause = specifier.type === 'ImportSpecifier' ? `{ ${written} }` : written;
      if (statement.source.value === MODULE)
        result.macros.set(name, `import ${clause} from '${MODULE}';`);
      else result.imports.push(name);
    }
  }
  return result;
}

/** The names of the `inject.live` declarations at the top level, which expansion removes. */
export function liveNamesOf(text: string, language: string, options: ResolvedOptions): LiveName[] {
  const { program, steps } = analyze(programOf(text, language), options, types.VISITOR_KEYS);
  return steps.flatMap((step) => {
    const statement = step.kind === 'live' && step.declarator.parent;
    if (!statement || statement.parent !== program) return [];
    const isConst = (statement.node as t.VariableDeclaration).kind === 'const';
    return step.names.map(({ id }) => ({ name: id.name, isConst }));
  });
}
