// Under `inject.around`, an inferred name that the scope lacks comes from the next wrapper out, and
// at last from a global that is a function or an object. Each step is one choice:
//
//   const { db: _1 } = choose(_inner, choose(_outer, _globals()));
import type * as t from '@babel/types';
import type { ScopeSite } from '../../analyze/index.js';
import { perFile } from '../../analyze/per-file.js';
import type { Context } from './context.js';
import { linkOf, MARK, type Link } from './model.js';
import type { Part } from './rewriter.js';
import { declaredIn } from './type-queries.js';

/** The inferred names that may be globals. */
const globals = perFile(() => new Set<string>());

const GLOBALS = `${MARK}globals`;
const USABLE =
  '<G>(globals: G) => { [K in keyof G as [unknown] extends [G[K]] ? never : NonNullable<G[K]> extends object ? K : never]: G[K] }';

/**
 * Overloads see through a generic scope, where a conditional type would wait. If nothing has the
 * name, the result is the first scope, which is then the one that the error shows.
 */
function chooserOf(name: string): string {
  const key = JSON.stringify(name);
  const [optional, either] = [`{ ${key}?: V } | object | void`, `N | { ${key}: V }`];
  return `{ ${[
    `<S extends { ${key}: unknown }>(own: S, next: unknown): S`,
    `<N extends { ${key}: unknown }, V = never>(own: ${optional}, next: N): ${either}`,
    `<N, V = never>(own: ${optional}, next: N & (${key} extends keyof N ? unknown : never)): ${either}`,
    '<S>(own: S, next: unknown): S',
  ].join('; ')} }`;
}

/** An expression for the scope that supplies an inferred name. */
export function supplierOf(cx: Context, site: ScopeSite | undefined, name: string): string {
  globals(cx).add(name);
  if (!site) return `${GLOBALS}()`;
  return `${cx.valueOfType(chooserOf(name))}(${cx.scopeVariable(site)}, ${supplierOf(cx, site.outer, name)})`;
}

/** A choice has a property of its own, so a rename finds those of the scopes through these. */
export function readOfEachScope(cx: Context, site: ScopeSite | undefined, link: Link): Part[] {
  if (!site) return [];
  const read = [`void ${cx.scopeVariable(site)}?.`, { text: link.name, offsets: link.property }];
  return [...read, '; ', ...readOfEachScope(cx, site.outer, link)];
}

/** The file's `declare const` of an injected name counts as used, and is renamed with it. */
export function readAmbients(cx: Context, program: t.Program): void {
  const body = program.body.filter((node) => 'declare' in node && node.declare);
  const ambient = new Set(declaredIn({ ...program, body }).map(({ name }) => name));
  for (const { name, origin, others: offsets } of cx.links) {
    if (origin !== 'parameter' && origin !== 'fixed' && ambient.has(name))
      cx.appendUnchecked('void ', { text: name, offsets });
  }
}

export function declareGlobals(cx: Context, program: t.Program): void {
  if (globals(cx).size === 0) return;
  // The file's own `declare const` describes an injected name, and no global.
  const ambient = new Set(declaredIn(program).map(({ name }) => name));
  const entries = [...globals(cx)].flatMap((name): Part[] => {
    const link = linkOf(name, { start: 0, end: 0 }, 'fixed', []);
    cx.links.push(link);
    return [
      ambient.has(name) ? `${name}: globalThis.` : '',
      { text: name, offsets: link.variable },
      ', ',
    ];
  });
  cx.appendUnchecked(
    `function ${GLOBALS}() { return ${cx.valueOfType(USABLE)}({ `,
    ...entries,
    '}) }',
  );
}
