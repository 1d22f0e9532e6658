import { expect, test } from '@playwright/test';
import inject from 'inject.macro';
import * as byHand from './plain.js';
import * as macro from './macro.js';

const amount = inject({ count: 2 }, () => count);

test('weighs as by hand', () => {
  expect(new macro.Scale().weigh(amount())).toBe(new byHand.Scale().weigh(2));
});

test('takes fixtures in a function', async function ({ browserName }) {
  inject.around((run: (scope: object) => unknown) => run({}));
  expect(browserName).toBe('chromium');
});
