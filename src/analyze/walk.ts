// The one pass over the tree. It keeps track of scopes and hands each macro to its own module.
import type * as t from '@babel/types';
import { MODULE } from '../language/words.js';
import { visitClass } from './classes.js';
import { visitAroundDeclaration, visitLiveDeclaration } from './declarations.js';
import { hasUseStrict, noteVar, visitFunction, visitSuper } from './functions.js';
import { hoist } from './hoist.js';
import { importsMacro, macroCalledBy, rejectMacroValue } from './imports.js';
import { hasMemoCache, isIntact, mayBeCached } from './memoised.js';
import type { Macro, MacroImport, Reference } from './model.js';
import { visitParameters } from './parameters.js';
import { childOf, hasType, type Path } from './path.js';
import { visitReference } from './references.js';
import { Scope } from './scope.js';
import { isForm, rejectSpread, visitWrappingCall } from './sites.js';
import { skip } from './skipping.js';
import type { State } from './state.js';
import { boundBy, isErased, stringOf, withWrappers } from './syntax.js';

function visitMacroCall(state: State, macro: Macro, path: Path<t.CallExpression>): void {
  if (hasType(withWrappers(path).parent, 'Decorator')) {
    return state.report(path.node, 'decorator-position', macro);
  }
  if (rejectSpread(state, macro, path.node)) return;
  if (!isForm(macro)) return visitParameters(state, macro, path);
  if (path.node.arguments.length === 1) {
    if (macro === 'inject.live' && visitLiveDeclaration(state, path)) return;
    if (macro === 'inject.around' && visitAroundDeclaration(state, path)) return;
  }
  visitWrappingCall(state, macro, path);
}

/** As `visitMacroCall`, in a function that React Compiler has rewritten. */
function visitMemoisedCall(state: State, macro: Macro, path: Path<t.CallExpression>): void {
  const { errors, steps } = state.result;
  const count = errors.length;
  visitMacroCall(state, macro, path);
  const step = steps.at(-1);
  const isOwn = step?.kind === 'call' && step.site.path === path;
  const { frame } = state.place;
  const last = frame?.declarations.at(-1);
  const isSound =
    frame && last?.path === path
      ? !(hasMemoCache(state, frame.path.node) && mayBeCached(state, last))
      : isOwn && isIntact(step.site);
  if (errors.length === count && isSound) return;
  errors.length = count;
  state.report(path.node, 'react-compiler-first', macro);
}

function visitCall(state: State, path: Path<t.CallExpression>): void {
  const { node } = path;
  const macro = macroCalledBy(state, node);
  if (macro)
    return (state.place.isMemoised ? visitMemoisedCall : visitMacroCall)(state, macro, path);
  if (rejectMacroValue(state, node)) return;
  if (node.callee.type === 'Import' && stringOf(node.arguments[0]) === MODULE) {
    state.report(node, 'reexported');
  }
  // The arguments of `super(...)` run before it.
  const superFirst = node.callee.type === 'Super';
  state.visitKey(path, superFirst ? 'arguments' : 'callee');
  state.visitKey(path, superFirst ? 'callee' : 'arguments');
}

function visitDeclarator(state: State, path: Path<t.VariableDeclarator>): void {
  if (!state.requires.has(path.node)) return state.visitChildren(path);
  if (hasType(path.parent?.parent, 'ExportNamedDeclaration')) {
    state.report(path.node.init ?? path.node, 'reexported');
  }
  state.result.imports.push(path);
}

function visitExport(
  state: State,
  path: Path<t.ExportNamedDeclaration | t.ExportAllDeclaration>,
): void {
  const { node } = path;
  if (!node.source) return state.visitChildren(path);
  const onlyTypes = 'specifiers' in node && node.specifiers.every(isErased);
  if (node.source.value === MODULE && !onlyTypes) state.report(node, 'reexported');
}

function visitJsxName(state: State, path: Path<t.JSXIdentifier>): void {
  const { name } = path.node;
  const isComponent = path.key === 'name' && !/^[a-z]|-/.test(name);
  if (path.key === 'object' || isComponent) visitReference(state, path);
}

function visitScoped(
  state: State,
  path: Path,
  statements: readonly t.Node[],
  kind: 'block' | 'function',
  keys: readonly string[],
): void {
  const { node } = path;
  const { scope } = state.place;
  const strict = node.type === 'Program' && (node.sourceType === 'module' || hasUseStrict(node));
  const outer = state.enter({ scope: new Scope(scope, scope.strict || strict) });
  hoist(state, statements, kind);
  if (node.type === 'Program' && state.text) {
    for (const [index, statement] of node.body.entries()) {
      if (!skip(state, statement, state.text)) visit(state, childOf(path, 'body', index));
    }
  } else {
    for (const key of keys) state.visitKey(path, key);
  }
  state.place = outer;
}

