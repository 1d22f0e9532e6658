// What an editor is told without asking: that its errors are out of date, and that we are in trouble.
import type { MessageConnection } from 'vscode-jsonrpc';
import type * as lsp from 'vscode-languageserver-protocol';

const WARNING = 2;
const QUIET_MS = 150;

export class Notices {
  capabilities: lsp.ClientCapabilities = {};
  /** The versions of the files that the editor has open. */
  private readonly open = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;
  private hasWarned = false;

  constructor(
    private readonly editor: MessageConnection,
    private readonly check: (uri: string) => Promise<lsp.Diagnostic[]>,
  ) {}

  /**
   * TypeScript waits to be asked for errors, which some editors never do. They are sent them.
   * A file without a version has been closed.
   */
  didChange({ uri, version }: { uri: string; version?: number }): void {
    if (this.capabilities.textDocument?.diagnostic) return;
    if (version !== undefined) this.open.set(uri, version);
    else if (this.open.delete(uri)) this.publish({ uri, diagnostics: [] });
    this.recheck();
  }

  recheck(): void {
    if (this.capabilities.workspace?.diagnostics?.refreshSupport) {
      void this.editor.sendRequest('workspace/diagnostic/refresh');
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.publishAll(), QUIET_MS);
  }

  warn(error: unknown): void {
    const message = `inject.macro could not list the project's files, so those that are not open may have wrong types: ${String(error)}`;
    if (!this.hasWarned)
      void this.editor.sendNotification('window/showMessage', { type: WARNING, message });
    this.hasWarned = true;
  }

  private publish(params: lsp.PublishDiagnosticsParams): void {
    void this.editor.sendNotification('textDocument/publishDiagnostics', params);
  }

  private async publishAll(): Promise<void> {
    const { timer } = this;
    for (const [uri, version] of this.open) {
      const diagnostics = await this.check(uri).catch(() => []);
      if (this.timer !== timer) return;
      this.publish({ uri, version, diagnostics });
    }
  }
}
