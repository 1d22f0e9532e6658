// Diagnostics of TypeScript 5.9 and 6, moved from virtual texts to their sources.
import type * as ts from 'typescript';
import {
  MACRO_ERROR,
  placeAnywhere,
  placeDiagnostics,
  type Found,
  type Phase,
} from './placement.js';
import type { Range } from './virtual/mapping.js';
import { unmark, type MacroError, type VirtualFile } from './virtual/model.js';

export type VirtualFiles = (fileName: string) => VirtualFile | undefined;

type Note = ts.DiagnosticRelatedInformation;
type Text = Note['messageText'];

const ERROR = 1 as ts.DiagnosticCategory;

function read({ start = 0, length = 0, code }: Note): Found {
  return { start, end: start + length, code };
}

function unmarkChain(chain: ts.DiagnosticMessageChain): ts.DiagnosticMessageChain {
  return { ...chain, messageText: unmark(chain.messageText), next: chain.next?.map(unmarkChain) };
}

function textOf({ messageText, category, code }: Note, hint?: string): Text {
  if (typeof messageText === 'string' && !hint) return unmark(messageText);
  const chain = typeof messageText === 'string' ? { messageText, category, code } : messageText;
  const hints = hint ? [{ messageText: hint, category, code }] : [];
  return unmarkChain({ ...chain, next: [...(chain.next ?? []), ...hints] });
}

const originals = new WeakMap<ts.SourceFile, ts.SourceFile>();

/** Stands for a virtual file where lines are counted and shown. */
export function originalOf(file: ts.SourceFile, virtual: VirtualFile | undefined): ts.SourceFile {
  if (!virtual) return file;
  let original = originals.get(file);
  original ??= Object.assign(Object.create(file) as ts.SourceFile, {
    text: virtual.source,
    lineMap: undefined,
  });
  originals.set(file, original);
  return original;
}

export class Diagnostics {
  constructor(private readonly virtualFiles: VirtualFiles) {}

  private original(file: ts.SourceFile): ts.SourceFile {
    return originalOf(file, this.virtualFiles(file.fileName));
  }

  /** The compile errors of a file. */
  macroErrors(file: ts.SourceFile): ts.Diagnostic[] {
    const errors = this.virtualFiles(file.fileName)?.errors ?? [];
    return errors.map((error) => this.macroError(file, error));
  }

  macroError(file: ts.SourceFile, { start, end, message }: MacroError): ts.Diagnostic {
    return {
      file: this.original(file),
      start,
      length: end - start,
      messageText: message,
      category: ERROR,
      code: MACRO_ERROR,
    };
  }

  restore<Diagnostic extends ts.Diagnostic>(
    all: readonly Diagnostic[],
    phase: Phase,
  ): Diagnostic[] {
    const fileOf = ({ file }: Note): VirtualFile | undefined =>
      file && this.virtualFiles(file.fileName);
    return placeDiagnostics<Diagnostic>(
      all.map((each) => ({ ...each, ...this.notesOf(each) })),
      { phase, read, fileOf },
      (diagnostic, _, range, hint) => this.move(diagnostic, range, hint),
    );
  }

  private notesOf({ relatedInformation: notes }: ts.Diagnostic): Partial<ts.Diagnostic> {
    return notes ? { relatedInformation: notes.map((note) => this.moveAnywhere(note)) } : {};
  }

  private moveAnywhere<Moved extends Note>(note: Moved): Moved {
    const virtual = note.file && this.virtualFiles(note.file.fileName);
    return virtual ? this.move(note, placeAnywhere(virtual, read(note))) : note;
  }

  private move<Moved extends Note>(note: Moved, { start, end }: Range, hint?: string): Moved {
    const file = note.file && this.original(note.file);
    return { ...note, file, start, length: end - start, messageText: textOf(note, hint) };
  }
}
