import { override } from 'inject.macro/testing';
import { typeOf } from './expect-type.js';

const target = () => {};

typeOf(override(target, { db: 1 }, () => 'text')).is<string>(true);
typeOf(override(target, { db: 1 }, async () => 1)).is<Promise<number>>(true);
export const lasting = override(target, { db: 1 });
lasting.restore();

// @ts-expect-error The values are missing.
override(target);
// @ts-expect-error The callback is a function.
override(target, {}, Promise.resolve());
