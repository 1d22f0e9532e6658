// The names of generated variables.
import { HOOK, MOCK } from '../language/words.js';

/** What may be spelt like a generated name. */
const GENERATED = /(?:_|[Mm][Oo][Cc][Kk]|use)[\p{ID_Continue}$]*/gu;

export class Temps {
  private readonly counts = new Map<string, number>();
  private readonly owned = new Map<object | string, string>();

  /** The names in `texts` are taken too. Most files need no variable, so those are read late. */
  constructor(
    private readonly taken: Set<string>,
    private readonly texts: string[],
    private readonly suffix: string,
  ) {}

  /** A name that nothing else in the file has. It keeps a prefix that other tools read. */
  unique(hint: string): string {
    return HOOK.test(hint) || MOCK.test(hint) ? this.number(`${hint}$`) : this.plain(hint);
  }

  /** As `unique`, but from any text, and with no meaning to other tools. */
  plain(hint: string): string {
    return this.number(`_${hint.replace(/[^\p{ID_Continue}$]/gu, '_')}`);
  }

  private number(stem: string): string {
    for (const text of this.texts.splice(0)) {
      for (const name of text.match(GENERATED) ?? []) this.taken.add(name);
    }
    let count = this.counts.get(stem) ?? 0;
    let name;
    do name = `${stem}${++count > 1 ? count : ''}${this.suffix}`;
    while (this.taken.has(name));
    this.counts.set(stem, count);
    this.taken.add(name);
    return name;
  }

  has(owner: object): boolean {
    return this.owned.has(owner);
  }

  /** The one generated variable that belongs to `owner`. */
  of(owner: object | string, hint: string): string {
    return this.owned.get(owner) ?? this.give(owner, this.unique(hint));
  }

  give(owner: object | string, name: string): string {
    this.owned.set(owner, name);
    this.taken.add(name);
    return name;
  }
}
