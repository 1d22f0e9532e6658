import inject from 'inject.macro';
import { override } from 'inject.macro/testing';
import { expect, test, vi } from 'vitest';
import { greet } from './forms.tsx';
import { mocked } from './mocked.ts';

vi.mock('./mocked.ts', () => {
  const scope = { answer: 42 };
  return { mocked: inject(scope, () => answer) };
});

const early = vi.hoisted(() => {
  const scope = { question: 'why' };
  return inject(scope, () => question)();
});

test('overrides a name', () => {
  expect(override(greet, { greeting: 'Bye' }, () => greet('Ada'))).toBe('<b>Bye Ada');
  expect(greet('Ada')).toBe('<b>Hello Ada');
});

test('expands a macro in a mock factory and in vi.hoisted', () => {
  expect([mocked(), early]).toEqual([42, 'why']);
});
