import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chained } from './chain.ts';

test('a link is the SHA-256 of the JSON of its values, with numbers as strings', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ,"\\\n\0\x1f\x7fé\u2028😀\uffff', '\ud800') });
  const simple = fc.oneof(text, fc.integer(), fc.bigInt(), fc.constantFrom(null, undefined, true, { a: 'b"' }));
  const values = fc.array(fc.oneof(simple, fc.array(fc.oneof(simple, fc.array(simple)))));
  const asText = (_: string, value: unknown) => (['number', 'bigint'].includes(typeof value) ? `${value}` : value);
  const property = fc.property(fc.option(text, { nil: undefined }), values, (previous, given) => {
    const json = JSON.stringify([previous ?? '', ...given], asText);
    expect(chained(previous, given)).toBe(createHash('sha256').update(json).digest('base64url'));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
