// The files that the editor has open, and those with the macro that TypeScript's projects include.
import type * as lsp from 'vscode-languageserver-protocol';
import { Disk, readWritten } from './disk.js';
import { Document, keyOf, keyOfPath, type Settings, type Written } from './document.js';
import { settingsByFile, type Projects } from './projects.js';
import { TextDocument, URI } from './protocol.js';
import type { TypeScript } from './typescript.js';
import { View } from './view.js';

type Texts = ReadonlyMap<string, Written>;

/** Only a change in these can bring another file into a project. */
const IMPORTS = /\b(?:from|import|require|path\s*=)[\s(]*['"`][^'"`\n]*/g;
const QUIET_MS = 100;

export class Workspace {
  private open: Texts = new Map();
  private onDisk: Texts = new Map();
  private settings: ReadonlyMap<string, Settings> = new Map();
  private last: { open: Texts; view: View } | undefined;
  /** The last file that was asked about without being open, or known to be in a project. */
  private visited: string | undefined;
  private isStale = false;
  private finding = Promise.resolve(false);
  private timer: NodeJS.Timeout | undefined;
  private readonly disk = new Disk(() => {
    this.isStale = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), QUIET_MS);
  });

  constructor(
    private readonly typescript: TypeScript,
    private readonly projects: Projects,
    private readonly client: { recheck(): void; warn(error: unknown): void },
  ) {}

  private set(uri: string, written: Written | undefined): void {
    const open = new Map(this.open);
    if (written) open.set(keyOf(uri), written);
    else open.delete(keyOf(uri));
    this.open = open;
  }

  didOpen({ textDocument: { uri, languageId, text } }: lsp.DidOpenTextDocumentParams): void {
    this.set(uri, { uri, languageId, text });
    void this.find();
  }

  didChange({ textDocument: { uri }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const old = this.open.get(keyOf(uri));
    if (!old) return;
    const lines = TextDocument.create(uri, '', 0, old.text);
    const text = TextDocument.update(lines, contentChanges, 0).getText();
    this.set(uri, { ...old, text });
    this.isStale ||= String(text.match(IMPORTS)) !== String(old.text.match(IMPORTS));
  }

  didClose({ textDocument: { uri } }: lsp.DidCloseTextDocumentParams): void {
    this.set(uri, undefined);
    this.didChangeOnDisk(uri);
  }

  didChangeOnDisk(uri: string): void {
    this.disk.forget(keyOf(uri));
  }

  viewOf(open = this.open): View {
    if (this.last?.open !== open) {
      this.last = { open, view: new View(new Map([...this.onDisk, ...open]), this.settings) };
    }
    return this.last.view;
  }

  /**
   * For one request: each view has the editor's texts of this moment. With `anew` it looks for more
   * files, and gives the same view if it finds none. The file that the request is about need not be
   * open, nor its project loaded.
   */
  look(uri = ''): (anew: boolean) => Promise<View> {
    const { open } = this;
    const key = keyOf(uri);
    const isClosed = uri.startsWith('file:') && !open.has(key);
    let seen: { onDisk: Texts; view: View } | undefined;
    return async (anew) => {
      await (this.isStale || anew ? this.find() : this.finding);
      if (isClosed && !seen && !this.settings.has(key)) await this.find(uri);
      if (seen?.onDisk === this.onDisk) return seen.view;
      const view = this.viewOf(open);
      // TypeScript reads a file without the macro by itself. We need its text only to count lines.
      const plain = isClosed && !view.written.has(key) && readWritten(URI.parse(uri).fsPath);
      const whole = plain ? view.with(new Document({ ...plain, uri }, undefined)) : view;
      seen = { onDisk: this.onDisk, view: whole };
      return whole;
    };
  }

  private async refresh(): Promise<void> {
    if (this.isStale && (await this.find())) this.client.recheck();
  }

  /** Says whether TypeScript now sees something else. `closed` is a file whose project must be loaded. */
  private find(closed?: string): Promise<boolean> {
    this.isStale = false;
    const repeat = async (): Promise<boolean> => {
      let rounds = 0;
      this.visited = closed ?? this.visited;
      // A file that we open may bring a project of its own.
      while (await this.findOnce(closed)) rounds++;
      return rounds > 0;
    };
    this.finding = this.finding.then(repeat).catch((error) => (this.client.warn(error), false));
    return this.finding;
  }

  private async findOnce(closed: string | undefined): Promise<boolean> {
    const before = this.viewOf();
    this.typescript.show(before);
    const [first] = this.open.values();
    const uri = closed ?? first?.uri ?? this.visited;
    const listed = uri ? await this.projects.list(uri) : [];
    const configured = new Set(listed.flatMap(({ config, files }) => (config ? files : [])));
    // A file that we keep open ends up here when its project lets it go.
    const isLoose = (file: string): boolean =>
      !configured.has(file) &&
      (this.open.has(keyOfPath(file)) || keyOfPath(file) === keyOf(this.visited ?? ''));
    const projects = listed.filter(({ config, files }) => config ?? files.some(isLoose));
    const onDisk = this.disk.read(
      projects.flatMap(({ files }) => files),
      projects.flatMap(({ config }) => config ?? []),
    );
    const settings = settingsByFile(projects);
    const isSame = (key: string): boolean =>
      onDisk.get(key) === this.onDisk.get(key) &&
      JSON.stringify(settings.get(key)) === JSON.stringify(this.settings.get(key));
    const isChanged = ![...onDisk.keys(), ...before.written.keys()].every(isSame);
    this.settings = settings;
    if (isChanged) [this.onDisk, this.last] = [onDisk, undefined];
    return isChanged;
  }
}
