//   parameters()         ->   (parameters(), { ...{ item, size } })
//   assignParameters()   ->   assignParameters(), this.item = item, this.#size = size
//
// The spread spares the result the check for excess properties, as any call's result is spared.
import type { Parameter, ParametersStep } from '../../analyze/index.js';
import { hasType } from '../../analyze/path.js';
import { withWrappers } from '../../analyze/syntax.js';
import type { Context } from './context.js';
import { linkOf } from './model.js';
import { rangeOf, type Marked, type Part } from './rewriter.js';

/** A shadowed parameter is read at the top of its function. */
function read(cx: Context, { owner }: ParametersStep, { shadowed }: Parameter, name: Marked): Part {
  if (!shadowed) return name;
  const { body } = owner.node;
  const alias = cx.temp();
  if (body.type === 'BlockStatement') {
    cx.rewriter.close(
      body,
      [`const ${alias} = `, { ...name, anchor: undefined }, ';'],
      rangeOf(body).start + 1,
    );
  } else {
    // Edits of the function, so that they enclose those of its body.
    const opening = { text: `((${alias}) => (`, anchor: { source: cx.rewriter.sourceOf(body) } };
    cx.rewriter.open(owner.node, [opening], rangeOf(body).start);
    cx.rewriter.close(owner.node, ['))(', { ...name, anchor: undefined }, ')']);
  }
  return { text: alias, anchor: name.anchor };
}

/** `name: name` or `name = name`, linked so that a rename keeps the two alike. */
function pair(cx: Context, step: ParametersStep, parameter: Parameter, operator: string): Part[] {
  const { name, isPrivate } = parameter;
  const source = cx.rewriter.sourceOf(step.path.node);
  const link = linkOf(name, source, isPrivate ? 'fixed' : 'parameter', []);
  cx.links.push(link);
  return [
    { text: `${isPrivate ? '#' : ''}${name}`, anchor: { source }, offsets: link.property },
    operator,
    read(cx, step, parameter, { text: name, anchor: { source }, offsets: link.variable }),
  ];
}

export function rewriteParameters(cx: Context, step: ParametersStep): void {
  const { path, parameters } = step;
  if (step.macro === 'parameters') {
    const properties = parameters.flatMap((each) => [...pair(cx, step, each, ': '), ', ']);
    cx.parenthesize(path);
    cx.rewriter.close(path.node, [', { ...{ ', ...properties, '} })']);
    return;
  }
  const call = withWrappers(path);
  if (!hasType(call.parent, 'ExpressionStatement')) return;
  const target = cx.blame('this.', path.node, () => true);
  const assignments = parameters.flatMap((each) => [', ', target, ...pair(cx, step, each, ' = ')]);
  cx.rewriter.close(call.node, assignments);
}
