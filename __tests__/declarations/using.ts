import { override } from 'inject.macro/testing';

export function test(target: () => void) {
  using _ = override(target, { db: 1 });
  target();
}
