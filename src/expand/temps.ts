// The names of generated variables.
import { HOOK, MOCK } from '../language/words.js';

/** What may be spelt like a generated name. */
const GENERATED = /(?:_|[Mm][Oo][Cc][Kk]|use)[\p{ID_Continue}$]*/gu;

export class Temps {
  private readonly counts = new Map<string, number>();
  private readonly owned = new Map<object, string>();

  /** The names in `texts` are taken too. Most files need no variable, so those are read late. */
  constructor(
    private readonly taken: Set<string>,
    private readonly texts: string[],
  ) {}

  /** A name that nothing else in the file has. It keeps a prefix that other tools read. */
  unique(hint: string): string {
    for (const text of this.texts.splice(0)) {
      for (const name of text.match(GENERATED) ?? []) this.taken.add(name);
    }
    const stem = HOOK.test(hint) || MOCK.test(hint) ? `${hint}$` : `_${hint}`;
    let count = this.counts.get(hint) ?? 0;
    let name;
    do name = `${stem}${++count > 1 ? count : ''}`;
    while (this.taken.has(name));
    this.counts.set(hint, count);
    this.taken.add(name);
    return name;
  }

  has(owner: object): boolean {
    return this.owned.has(owner);
  }

  /** The one generated variable that belongs to `owner`. */
  of(owner: object, hint: string): string {
    return this.owned.get(owner) ?? this.give(owner, this.unique(hint));
  }

  give(owner: object, name: string): string {
    this.owned.set(owner, name);
    this.taken.add(name);
    return name;
  }
}
