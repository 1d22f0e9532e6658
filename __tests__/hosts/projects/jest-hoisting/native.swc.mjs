import { createRequire } from 'node:module';
import { jest } from '@jest/globals';
import inject from 'inject.macro';

const mockScope = { word: 'mock' };

jest.mock('./data.cjs', () => inject(mockScope, ['word'], { get: () => word }));
jest.unstable_mockModule('./branches.js', () => inject(mockScope, ['word'], { get: () => word }));

test('factories in a native ES module have the runtime', async () => {
  const required = createRequire(import.meta.url)('./data.cjs');
  const imported = await import('./branches.js');
  expect([required.get(), imported.get()]).toEqual(['mock', 'mock']);
});
