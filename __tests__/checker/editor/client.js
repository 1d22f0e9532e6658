// An editor, which speaks LSP to a real server, and applies the edits that it is given.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { createMessageConnection } = require('vscode-jsonrpc/node');
const { TextDocument } = require('vscode-languageserver-textdocument');
const { root, userEnvironment } = require('../../support/project.js');

const KINDS = ['quickfix', 'refactor', 'source'];
const TOKENS =
  'namespace class enum interface type typeParameter parameter variable property enumMember function method';

const capabilities = {
  experimental: { hoverVerbosityLevel: true },
  workspace: { applyEdit: true, configuration: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
    diagnostic: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: KINDS } } },
    semanticTokens: {
      requests: { full: true },
      formats: ['relative'],
      tokenTypes: TOKENS.split(' '),
      tokenModifiers: ['declaration', 'readonly', 'local'],
    },
  },
};

const preferences = { includeInlayVariableTypeHints: true, includeInlayParameterNameHints: 'all' };
const settings = {
  inlayHints: { variableTypes: { enabled: true }, parameterNames: { enabled: 'all' } },
  referencesCodeLens: { enabled: true },
};

const linesOf = (text) => TextDocument.create('', '', 0, text);

class Editor {
  /** What the server said that no request asked for, by method. */
  heard = [];
  #texts = new Map();
  #version = 0;

