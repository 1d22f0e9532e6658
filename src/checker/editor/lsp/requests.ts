// Finds the feature for an editor's request. If that fails, TypeScript answers as it would without us.
import type { CancellationToken } from 'vscode-jsonrpc';
import { completions } from './completions.js';
import { decorations } from './decorations.js';
import { diagnostics } from './diagnostics.js';
import { keyOf } from './document.js';
import { edits } from './edits.js';
import { Exchange, type Features } from './exchange.js';
import { groupedReferences } from './grouped-references.js';
import { passOn } from './methods.js';
import { navigation } from './navigation.js';
import { ResponseError } from './protocol.js';
import { references } from './references.js';
import { syntax } from './syntax.js';
import type { TypeScript } from './typescript.js';
import type { Workspace } from './workspace.js';

export const FEATURES: Features = {
  ...diagnostics,
  ...completions,
  ...navigation,
  ...references,
  ...groupedReferences,
  ...decorations,
  ...edits,
  ...syntax,
};

/** For these the server loads more projects, which may have more files with the macro. */
const ACROSS_PROJECTS =
  /(references|rename|implementation|incomingCalls|willRenameFiles|Lens\/resolve)$/;
const INTERNAL_ERROR = -32603;

type Named = 'textDocument' | '_vs_textDocument' | 'item' | 'data';
type Params = Partial<Record<Named, { uri?: string }>> & { partialResultToken?: unknown };

export async function answer(
  typescript: TypeScript,
  workspace: Workspace,
  [method, given, token]: [string, unknown, CancellationToken?],
): Promise<unknown> {
  const pass = (view = workspace.viewOf()): Promise<unknown> =>
    passOn(view.files, [method, given], () => typescript.ask(view, method, given, token));
  const feature = Object.hasOwn(FEATURES, method) && FEATURES[method];
  if (!feature || !given) return pass();

  // A part of an answer would come as a notification, and so not be moved back.
  const params: Params = { ...given, partialResultToken: undefined };
  const uri = (params.textDocument ?? params._vs_textDocument ?? params.item ?? params.data)?.uri;
  const key = keyOf(uri ?? '');
  const look = workspace.look(uri);
  let view = await look(false);
  // TypeScript has its own words for a file that cannot be read.
  if (uri !== undefined && !view.get(key) && method !== 'workspace/symbol') return pass(view);
  try {
    for (;;) {
      const exchange = new Exchange(typescript, view, method, key, token);
      const found = await feature(exchange, params as never);
      const next = ACROSS_PROJECTS.test(method) ? await look(true) : view;
      if (next === view) return found ?? null;
      view = next;
    }
  } catch (error) {
    if (error instanceof ResponseError && error.code !== INTERNAL_ERROR) throw error;
    console.error(`inject.macro left ${method} to TypeScript:`, error);
    return typescript.ask(view.asWritten(), method, params, token);
  }
}
