import inject from 'inject.macro';
import { share } from 'inject.macro/share';
import { override } from 'inject.macro/testing';

const withUser = share((run) => run({ user: 'Ada' }));
const asBob = (run) => run({ user: 'Bob' });
const owner = inject.around(withUser, () => user);

console.log(owner(), override.wrapper(withUser, asBob, owner));
