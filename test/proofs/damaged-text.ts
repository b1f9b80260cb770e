import fc from 'fast-check';
import { PATIENCE_MS, ROUNDS, SEED } from './chance.ts';

export const LONG = { timeout: PATIENCE_MS };
export const runs = (count: number) => ({ seed: SEED, numRuns: count * ROUNDS });

export const piece = fc.oneof(
  fc
    .constantFrom('', '9'.repeat(30), 'e999', 'null', '__proto__', '&#0;', ...'\n\0 ,."\\<>/-:[]{}09')
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
);

/** The text with a few pieces put in, cut out or written over. */
export function damaged(whole: string | Buffer) {
  const bytes = Buffer.from(whole);
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.constantFrom(0, 1, 5, 'over'), piece);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((so, [at, cut, put]) => {
      const rest = so.subarray(at + (cut === 'over' ? put.length : cut));
      return Buffer.concat([so.subarray(0, at), put, rest]);
    }, bytes),
  );
}
