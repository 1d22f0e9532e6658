// `share` and `context`, on the class that a host has.
import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Wrapping } from '../runtime/realm.js';
import { context } from './context.js';
import { needFunction } from './errors.js';
import { carrierOn } from './hook.js';
import { share } from './share.js';
import { Sharing, type Options } from './sharing.js';
import type { Context, Share } from './types.js';

type FindClass = () => typeof AsyncLocalStorage;

export function shareOn(findClass: FindClass): Share {
  return ((wrapper: Wrapping, options: Options = {}) => {
    const example = '(run) => db.transaction((tx) => run({ tx }))';
    needFunction(wrapper, `share() needs a wrapper, such as ${example}`);
    return share(new Sharing(carrierOn(findClass), options), wrapper);
  }) as Share;
}

export function contextOn(findClass: FindClass): Context {
  return ((wrapper: Wrapping) => {
    needFunction(wrapper, 'context() needs a wrapper, such as (run) => run({ user })');
    return context(carrierOn(findClass), wrapper);
  }) as Context;
}
