import { get } from './data.cjs';
import { jest as j } from '@jest/globals';
// Below the import that makes the factory run.
import inject from 'inject.macro';

j.mock('./data.cjs', () => {
  const settings = { word: 'mock' };
  return { get: inject(settings, ['word'], () => word) };
});

test('a factory of a renamed jest has the runtime', () => expect(get()).toBe('mock'));
