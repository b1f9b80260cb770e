import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  asPercent,
  Decimal,
  fixed,
  fromCents,
  fromUnits,
  percentOf,
  round,
  sum,
  toCents,
  toUnits,
  ZERO,
} from './decimal.ts';

const d = (text: string) => new Decimal(text);

test.for([
  ['2.025', '2.03'],
  ['-2.025', '-2.03'],
  ['1.005', '1.01'],
  ['2.0249', '2.02'],
  ['-0.004', '0.00'],
])('GL-16 rounds half away from zero: %s is %s', ([value, rounded]) => {
  expect(round(d(value)).toFixed(2)).toBe(rounded);
});

test('a percentage of an amount is rounded once, and alike for a credit', () => {
  expect(percentOf(d('30.21'), d('7')).toFixed()).toBe('2.11');
  expect(percentOf(d('-40.50'), d('5')).toFixed()).toBe('-2.03');
});

test('a part as a percentage has one decimal, and there is none of zero', () => {
  expect(asPercent(d('278838'), d('1000000'))?.toFixed()).toBe('27.9');
  expect(asPercent(d('1'), ZERO)).toBeUndefined();
});

test('sums are exact and pass over blanks', () => {
  expect(sum([d('0.1'), null, d('0.2'), undefined]).toFixed()).toBe('0.3');
});

test('cents are exact beyond what a float holds, and must be whole', () => {
  expect(toCents(d('-0.05'))).toBe(-5n);
  expect(toUnits(d('90071992547409.93'), 2)).toBe(9_007_199_254_740_993n);
  expect(toCents(d('-9999999999999.99'))).toBe(-999_999_999_999_999n);
  expect(() => toCents(d('10000000000000'))).toThrow('The limit is 13 digits');
  expect(fromCents(9_007_199_254_740_993n).toFixed()).toBe('90071992547409.93');
  expect(() => toCents(d('0.005'))).toThrow('not rounded');
});

test('stored units and fixed text agree with decimal.js at every size', () => {
  const units = fc
    .integer({ min: 0, max: 20 })
    .chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
  const property = fc.property(
    units,
    fc.integer({ min: 0, max: 9 }),
    fc.integer({ min: 0, max: 9 }),
    (whole, places, shown) => {
      const value = d(`${whole}e-${places}`);
      expect(toUnits(value, places)).toBe(whole);
      const { d: words, e, s } = fromUnits(whole, places);
      expect({ words, e, s }).toEqual({ words: value.d, e: value.e, s: value.s });
      expect(fixed(value, shown)).toBe(value.toFixed(shown).replace(/^-(?=[0.]*$)/, ''));
    },
  );
  fc.assert(property, { seed: 11, numRuns: 3_000 });
});
