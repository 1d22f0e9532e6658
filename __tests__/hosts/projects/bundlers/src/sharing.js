import { share } from 'inject.macro/share';

globalThis.loaded = true;
globalThis.withUser = share((run) => run({ user: 'ada' }));
