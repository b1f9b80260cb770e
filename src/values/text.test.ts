import { expect, test } from 'vitest';
import { didYouMean, listed, matchesWords, withoutControls } from './text.ts';

test('control and direction characters become spaces', () => {
  expect(withoutControls('a\x1b[2J\u009b\u202e\né')).toBe('a [2J   é');
});

test('words match by their beginnings, in any order, case or accent', () => {
  const found = ['sup MULL', 'müller', 'uller', 'muller desk'].map((query) => matchesWords('Müller Supply', query));
  expect(found).toEqual([true, true, false, false]);
});

test('lists and suggestions read as sentences', () => {
  expect([listed(['A']), listed(['A', 'B', 'C'])]).toEqual(['A', 'A, B or C']);
  expect(didYouMean('vendr', ['date', 'vendor'])).toBe(' Did you mean vendor?');
  expect(didYouMean('city', ['account', 'name'])).toBe('');
});
