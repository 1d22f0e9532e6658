// Shows the language service a virtual text for each file that uses the macro.
import type * as ts from 'typescript';
import type { ResolvedOptions } from '../../../options.js';
import { isSourceFile, optionsOf, virtualFileOf } from '../../files.js';
import type { Variant, VirtualFile } from '../../virtual/model.js';

interface Entry {
  readonly version: string;
  readonly virtual: VirtualFile | undefined;
}

/** A variant that the service is being shown. */
interface Varied extends Entry {
  readonly script: ts.server.ScriptInfo;
  readonly key: string;
}

export class Documents {
  private varied: Varied | undefined;
  private readonly entries = new WeakMap<ts.server.ScriptInfo, Entry>();
  private options: ResolvedOptions = optionsOf(undefined);
  private optionsError: string | undefined;
  /** Projects share parsed files by version, and another may have other options or no plugin. */
  private versionSuffix = '';

  constructor(
    typescript: typeof ts,
    private readonly info: ts.server.PluginCreateInfo,
  ) {
    const host = info.languageServiceHost;
    const getVersion = host.getScriptVersion.bind(host);
    const getSnapshot = host.getScriptSnapshot.bind(host);
    host.getScriptVersion = (fileName) =>
      getVersion(fileName) + (this.get(fileName) ? this.suffixOf(fileName) : '');
    host.getScriptSnapshot = (fileName) => {
      const snapshot = getSnapshot(fileName);
      const virtual = snapshot && this.get(fileName);
      return virtual ? typescript.ScriptSnapshot.fromString(virtual.text) : snapshot;
    };
  }

  /** Takes the plugin's entry in tsconfig.json. */
  configure(entry: object): void {
    try {
      [this.options, this.optionsError] = [optionsOf(entry), undefined];
    } catch (error) {
      this.options = optionsOf(undefined);
      this.optionsError = `tsconfig.json: ${(error as Error).message}`;
    }
    this.versionSuffix = JSON.stringify([this.options.globals, this.optionsError]);
  }

  private suffixOf(fileName: string): string {
    const isVaried = this.get(fileName) === this.varied?.virtual;
    return this.versionSuffix + (isVaried ? this.varied?.key : '');
  }

  private scriptOf(fileName: string): ts.server.ScriptInfo | undefined {
    const { projectService } = this.info.project;
    return isSourceFile(fileName) ? projectService.getScriptInfo(fileName) : undefined;
  }

  private entryOf(script: ts.server.ScriptInfo): Entry {
    const version = script.getLatestVersion() + this.versionSuffix;
    let entry = this.entries.get(script);
    if (entry?.version !== version) {
      entry = { version, virtual: this.create(script) };
      this.entries.set(script, entry);
    }
    return entry;
  }

  /** The virtual file for the text that the editor or the disk has now. */
  readonly get = (fileName: string): VirtualFile | undefined => {
    const script = this.scriptOf(fileName);
    if (!script) return undefined;
    const { version, virtual } = this.entryOf(script);
    const { varied } = this;
    return varied?.script === script && varied.version === version ? varied.virtual : virtual;
  };

  /** Without a variant, every file has its usual text again. */
  readonly vary = (fileName: string, variant: Variant | undefined): void => {
    this.varied?.script.markContainingProjectsAsDirty();
    this.varied = undefined;
    const script = this.scriptOf(fileName);
    const usual = script && variant && this.entryOf(script);
    if (!script || !usual?.virtual) return;
    const virtual = this.create(script, variant);
    if (virtual?.text === usual.virtual.text) return;
    this.varied = { script, version: usual.version, virtual, key: JSON.stringify(variant) };
    script.markContainingProjectsAsDirty();
  };

  private create(script: ts.server.ScriptInfo, variant?: Variant): VirtualFile | undefined {
    const snapshot = script.getSnapshot();
    const source = snapshot.getText(0, snapshot.getLength());
    try {
      const virtual = virtualFileOf(source, script.fileName, this.options, 'editor', variant);
      if (!virtual || !this.optionsError) return virtual;
      const errors = [{ start: 0, end: 0, message: this.optionsError }, ...virtual.errors];
      return { ...virtual, errors };
    } catch (error) {
      // An exception here would end every feature for the whole project.
      const { logger } = this.info.project.projectService;
      logger.info(`inject.macro left ${script.fileName} as it is: ${(error as Error).stack}`);
      return undefined;
    }
  }
}
