// `inject-macro lsp`: a language server that stands between an editor and that of TypeScript 7.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { MessageConnection } from 'vscode-jsonrpc';
import type * as lsp from 'vscode-languageserver-protocol';
import { load } from '../../entries.js';
import type { Request } from '../../request.js';
import { restoreReport } from './diagnostics.js';
import { mayBeVirtual, passOn, PLACELESS } from './methods.js';
import { Notices } from './notices.js';
import { Projects, type AsyncEntry } from './projects.js';
import { createMessageConnection } from './protocol.js';
import { answer } from './requests.js';
import { given, isOurs, TypeScript } from './typescript.js';
import { Workspace } from './workspace.js';

function passNotifications(
  from: MessageConnection,
  to: MessageConnection,
  workspace: Workspace,
): void {
  const pass = async (method: string, params: unknown): Promise<void> => {
    if (PLACELESS.has(method) || !mayBeVirtual(workspace.viewOf().files, params))
      await to.sendNotification(method, ...given(params));
  };
  from.onNotification(pass);
  // The library would keep these to itself.
  for (const method of ['$/progress', '$/logTrace'])
    from.onNotification(method, (params) => pass(method, params));
}

function follow(
  editor: MessageConnection,
  typescript: TypeScript,
  workspace: Workspace,
  notices: Notices,
): void {
  const { connection } = typescript;
  for (const name of ['didOpen', 'didChange', 'didClose'] as const) {
    editor.onNotification(
      `textDocument/${name}`,
      (params: lsp.DidOpenTextDocumentParams & lsp.DidChangeTextDocumentParams) => {
        workspace[name](params);
        notices.didChange(params.textDocument);
      },
    );
  }
  editor.onNotification('textDocument/didSave', (params: lsp.DidSaveTextDocumentParams) => {
    typescript.show(workspace.viewOf());
    return connection.sendNotification('textDocument/didSave', params);
  });
  editor.onNotification(
    'workspace/didChangeWatchedFiles',
    (params: lsp.DidChangeWatchedFilesParams) => {
      for (const { uri } of params.changes) workspace.didChangeOnDisk(uri);
      return connection.sendNotification('workspace/didChangeWatchedFiles', params);
    },
  );
  connection.onNotification(
    'textDocument/publishDiagnostics',
    async (params: lsp.PublishDiagnosticsParams) => {
      if (isOurs(params.uri)) return;
      const restored = restoreReport(workspace.viewOf(), params);
      await editor.sendNotification('textDocument/publishDiagnostics', restored);
    },
  );
}

/** Returns the exit code of TypeScript's server. */
export async function serve(folder: string, version: string, request: Request): Promise<number> {
  const entry = await load<AsyncEntry>(folder, version, ['async']);
  const child = spawn(entry.program, ['--lsp', '--stdio', ...request.args], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const editor = createMessageConnection(process.stdin, process.stdout);
  const server = createMessageConnection(child.stdout, child.stdin);
  const typescript = new TypeScript(server);
  const notices: Notices = new Notices(editor, async (uri) => {
    const report = await answer(typescript, workspace, [
      'textDocument/diagnostic',
      { textDocument: { uri } },
    ]);
    return (report as lsp.FullDocumentDiagnosticReport).items;
  });
  const workspace = new Workspace(typescript, new Projects(typescript, entry, request), notices);

  passNotifications(editor, server, workspace);
  passNotifications(server, editor, workspace);
  follow(editor, typescript, workspace, notices);
  server.onRequest((method, params, token) =>
    passOn(workspace.viewOf().files, [method, params], () =>
      editor.sendRequest(method, ...given(params), token),
    ),
  );
  server.onRequest('workspace/diagnostic/refresh', () => (notices.recheck(), null));
  editor.onRequest((method, params, token) =>
    answer(typescript, workspace, [method, params, token]),
  );
  editor.onRequest('initialize', (params: lsp.InitializeParams) => {
    notices.capabilities = params.capabilities;
    // Our offsets are in UTF-16, which every editor has.
    delete params.capabilities.general?.positionEncodings;
    // So that we hear of changes, even for an editor that does not.
    const workspace = { ...params.capabilities.workspace, diagnostics: { refreshSupport: true } };
    return server.sendRequest('initialize', {
      ...params,
      capabilities: { ...params.capabilities, workspace },
    });
  });
  // A message for a side that has gone is no reason to stop.
  process.on('unhandledRejection', (error) => console.error(error));
  editor.onClose(() => child.stdin.end());
  server.listen();
  editor.listen();
  const [status] = (await once(child, 'close')) as [number | null];
  return status ?? 1;
}
