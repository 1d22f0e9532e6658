// Finds, by offset, what ESLint's scope analysis has for a node of the compiler's tree.
import type * as t from '@babel/types';
import type { Scope, SourceCode } from 'eslint';
import { rangeOf } from './read.js';

interface Ranged {
  readonly range?: [number, number] | undefined;
}

export function startOf({ range }: Ranged): number {
  return range?.[0] ?? 0;
}

export function isWithin({ range = [0, 0] }: Ranged, outer: t.Node): boolean {
  const [start, end] = rangeOf(outer);
  return start <= range[0] && range[1] <= end;
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export class ScopeIndex {
  readonly global: Scope.Scope;
  /** An identifier with a default value is written twice, so an offset may have several. */
  private readonly references = new Map<number, Scope.Reference[]>();
  /** By the start of the body, since the two trees start a method at different places. */
  private readonly functions = new Map<number, Scope.Scope>();

  constructor(sourceCode: SourceCode) {
    const { scopes } = sourceCode.scopeManager;
    this.global = scopes[0] as Scope.Scope;
    for (const scope of scopes) {
      const { body } = scope.block as { body?: Ranged | null };
      if (scope.type === 'function' && body) this.functions.set(startOf(body), scope);
      for (const each of scope.references) append(this.references, startOf(each.identifier), each);
    }
  }

  referencesAt(identifier: t.Node): readonly Scope.Reference[] {
    return this.references.get(rangeOf(identifier)[0]) ?? [];
  }

  scopeOf({ body }: t.Function): Scope.Scope | undefined {
    return this.functions.get(rangeOf(body)[0]);
  }
}