  /** Before 7 the server is typescript-language-server. On 7 it is ours, or with `isBare` TypeScript's. */
  static async start(project, folder, { isBare = false, command, lacks } = {}) {
    const editor = new Editor();
    const typescript = project.path('node_modules/typescript');
    editor.isNative = !fs.existsSync(`${typescript}/lib/tsserver.js`);
    editor.folder = folder;
    const native = isBare
      ? [`${typescript}/bin/tsc`, '--lsp']
      : [project.path('node_modules/inject.macro/dist/command/index.js'), 'lsp'];
    const classic = [`${root}/node_modules/typescript-language-server/lib/cli.mjs`];
    const [program, ...args] = command ?? [
      process.execPath,
      ...(editor.isNative ? native : classic),
    ];
    editor.process = spawn(program, [...args, '--stdio'], { cwd: folder, env: userEnvironment() });
    editor.log = '';
    editor.process.stderr.on('data', (text) => (editor.log += text));
    const connection = createMessageConnection(editor.process.stdout, editor.process.stdin);
    editor.connection = connection;
    connection.onNotification((method, params) => editor.heard.push({ method, params }));
    connection.onRequest((method, params) => {
      editor.heard.push({ method, params });
      if (method === 'workspace/configuration') return params.items.map(() => settings);
      return method === 'workspace/applyEdit' ? { applied: true } : null;
    });
    connection.listen();
    const tsserver = { path: `${typescript}/lib/tsserver.js`, useSyntaxServer: 'never' };
    const plugins = isBare ? [] : [{ name: 'inject.macro/ts-plugin', location: project.dir }];
    const options = { tsserver, plugins, preferences, disableAutomaticTypingAcquisition: true };
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: editor.uriOf('.'),
      // Neovim and Helix prefer UTF-8, which our server must decline.
      capabilities: {
        ...capabilities,
        ...lacks,
        general: isBare ? {} : { positionEncodings: ['utf-8', 'utf-16'] },
      },
      ...(!editor.isNative && { initializationOptions: options }),
    });
    await connection.sendNotification('initialized', {});
    return editor;
  }

  uriOf(name) {
    return pathToFileURL(path.resolve(this.folder, name)).href;
  }

  nameOf(uri) {
    return path.relative(this.folder, fileURLToPath(uri));
  }

  textOf(name) {
    return this.#texts.get(name) ?? fs.readFileSync(path.join(this.folder, name), 'utf8');
  }

  slice(name, range) {
    return linesOf(this.textOf(name)).getText(range);
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  /**
   * Opens a file, or changes what differs. `‸` marks the cursor, or twice a selection. Returns a way
   * to ask there.
   */
  type(name, marked) {
    const [text, old] = [marked.replaceAll('‸', ''), this.#texts.get(name)];
    const [uri, version] = [this.uriOf(name), ++this.#version];
    this.#texts.set(name, text);
    if (old === undefined) {
      const languageId =
        (/\.tsx?$/.test(name) ? 'typescript' : 'javascript') + (/x$/.test(name) ? 'react' : '');
      this.notify('textDocument/didOpen', { textDocument: { uri, version, languageId, text } });
    } else if (old !== text) {
      const same = old
        .split(/(?<=\n)/)
        .findIndex((line, index) => line !== text.split(/(?<=\n)/)[index]);
      const start = { line: Math.max(0, same), character: 0 };
      const range = { start, end: linesOf(old).positionAt(old.length) };
      const contentChanges = [{ range, text: text.slice(linesOf(text).offsetAt(start)) }];
      this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    }
    const [start, end] = [marked.indexOf('‸'), marked.replace('‸', '').indexOf('‸')];
    const range = {
      start: linesOf(text).positionAt(start),
      end: linesOf(text).positionAt(Math.max(start, end)),
    };
    const place = { textDocument: { uri }, position: range.start, range };
    const ask = (method, params) => this.request(`textDocument/${method}`, { ...place, ...params });
    return Object.assign(ask, { place });
  }

  close(name) {
    this.#texts.delete(name);
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } });
  }

  async askTsserver(command, args) {
    const params = { command: 'typescript.tsserverRequest', arguments: [command, args] };
    return (await this.request('workspace/executeCommand', params)).body;
  }

  /** In the order of the text. typescript-language-server does not say when it has sent them all. */
  async diagnostics(name) {
    const uri = this.uriOf(name);
    const at = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
    const ofPhase = async (phase) =>
      (await this.askTsserver(`${phase}DiagnosticsSync`, { file: uri })).map((each) => ({
        ...{ range: { start: at(each.start), end: at(each.end) }, code: each.code },
        ...{ message: each.text, severity: each.category === 'error' ? 1 : 4 },
      }));
    const all = this.isNative
      ? (await this.request('textDocument/diagnostic', { textDocument: { uri } })).items
      : (await Promise.all(['syntactic', 'semantic', 'suggestion'].map(ofPhase))).flat();
    const offsetOf = ({ range }) => linesOf(this.textOf(name)).offsetAt(range.start);
    return all.sort((a, b) => offsetOf(a) - offsetOf(b) || a.code - b.code);
  }

  /** The fixes and refactorings at the cursor, or the actions of one kind. */
  async actions(name, ask, only) {
    const found = await ask('codeAction', {
      context: { diagnostics: only ? [] : await this.diagnostics(name), only },
    });
    return (found ?? []).filter(({ disabled }) => !disabled);
  }

  /** What each file would be after a workspace edit. */
  edited({ changes = {}, documentChanges = [] }) {
    const lists = [
      ...Object.entries(changes),
      ...documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]),
    ];
    return Object.fromEntries(
      lists.map(([uri, edits]) => [this.nameOf(uri), this.editedText(this.nameOf(uri), edits)]),
    );
  }

  editedText(name, edits) {
    return TextDocument.applyEdits(linesOf(this.textOf(name)), edits);
  }

  /** The same for an action, whose edit may come when its command is run. */
  async editedBy(action) {
    const { edit, command } = action;
    if (edit || !command) return this.edited(edit ?? {});
    this.heard.length = 0;
    await this.request('workspace/executeCommand', command.command ? command : action);
    const sent = this.heard.find(({ method }) => method === 'workspace/applyEdit');
    return this.edited(sent?.params.edit ?? {});
  }

  /** Returns the exit code. */
  async stop() {
    const closed = once(this.process, 'close');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [status] = await closed;
    this.connection.dispose();
    return status;
  }
}

module.exports = { Editor };
