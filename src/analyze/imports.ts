// Which variables and expressions stand for a macro.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import type { Macro } from './model.js';
import type { MacroValue, Variable } from './scope.js';
import type { State } from './state.js';
import { isErased, keyOf, stringOf, unwrap } from './syntax.js';

/** The most members in a macro's name, as in `macros.default.live`, and one wrong one. */
const MAX_MEMBERS = 3;

/** An expression that starts from a macro but names none. */
export interface UnknownMember {
  readonly of: MacroValue;
  readonly name: string;
  readonly node: t.Node;
}

function exportNamed(name: string): Macro | undefined {
  if (name === 'default' || name === 'inject') return 'inject';
  return name === 'parameters' || name === 'assignParameters' ? name : undefined;
}

function memberNamed(of: MacroValue, name: string): Macro | undefined {
  if ((of === 'inject' || of === 'module') && (name === 'live' || name === 'around')) {
    return `inject.${name}`;
  }
  return of === 'module' || of === 'namespace' ? exportNamed(name) : undefined;
}

function displayName(value: MacroValue): string {
  return value === 'module' || value === 'namespace' ? 'inject' : value;
}

function isRequireCall(state: State, { callee, arguments: args }: t.CallExpression): boolean {
  return (
    callee.type === 'Identifier' &&
    callee.name === 'require' &&
    args.length === 1 &&
    stringOf(args[0]) === MODULE &&
    !state.place.scope.lookup('require')
  );
}

export function macroValueOf(
  state: State,
  wrapped: t.Node,
  members = 0,
): MacroValue | UnknownMember | undefined {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier': {
      const binding = state.macroNames.has(node.name) && state.place.scope.lookup(node.name);
      return binding && binding.kind === 'variable' ? binding.macro : undefined;
    }
    case 'CallExpression':
      return isRequireCall(state, node) ? 'module' : undefined;
    case 'MemberExpression': {
      const of = members < MAX_MEMBERS ? macroValueOf(state, node.object, members + 1) : undefined;
      if (typeof of !== 'string') return of;
      const { property, computed } = node;
      const name =
        (!computed && property.type === 'Identifier' ? property.name : stringOf(property)) ?? '[…]';
      return memberNamed(of, name) ?? { of, name, node: property };
    }
    default:
      return undefined;
  }
}

/** The macro that a node calls, if it is a macro call. */
export function macroCalledBy(state: State, node: t.Node): Macro | undefined {
  const value = node.type === 'CallExpression' ? macroValueOf(state, node.callee) : undefined;
  if (typeof value !== 'string' || value === 'namespace') return undefined;
  return value === 'module' ? 'inject' : value;
}

/** Reports an expression that is a macro, where it is not being called. Says whether it was one. */
export function rejectMacroValue(state: State, node: t.Node): boolean {
  const value = macroValueOf(state, node);
  if (typeof value === 'string') state.report(node, 'not-called', displayName(value));
  else if (value) state.report(value.node, 'unknown-member', displayName(value.of), value.name);
  return value !== undefined;
}

function bind(state: State, { name }: t.Identifier, macro: MacroValue): void {
  (state.place.scope.lookup(name) as Variable).macro = macro;
  state.macroNames.add(name);
}

function bindExport(state: State, local: t.Identifier, name: string, node: t.Node): void {
  const macro = exportNamed(name);
  if (macro) bind(state, local, macro);
  else state.report(node, 'unknown-export', name);
}

export function importsMacro(
  node: t.Node,
): node is t.ImportDeclaration | t.TSImportEqualsDeclaration {
  if (node.type === 'ImportDeclaration') return node.source.value === MODULE;
  return (
    node.type === 'TSImportEqualsDeclaration' &&
    node.moduleReference.type === 'TSExternalModuleReference' &&
    node.moduleReference.expression.value === MODULE
  );
}

export function bindImport(
  state: State,
  node: t.ImportDeclaration | t.TSImportEqualsDeclaration,
): void {
  if (node.type === 'TSImportEqualsDeclaration') return bind(state, node.id, 'module');
  for (const specifier of node.specifiers) {
    if (specifier.type !== 'ImportSpecifier') {
      const isDefault = specifier.type === 'ImportDefaultSpecifier';
      bind(state, specifier.local, isDefault ? 'inject' : 'namespace');
    } else if (!isErased(specifier)) {
      const { imported, local } = specifier;
      const name = imported.type === 'Identifier' ? imported.name : imported.value;
      bindExport(state, local, name, imported);
    }
  }
}

function startsWithRequire(state: State, wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'MemberExpression') return startsWithRequire(state, node.object);
  return node.type === 'CallExpression' && isRequireCall(state, node);
}

/** Binds the variables of a declarator that requires the module. Others are left as they are. */
export function bindRequire(state: State, declarator: t.VariableDeclarator): void {
  const { id, init } = declarator;
  const value = init && startsWithRequire(state, init) ? macroValueOf(state, init) : undefined;
  if (typeof value !== 'string') return;
  if (id.type === 'Identifier') {
    bind(state, id, value);
  } else if (id.type === 'ObjectPattern' && value === 'module') {
    for (const property of id.properties) {
      const name = property.type === 'ObjectProperty' ? keyOf(property) : undefined;
      if (name !== undefined && 'value' in property && property.value.type === 'Identifier') {
        bindExport(state, property.value, name, property);
      } else {
        state.report(init ?? id, 'not-called', 'inject');
      }
    }
  } else {
    return;
  }
  state.requires.add(declarator);
}