function visitEnum(state: State, path: Path<t.TSEnumDeclaration>): void {
  // Babel 8 keeps the members in a body.
  const holder = 'body' in path.node && path.node.body ? childOf(path, 'body') : path;
  const { members } = holder.node as t.TSEnumDeclaration;
  const outer = state.enter({ scope: new Scope(state.place.scope) });
  for (const { id } of members) if (id.type === 'Identifier') state.place.scope.declare(id);
  for (const index of members.keys()) {
    state.visitKey(childOf(holder, 'members', index), 'initializer');
  }
  state.place = outer;
}

export function visit(state: State, path: Path): void {
  const { node } = path;
  switch (node.type) {
    case 'Identifier':
      return visitReference(state, path as Reference);
    case 'JSXIdentifier':
      return visitJsxName(state, path as Path<t.JSXIdentifier>);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (rejectMacroValue(state, node)) return;
      state.visitKey(path, 'object');
      if (node.computed || node.property.type === 'PrivateName') state.visitKey(path, 'property');
      return;
    case 'CallExpression':
      return visitCall(state, path as Path<t.CallExpression>);
    case 'ObjectProperty':
      state.visitKey(path, 'decorators');
      if (node.computed) state.visitKey(path, 'key');
      return state.visitKey(path, 'value');
    case 'ObjectMethod':
      state.visitKey(path, 'decorators');
      if (node.computed) state.visitKey(path, 'key');
      return visitFunction(state, path as Path<t.Function>);
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return visitFunction(state, path as Path<t.Function>);
    case 'ClassDeclaration':
    case 'ClassExpression':
      if (!isErased(node)) visitClass(state, path as Path<t.Class>);
      return;
    // Parameters, without their decorators, which `visitFunction` has walked.
    case 'AssignmentPattern':
      state.visitKey(path, 'left');
      return state.visitKey(path, 'right');
    case 'ObjectPattern':
      return state.visitKey(path, 'properties');
    case 'TSParameterProperty':
      return state.visitKey(path, 'parameter');

    case 'Program':
    case 'TSModuleBlock':
      return visitScoped(state, path, node.body, 'function', ['body']);
    case 'BlockStatement':
      return visitScoped(state, path, node.body, 'block', ['body']);
    case 'ForStatement': {
      const keys = ['init', 'test', 'update', 'body'];
      return visitScoped(state, path, node.init ? [node.init] : [], 'block', keys);
    }
    case 'ForInStatement':
    case 'ForOfStatement':
      return visitScoped(state, path, [node.left], 'block', ['left', 'right', 'body']);
    case 'SwitchStatement': {
      state.visitKey(path, 'discriminant');
      const statements = node.cases.flatMap(({ consequent }) => consequent);
      return visitScoped(state, path, statements, 'block', ['cases']);
    }
    case 'CatchClause': {
      const outer = state.enter({ scope: new Scope(state.place.scope) });
      for (const id of boundBy(node.param ?? null)) state.place.scope.declare(id);
      state.visitChildren(path);
      state.place = outer;
      return;
    }
    case 'WithStatement': {
      state.visitKey(path, 'object');
      const outer = state.enter({ outsideWith: state.place.scope });
      state.visitKey(path, 'body');
      state.place = outer;
      return;
    }
    case 'VariableDeclaration':
      if (node.declare) return;
      if (node.kind === 'var') noteVar(state, path as Path<t.VariableDeclaration>);
      return state.visitKey(path, 'declarations');
    case 'VariableDeclarator':
      return visitDeclarator(state, path as Path<t.VariableDeclarator>);
    case 'TSEnumDeclaration':
      if (!isErased(node)) visitEnum(state, path as Path<t.TSEnumDeclaration>);
      return;

    case 'ImportDeclaration':
    case 'TSImportEqualsDeclaration':
      if (importsMacro(node)) state.result.imports.push(path as MacroImport);
      return;
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      if (!isErased(node)) visitExport(state, path as Path<t.ExportNamedDeclaration>);
      return;
    case 'ExportSpecifier':
      if (!isErased(node)) state.visitKey(path, 'local');
      return;
    case 'ImportExpression':
      if (stringOf(node.source) === MODULE) state.report(node, 'reexported');
      return state.visitChildren(path);

    case 'AwaitExpression':
    case 'YieldExpression':
      if (state.place.enclosed) {
        state.report(node, 'cut-off', node.type === 'AwaitExpression' ? 'await' : 'yield');
      }
      return state.visitKey(path, 'argument');
    case 'Super':
      return visitSuper(state, path);
    case 'PrivateName':
      if (state.place.hiddenPrivates?.has(node.id.name)) {
        state.report(node, 'private-in-decorator', node.id.name);
      }
      return;

    // Identifiers under these are not variables.
    case 'LabeledStatement':
    case 'TSModuleDeclaration':
      if (!isErased(node)) state.visitKey(path, 'body');
      return;
    case 'JSXAttribute':
      return state.visitKey(path, 'value');
    case 'EnumDeclaration':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'JSXNamespacedName':
    case 'MetaProperty':
      return;
    default:
      if (!isErased(node)) state.visitChildren(path);
  }
}
