const { get } = require('./data.cjs');
const inject = require('inject.macro');

jest.mock('./data.cjs', () => inject(Object({ word: 'mock' }), ['word'], { get: () => word }));

test('a factory runs before the macro is required', () => expect(get()).toBe('mock'));
