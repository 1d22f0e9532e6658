import { provide } from 'inject.macro/runtime';

export const settings = { factor: 10, suffix: '!' };
export const withRate = (run) => run({ rate: 2 });
export const withFee = provide(() => ({ fee: 5 }));

/** Counts its renders. Its props never change, so a memoised parent renders it once. */
export function Probe({ of }) {
  'use no memo';
  globalThis.renders ??= {};
  globalThis.renders[of] = (globalThis.renders[of] ?? 0) + 1;
  return null;
}
