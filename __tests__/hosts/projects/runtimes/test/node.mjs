import assert from 'node:assert/strict';
import { it } from 'node:test';
import { override } from 'inject.macro/testing';
import * as byHand from '../module/by-hand.js';
import { convert, label } from '../module/covered.js';

it('overrides a name', () => {
  const text = override(label, { currency: 'CHF' }, () => convert(2));
  assert.deepEqual([text, convert(2)], ['5 CHF', byHand.convert(2)]);
});
