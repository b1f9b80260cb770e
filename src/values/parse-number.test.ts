import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decimal } from './decimal.ts';
import { parseNumber } from './parse-number.ts';

test.for([
  ['1234.5', '1234.5'],
  ['1,234.50', '1234.5'],
  ['$12', '12'],
  ['.5', '0.5'],
  ['12.', '12'],
  ['12-', '-12'],
  ['-12', '-12'],
  ['(12)', '-12'],
  ['($1,200)', '-1200'],
  ['999999999999.99', '999999999999.99'],
  ['12*3.5+2', '44'],
  ['2 + 3 * 4', '14'],
  ['(2+3)*-4', '-20'],
  ['10-2-3', '5'],
  ['100/3', '33.33'],
  ['2.01/2', '1.01'],
  ['-2.01/2', '-1.01'],
])('%s is %s', ([typed, value]) => {
  expect(parseNumber(typed, 2).toFixed()).toBe(value);
});

test('zero has no sign', () => {
  expect(['-0', '0-', '-1/1000'].map((typed) => parseNumber(typed, 2).isNegative())).toEqual([false, false, false]);
});

test.for(['', 'abc', '1,23', '12,3456', '1.2.3', '1 2', '0x1F', '1e3', 'NaN', '1/0', '2*', '(1+2'])(
  '"%s" is refused',
  (typed) => {
    expect(() => parseNumber(typed, 2)).toThrow('is not a number');
  },
);

test('more decimals than the field holds is an error', () => {
  expect(() => parseNumber('1.005', 2)).toThrow('at most 2');
  expect(() => parseNumber('1.5', 0)).toThrow('whole number');
  expect(parseNumber('1.005', 4).toFixed()).toBe('1.005');
});

test('thirteen whole digits are too many, typed or worked out', () => {
  for (const typed of ['1000000000000', '-1000000*1000000']) expect(() => parseNumber(typed, 2)).toThrow('too large');
});

test('arithmetic can be turned off', () => {
  expect(() => parseNumber('10-2', 2, { arithmetic: false })).toThrow('is not a number');
});

test('any digits and points are read as decimal.js reads them, or refused', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'0012599..'), minLength: 1, maxLength: 12 });
  const property = fc.property(typed, fc.integer({ min: 0, max: 6 }), (text, places) => {
    const value = /^(\d+\.?\d*|\.\d+)$/.test(text) ? new Decimal(text) : undefined;
    if (value && value.decimalPlaces() <= places) expect(parseNumber(text, places).toFixed()).toBe(value.toFixed());
    else expect(() => parseNumber(text, places)).toThrow(/not a number|too many decimals/);
  });
  fc.assert(property, { seed: 5, numRuns: 3_000 });
});
