// Compares a node with its snapshot, and says which stretches of its text give way to what.
import type * as t from '@babel/types';
import type { Slots } from '../../analyze/path.js';
import { headerLength } from '../../expand/imports.js';
import { types } from '../babel-parts.js';
import { childFollowsNew, opensWithName, type Swap } from './grouping.js';
import { before, isWritten, type Written } from './snapshot.js';
import type { Source } from './source.js';

export interface Change {
  readonly start: number;
  readonly end: number;
  readonly content: readonly (string | t.Node | Swap)[];
}

const STATEMENT_LISTS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|ClassBody|SwitchCase)$/;
const ENDS_IN_BRACE =
  /^(Class|Function)Declaration$|^Class(Private)?Method$|^(Static|BlockStatement)/;
const ENDS_IN_SEMICOLON =
  /^(Expression|Return|Throw)Statement$|^VariableDeclaration$|^Class\w*Property$|^(ExportDefaultDeclaration|TSExportAssignment)$/;

function listOf(node: t.Node, key: string): Written[] {
  const own = ((node as unknown as Slots)[key] ?? []) as Written[];
  return key === 'body' && 'directives' in node
    ? [...(node.directives as Written<t.Directive>[]), ...own]
    : own;
}

export function isSwap(item: Change['content'][number]): item is Swap {
  return typeof item === 'object' && 'old' in item;
}

function separated(nodes: readonly t.Node[], separator: string): (string | t.Node)[] {
  return nodes.flatMap((node, index) => (index > 0 ? [separator, node] : [node]));
}

/** Whether the next statement might be read as the rest of this one. */
export function lacksSemicolon(source: Source, node: t.Node | undefined): boolean {
  if (!node || !isWritten(node) || source.text[node.end - 1] === ';') return false;
  return !ENDS_IN_BRACE.test(node.type);
}

class Comparison {
  readonly changes: Change[] = [];

  constructor(
    private readonly source: Source,
    private readonly starts: Map<t.Node, number>,
  ) {}

  node(node: t.Node, isInLoopHead = false, followsNew = false): void {
    const old = before(node);
    if (!old) return;
    const count = this.changes.length;
    this.tokens(node, old);
    for (const key of types.VISITOR_KEYS[old.type] ?? []) {
      const now = (node as unknown as Slots)[key];
      const then = (old as unknown as Slots)[key];
      const isShorthandKey = key === 'key' && old.type === 'ObjectProperty' && old.shorthand;
      if ((!now && !then) || key === 'directives' || isShorthandKey) continue;
      if (!Array.isArray(now ?? then))
        this.child(
          node,
          key,
          now as t.Node,
          then as Written,
          childFollowsNew(node, key, followsNew),
        );
      else if (STATEMENT_LISTS.test(old.type)) this.statements(node, old, key);
      else this.list(node, old, key);
    }
    if (this.changes.length > count) this.guard(node, old, count, isInLoopHead);
  }

  private put(start: number, end: number, ...content: Change['content']): void {
    this.changes.push({ start, end, content });
  }

  /** The changes that no child shows. */
  private tokens(node: t.Node, old: Written): void {
    const { source } = this;
    if (
      old.type === 'ObjectProperty' &&
      node.type === old.type &&
      old.shorthand &&
      !node.shorthand
    ) {
      const name = (old.key as t.Identifier).name;
      this.put(old.start, old.start, node.computed ? `["${name}"]: ` : `${name}: `);
    } else if (old.type === 'ArrowFunctionExpression' && old.async && !(node as t.Function).async) {
      this.put(old.start, old.start + 'async'.length);
    } else if ('optional' in node && node.optional === null) {
      // The `?` or `!` of a variable that has lost its type.
      const end = (old as t.Identifier).typeAnnotation?.start ?? old.end;
      const mark = source.text.slice(old.start, end).search(/[?!]\s*$/);
      if (mark >= 0) this.put(old.start + mark, end);
    } else if (old.type === 'ClassDeclaration' && node.type === 'ClassExpression') {
      // `@decorator export default class {}` has the export's keywords inside the class.
      const start = source.tokenFrom(old.decorators?.at(-1)?.end ?? old.start);
      if (source.text.startsWith('export', start)) this.put(start, source.find('class', start));
    }
  }

