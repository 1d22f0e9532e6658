const marked = (..._: unknown[]): void => {};

export class Store {}

@marked
export class Scale {
  constructor(readonly store: Store) {}

  @marked
  weigh(value: number, store: Store): string {
    return value + 'kg';
  }
}
