// All that a compiler has asked of the disk, with the answers. While those stay, so does its result.
import fs from 'node:fs';
import { dirname, relative } from 'node:path';
import { hash } from '../stamp.js';
import type { Lookup } from './installed.js';
import { absolute, isFile, orNothing, withSlashes } from '../../paths.js';

export type Question = Lookup | 'readFile' | 'stat';

/** The path is relative to the project's folder, so that a project can move with its answers. */
export type Answer = [question: Question, path: string, answer: string | boolean];

const ASK: Record<Question, (path: string) => string | boolean | undefined> = {
  readFile: (path) => hash(fs.readFileSync(path)),
  stat: (path) => [fs.statSync(path)].map(({ size, mtimeMs }) => `${size} ${mtimeMs}`)[0],
  fileExists: isFile,
  directoryExists: (path) => fs.statSync(path, { throwIfNoEntry: false })?.isDirectory(),
  realpath: (path) => withSlashes(relative(path, fs.realpathSync(path))),
  getAccessibleEntries: (path) => hash(fs.readdirSync(path).join()),
};

const ask = (question: Question, path: string): string | boolean =>
  orNothing(() => ASK[question](path)) ?? false;

export class Reads {
  private readonly known = new Map<string, Answer>();

  constructor(
    private readonly folder: string,
    answers: readonly Answer[] = [],
  ) {
    for (const [question, path, answer] of answers)
      this.renew(question, absolute(folder, path), answer);
  }

  renew(question: Question, path: string, answer = ask(question, path)): void {
    this.known.set(`${question} ${path}`, [question, path, answer]);
  }

  /** Comes before the compiler's own look, so a file that changes in between counts as changed. */
  note(question: Question, path: string): void {
    if (!this.known.has(`${question} ${path}`)) this.renew(question, path);
  }

  /** The first path whose answer is another now. */
  findChange(): string | undefined {
    return [...this.known.values()].find(
      ([question, path, answer]) => ask(question, path) !== answer,
    )?.[1];
  }

  get folders(): string[] {
    return [...new Set([...this.known.values()].map(([, path]) => dirname(path)))];
  }

  toJSON(): Answer[] {
    const wayTo = (path: string): string => withSlashes(relative(this.folder, path));
    return [...this.known.values()].map(([question, path, answer]) => [
      question,
      wayTo(path),
      answer,
    ]);
  }
}
