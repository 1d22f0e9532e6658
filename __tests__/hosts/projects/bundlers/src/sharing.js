import { context, share } from 'inject.macro/share';

globalThis.makeContext = () => context((run) => run({ user: 'ada' }));
globalThis.makeShared = () => share((run) => run({ rows: [] }));