  private child(
    parent: t.Node,
    key: string,
    node: t.Node | null | undefined,
    old: Written | null | undefined,
    followsNew = false,
  ): void {
    if (!old) return;
    if (node === old) return this.node(node, /^(init|left)$/.test(key), followsNew);
    if (!node) return this.put(old.start, old.end);
    const isInsideClass = parent.type === 'ExportDefaultDeclaration' && parent.start === old.start;
    this.put(old.start, old.end, isInsideClass ? 'export default ' : '', {
      node,
      old,
      parent,
      key,
      followsNew,
    });
    if (parent.type === 'ExportDefaultDeclaration' && old.type === 'ClassDeclaration') {
      this.put(old.end, old.end, ';');
    }
  }

  private list(node: t.Node, old: Written, key: string): void {
    const [now, then] = [listOf(node, key), listOf(old, key)];
    if (key === 'decorators') {
      for (const each of then) this.child(node, key, now.includes(each) ? each : null, each);
    } else if (key === 'params' && (now.length !== then.length || now[0] !== then[0])) {
      this.parameters(old as Written<t.Function>, now);
    } else if (
      now.length === then.length &&
      (key !== 'declarations' || now.every((each, index) => each === then[index]))
    ) {
      for (const [index, each] of then.entries()) this.child(node, key, now[index], each);
    } else {
      this.put(then[0]?.start ?? 0, then.at(-1)?.end ?? 0, ...separated(now, ', '));
    }
  }

  private parameters(old: Written<t.Function>, now: t.Node[]): void {
    const { source } = this;
    const [first, last] = [old.params[0], old.params.at(-1)] as (Written | undefined)[];
    const content = separated(now, ', ');
    if (first && last && source.text.startsWith('=>', source.tokenFrom(last.end))) {
      return this.put(first.start, last.end, '(', ...content, ')');
    }
    const head = old.typeParameters ?? ('key' in old ? old.key : 'id' in old ? old.id : undefined);
    const start = source.find('(', head?.end ?? old.start) + 1;
    this.put(start, source.find(')', last?.end ?? start), ...content);
  }

  /** Where new statements go above an old one: above its comments, but below the file's own. */
  private above(parent: Written, previous: Written | undefined, next: Written): number {
    const { source } = this;
    if (!previous && parent.type === 'SwitchCase') return next.start;
    const from = previous?.end ?? parent.start;
    if (parent.type === 'Program' && (!previous || previous.type === 'Directive')) {
      const comments = source.commentsIn(from, next.start);
      return comments[headerLength(next, comments)]?.start ?? next.start;
    }
    const own = source.commentsAbove(from, next);
    if (own === undefined) return next.start;
    // On the line of a comment, they would make it a trailing one.
    const blankLine = source.text.slice(from, own).search(/(?<=\n)[ \t]*\r?\n[ \t]*$/);
    return blankLine >= 0 ? from + blankLine : (previous?.end ?? source.find('{', from) + 1);
  }

  /**
   * Lets statements that leave a block take their comments along, and returns where the text that
   * leaves starts. After the block's brace, new text is on none of their lines.
   */
  private release(parent: Written, previous: Written | undefined, nodes: Written[]): number {
    if (parent.type !== 'BlockStatement') return nodes[0]?.start ?? 0;
    const starts = nodes.map((node, index) => {
      const from = (nodes[index - 1] ?? previous)?.end ?? parent.start + 1;
      const start = this.source.commentsAbove(from, node) ?? node.start;
      this.starts.set(node, start);
      return start;
    });
    return previous ? (starts[0] ?? 0) : parent.start + 1;
  }

