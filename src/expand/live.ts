//   let { x, vx: speed } = inject.live(state)   ->   let _scope = _checkNames(state, ["x", "vx"])
import type * as t from '@babel/types';
import type { LiveStep } from '../analyze/index.js';
import { strings } from './build.js';
import type { Context } from './context.js';
import { replace } from './edits.js';
import { redirect } from './references.js';

export function rewriteLiveUses(cx: Context, step: LiveStep): void {
  for (const { key, references } of step.names) {
    redirect(cx, references, cx.temp(step, 'scope').name, key);
  }
}

export function expandLiveDeclaration(cx: Context, step: LiveStep): void {
  const { path, declarator, names } = step;
  const keys = strings(cx, [...new Set(names.map(({ key }) => key))]);
  declarator.node.id = cx.temp(step, 'scope');
  replace(
    path,
    cx.runtime.call('checkNames', path, [path.node.arguments[0] as t.Expression, keys]),
  );
}
