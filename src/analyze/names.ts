// The names that a call writes out: a list, or the keys of an object literal.
import type * as t from '@babel/types';
import { isVariableName } from '../language/words.js';
import type { Form, InjectedName, ScopeSite } from './model.js';
import type { State } from './state.js';
import { keyOf, setsPrototype, stringOf, unwrap } from './syntax.js';

export type WrittenNames = Pick<ScopeSite, 'names' | 'source'>;

/** The entries of an array of string literals, or the node that spoils it. */
export function readList(wrapped: t.Node): { name: string; node: t.Node }[] | t.Node {
  const list = unwrap(wrapped);
  if (list.type !== 'ArrayExpression') return list;
  const entries = [];
  for (const element of list.elements) {
    const name = stringOf(element);
    if (!element || name === undefined) return element ? unwrap(element) : list;
    entries.push({ name, node: unwrap(element) });
  }
  return entries;
}

export function readNames(
  state: State,
  form: Form,
  scope: t.Node,
  list: t.Node | undefined,
): WrittenNames {
  const names = new Map<string, InjectedName>();
  const add = (name: string, node: t.Node, origin: 'key' | 'list'): void => {
    state.noteName(name);
    if (!isVariableName(name)) state.report(node, 'invalid-name', name);
    else if (names.has(name)) state.report(node, 'repeated-name', name);
    else names.set(name, { name, origin, node, references: [] });
  };

  if (list) {
    const entries = readList(list);
    if (Array.isArray(entries)) for (const { name, node } of entries) add(name, node, 'list');
    else state.report(entries, 'list-not-literal');
    return { names, source: 'list' };
  }

  const literal = unwrap(scope);
  if (form === 'inject.around' || literal.type !== 'ObjectExpression') {
    return { names, source: 'inferred' };
  }
  let source: ScopeSite['source'] = 'literal';
  const unpaired = new Map<string, string>();
  for (const property of literal.properties) {
    const key = property.type === 'SpreadElement' ? undefined : keyOf(property);
    if (key === undefined || property.type === 'SpreadElement' || setsPrototype(property)) {
      source = 'inferred';
      continue;
    }
    // A getter and a setter make one key.
    const kind = property.type === 'ObjectMethod' ? property.kind : 'method';
    if (kind !== 'method' && unpaired.get(key) === (kind === 'get' ? 'set' : 'get')) {
      unpaired.delete(key);
    } else {
      unpaired.set(key, kind);
      add(key, property.key, 'key');
    }
  }
  return { names, source };
}
