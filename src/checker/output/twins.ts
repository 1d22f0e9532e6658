// A custom transformer is handed the nodes of a file's expansion, and asks about them of the program
// that was checked, which has the file's virtual text. Only that text has the names' types. So its
// checker takes each node of an expansion for its twin: the node of the same code in the virtual text.
import type * as ts from 'typescript';
import { LINE_FEEDS, Lines } from '../../lines.js';
import type { VirtualFile } from '../virtual/model.js';
import type { Origin } from './source-maps.js';

/** What the program that was checked has of a file, and the way from its expansion to its source. */
interface Checked {
  readonly file: ts.SourceFile;
  readonly virtual: VirtualFile;
  readonly origin: Origin;
}

/** `ts.NodeFlags.Synthesized`. A checker answers for such a node as for its `original`. */
const SYNTHESIZED = 16;
/** The other methods fail on a twin that is, say, no function. */
const TAKES_ANY_KIND = /AtLocation$|^getContextualType$/;
const TOKEN = /[\w$]+|[^]/y;

type Node = ts.Node & { readonly original?: Node };

const slotsOf = (node: Node): Record<string, unknown> => node as unknown as Record<string, unknown>;

/** The property of its parent that holds a node, by itself or in a list. */
function slotOf(node: Node): string {
  const holds = ([, value]: [string, unknown]): boolean =>
    value === node || (Array.isArray(value) && value.includes(node));
  return Object.entries(node.parent).find(holds)?.[0] ?? '';
}

class Twins {
  private readonly lines: [expansion: Lines, source: Lines];

  constructor(
    private readonly expanded: ts.SourceFile,
    private readonly checked: Checked,
  ) {
    this.lines = [
      new Lines(expanded.text, LINE_FEEDS),
      new Lines(checked.origin.source, LINE_FEEDS),
    ];
  }

  /** Generated code that stands where a macro's call stood has that call for its twin. */
  of(node: Node): Node | undefined {
    if (node === this.expanded) return this.checked.file;
    return this.ofWritten(node) ?? this.inSameSlot(node);
  }

  /** A child comes first, since a node may start with a macro, or with another node of its kind. */
  private ofWritten(node: Node): Node | undefined {
    const throughChild = (child: Node): Node | undefined => {
      const twin = this.ofWritten(child);
      const fits = twin?.parent.kind === node.kind && slotOf(twin) === slotOf(child);
      return fits ? twin.parent : undefined;
    };
    // Not through a list: the scope is an argument of the generated call and of the macro's.
    return node.forEachChild(throughChild, () => undefined) ?? this.atSameStart(node);
  }

  private atSameStart(node: Node): Node | undefined {
    const { file, virtual, origin } = this.checked;
    const [from, to] = this.lines;
    const start = (TOKEN.lastIndex = node.getStart(this.expanded));
    const [token = ''] = TOKEN.exec(from.text) ?? [];
    const position = origin.trace(from.positionOf(start));
    if (!position || !to.text.startsWith(token, to.offsetOf(position))) return undefined;
    const [offset = -1] = virtual.mapping.toVirtual(to.offsetOf(position), 'after');
    const innermost = (each: Node): Node | undefined => {
      if (offset < each.pos || each.end <= offset) return undefined;
      const fits = each.kind === node.kind && each.getStart(file) === offset;
      return each.forEachChild(innermost) ?? (fits ? each : undefined);
    };
    return file.forEachChild(innermost);
  }

  private inSameSlot(node: Node): Node | undefined {
    const parent = this.of(node.parent);
    if (parent?.kind !== node.parent.kind) return undefined;
    const [own, other] = [node.parent, parent].map((each) => slotsOf(each)[slotOf(node)]);
    if (!Array.isArray(own)) return other as Node | undefined;
    const isAlike = Array.isArray(other) && other.length === own.length;
    return isAlike ? (other[own.indexOf(node)] as Node) : undefined;
  }
}

const twinsIn = new WeakMap<ts.SourceFile, () => Twins>();

/** `find` is called when a transformer first asks about the file, which few do. */
export function pairFiles(expanded: ts.SourceFile, find: () => Checked): void {
  let twins: Twins | undefined;
  twinsIn.set(expanded, () => (twins ??= new Twins(expanded, find())));
}

/** The checker reports on a node without a twin as it would on the user's code, under the same name. */
export function isExpansion(file: ts.SourceFile | undefined): boolean {
  return !!file && twinsIn.has(file);
}

function translate(argument: unknown, method: string): unknown {
  let node = argument as Node | undefined;
  if (typeof node?.getSourceFile !== 'function') return argument;
  while (node && node.flags & SYNTHESIZED) node = node.original;
  const twin = node && twinsIn.get(node.getSourceFile())?.().of(node);
  return twin && (twin.kind === node?.kind || TAKES_ANY_KIND.test(method)) ? twin : argument;
}

const translating = new WeakSet<ts.Program>();

/** Lets a program's checker take the nodes of expansions. */
export function answerForTwins(program: ts.Program): void {
  if (translating.has(program)) return;
  translating.add(program);
  const getChecker = program.getTypeChecker.bind(program);
  const wrap = ([name, member]: [string, unknown]): [string, unknown] => [
    name,
    typeof member === 'function'
      ? (...args: unknown[]): unknown =>
          Reflect.apply(
            member,
            getChecker(),
            args.map((each) => translate(each, name)),
          )
      : member,
  ];
  let checker: unknown;
  program.getTypeChecker = () =>
    (checker ??= Object.fromEntries(Object.entries(getChecker()).map(wrap))) as ts.TypeChecker;
}
