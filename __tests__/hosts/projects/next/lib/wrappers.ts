import { provide } from 'inject.macro/runtime';

export const withCall = provide(({ name, args }) => ({ call: `${name}/${args.length}` }));