  /** What ends a statement that has no semicolon, if what follows it at a position would not. */
  private ending(
    previous: Written | undefined,
    position: number,
    next: t.Node | undefined,
  ): string {
    if (!previous || !next || !lacksSemicolon(this.source, previous)) return '';
    const goesOn = next.type === 'ExpressionStatement' || next.type === 'Directive';
    return goesOn || !this.source.breaksLine(previous.end, position) ? ';' : '';
  }

  private statements(node: t.Node, old: Written, key: string): void {
    const [now, then] = [listOf(node, key), listOf(old, key)];
    const positions = new Map<t.Node, number>(then.map((each, index) => [each, index]));
    let added: t.Node[] = [];
    let done = 0;
    for (const each of [...now, undefined]) {
      const index = each ? positions.get(each) : then.length;
      if (index === undefined) {
        added.push(each as t.Node);
        continue;
      }
      // Most statements are in their place, and have no snapshot since nothing in them can change.
      if (each && index === done && added.length === 0 && !before(each)) {
        done++;
        continue;
      }
      const [previous, first, last] = [then[done - 1], then[done], then[index - 1]];
      const content = separated(added, ' ');
      const isUntouched = index === done && added.length === 0;
      if (index > done && last) {
        const start = this.release(old, previous, then.slice(done, index));
        const lead =
          old.type === 'BlockStatement' && !previous
            ? ' '
            : this.ending(previous, start, added[0] ?? each);
        this.put(start, last.end, lead, ...content);
      } else if (added.length > 0) {
        const position = first ? this.above(old, previous, first) : (previous?.end ?? old.end - 1);
        const [ending, follows] = [
          this.ending(previous, position, added[0]),
          position === previous?.end,
        ];
        this.put(position, position, ending, ...(follows ? [' ', ...content] : [...content, ' ']));
      }
      if (each && isUntouched && lacksSemicolon(this.source, previous)) this.keepApart(each);
      else if (each) this.node(each);
      [added, done] = [[], index + 1];
    }
  }

  /** A statement that now starts otherwise might go on from the one before. */
  private keepApart(node: Written): void {
    const count = this.changes.length;
    this.node(node);
    if (this.changes.slice(count).some(({ start }) => start === node.start)) {
      this.changes.splice(count, 0, { start: node.start, end: node.start, content: [';'] });
    }
  }

  /** Puts parentheses around a node, outside the changes from `count` on. */
  private enclose({ start, end }: Written, count: number): void {
    this.changes.splice(count, 0, { start, end: start, content: ['('] });
    this.put(end, end, ')');
  }

  /** Keeps what has changed inside a node from being read together with what is around it. */
  private guard(node: t.Node, old: Written, count: number, isInLoopHead: boolean): void {
    const inside = this.changes.slice(count);
    if (old.type === 'Decorator') {
      const expression = old.expression as Written;
      const startsOtherwise = inside.some(({ start }) => start === expression.start);
      if (startsOtherwise && expression.type !== 'ParenthesizedExpression')
        this.enclose(expression, count);
    } else if (node.type === 'BinaryExpression' && /^>+$/.test(node.operator)) {
      // Before a parenthesis, the `>` would close type arguments: `f(a < b, c > (0, scope.d)())`.
      const { left, right } = old as Written<t.BinaryExpression>;
      const first = inside.find(({ start }) => start === right.start)?.content.find(isSwap);
      if (!first || opensWithName(first)) return;
      if (left.type === 'BinaryExpression') this.enclose(left as Written, count);
      this.enclose(old, count);
    } else if (ENDS_IN_SEMICOLON.test(node.type) && !isInLoopHead) {
      // Nothing can go on from an arrow's block, so the next line may start with a bracket.
      const endsLoosely = this.source.text[old.end - 1] === '}';
      if (endsLoosely && inside.some(({ end }) => end === old.end)) this.put(old.end, old.end, ';');
    }
  }
}

/** In the order of the text. Notes in `starts` where each statement that moves begins, with its comments. */
export function changesIn(source: Source, node: t.Node, starts: Map<t.Node, number>): Change[] {
  const comparison = new Comparison(source, starts);
  comparison.node(node, true);
  return comparison.changes.sort((a, b) => a.start - b.start || a.end - b.end);
}
