import type * as t from '@babel/types';
import { formatMessage, type MessageId } from '../language/messages.js';
import type { ResolvedOptions } from '../options.js';
import type { Analysis } from './model.js';
import { childOf, type Path, type Slots } from './path.js';
import { Scope, type Binding, type Frame, type SiteScope } from './scope.js';
import type { VisitorKeys } from './search.js';

/** What surrounds the node being walked. */
export interface Place {
  readonly scope: Scope;
  /** The nearest function. */
  readonly frame?: Frame | undefined;
  /** The same, unless a class's field or block stands between. A `var` here belongs to it. */
  readonly varFrame?: Frame | undefined;
  /** What gives `this` and `super` their meaning: a function, or a class's field or block. */
  readonly receiver?: Frame | Path | undefined;
  /** The nearest site that infers its names. */
  readonly inferring?: SiteScope | undefined;
  /** Whether a generated closure stands between here and `frame`. */
  readonly enclosed?: boolean | undefined;
  /** Private names that are out of reach, in a decorator's arguments. */
  readonly hiddenPrivates?: ReadonlySet<string> | undefined;
  /** In the decorators of a named class expression: the name, and what it means around them. */
  readonly hiddenClass?: { name: string; outer: Binding | undefined } | undefined;
  /** The scope in which the nearest `with` statement stands. */
  readonly outsideWith?: Scope | undefined;
  /** Whether React Compiler has rewritten an enclosing function. */
  readonly isMemoised?: boolean | undefined;
}

const TYPE_KEYS: ReadonlySet<string> = new Set([
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
  'mixins',
  'predicate',
  'variance',
]);

export class State {
  /** With every field, so that all places have one shape and the engine copies them quickly. */
  place: Place = {
    scope: new Scope(undefined),
    frame: undefined,
    varFrame: undefined,
    receiver: undefined,
    inferring: undefined,
    enclosed: false,
    hiddenPrivates: undefined,
    hiddenClass: undefined,
    outsideWith: undefined,
    isMemoised: false,
  };
  /** The local names of macros, to skip most look-ups. */
  readonly macroNames = new Set<string>();
  /** `const inject = require('inject.macro')` and the like. */
  readonly requires = new Set<t.Node>();
  /** The `inject.around` sites that wrap each function, outermost first. */
  readonly wrappers = new Map<t.Node, SiteScope[]>();
  readonly globals: ReadonlySet<string>;
  /** The source, when top-level statements may be skipped by it. */
  text: string | undefined;

  constructor(
    readonly result: Analysis,
    readonly options: ResolvedOptions,
    readonly visitorKeys: VisitorKeys,
    readonly visit: (state: State, path: Path) => void,
  ) {
    this.globals = new Set(options.globals);
  }

  report(node: t.Node, id: MessageId, ...values: string[]): void {
    this.result.errors.push({ ...formatMessage(id, ...values), node });
  }

  noteName(name: string): void {
    if (name.startsWith('_') || name.includes('$')) this.result.takenNames.add(name);
  }

  /** Changes the place, and returns the old one for the caller to put back. */
  enter(changes: Partial<Place>): Place {
    const outer = this.place;
    this.place = Object.assign({ ...outer }, changes);
    return outer;
  }

  visitKey(path: Path, key: string): void {
    const slot = (path.node as unknown as Slots)[key];
    if (Array.isArray(slot)) {
      for (let index = 0; index < slot.length; index++) {
        if (slot[index]) this.visit(this, childOf(path, key, index));
      }
    } else if (slot) {
      this.visit(this, { node: slot, parent: path, key, index: -1 });
    }
  }

  visitChildren(path: Path): void {
    for (const key of this.visitorKeys[path.node.type] ?? []) {
      if (!TYPE_KEYS.has(key)) this.visitKey(path, key);
    }
  }
}
