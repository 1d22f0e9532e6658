// Finds the feature for an editor's request. If that fails, TypeScript answers as it would without us.
import type { CancellationToken } from 'vscode-jsonrpc';
import { completions } from './completions.js';
import { decorations } from './decorations.js';
import { diagnostics } from './diagnostics.js';
import { keyOf } from './document.js';
import { edits } from './edits.js';
import { Exchange, type Features } from './exchange.js';
import { navigation } from './navigation.js';
import { ResponseError } from './protocol.js';
import { references } from './references.js';
import type { TypeScript } from './typescript.js';
import type { Workspace } from './workspace.js';

const FEATURES: Features = {
  ...diagnostics,
  ...completions,
  ...navigation,
  ...references,
  ...decorations,
  ...edits,
};

/** For these the server loads more projects, which may have more files with the macro. */
const ACROSS_PROJECTS =
  /(references|rename|implementation|incomingCalls|willRenameFiles|symbol|Lens\/resolve)$/;
/** These need no file to be open. */
const ANYWHERE = /^(workspace|callHierarchy|completionItem)\//;
const INTERNAL_ERROR = -32603;

interface Params {
  readonly textDocument?: { uri: string };
  readonly item?: { uri: string };
  readonly data?: { uri?: string };
}

export function isAboutFiles(method: string, params: unknown): params is Params {
  return method in FEATURES || (method.includes('textDocument/') && params !== undefined);
}

export async function answer(
  typescript: TypeScript,
  workspace: Workspace,
  [method, params, token]: [string, Params, CancellationToken?],
): Promise<unknown> {
  const key = keyOf(params.textDocument?.uri ?? params.item?.uri ?? params.data?.uri ?? '');
  const look = workspace.look();
  let view = await look(false);
  try {
    for (;;) {
      const exchange = new Exchange(typescript, view, method, key, token);
      const feature = view.written.has(key) || ANYWHERE.test(method) ? FEATURES[method] : undefined;
      // All else needs no types, so no virtual position reaches the editor.
      if (!feature && view.files(key)) return await exchange.askOfSource(params);
      const found = await (feature
        ? feature(exchange, params as never)
        : exchange.ask(params).then((it) => exchange.restore(it)));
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
