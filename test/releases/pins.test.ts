import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { everyAnswer } from '../../release/answers.ts';
import { currentPins, missingFrom, PINS_FILE, parsePins } from '../../release/pins.ts';
import { promisedNames } from '../../release/promised-names.ts';
import { SAMPLE_DAY } from '../../release/released-books.ts';
import { newBooks } from '../support/books.ts';

test('every command, flag, path, id, field, number, choice, default, column, result, code and migration is as it was pinned', async () => {
  const books = await newBooks({ demo: true, today: SAMPLE_DAY });
  const current = await currentPins(await everyAnswer(books.session()));
  const pinned = parsePins(readFileSync(new URL(`../../${PINS_FILE}`, import.meta.url), 'utf8'));
  expect(missingFrom(current, pinned), 'These were promised, and must be put back').toEqual([]);
  expect(missingFrom(pinned, current), 'These are new. Pin them with: npm run release-files').toEqual([]);
}, 300_000);

test('the pins read from the source hold the codes and results that the manual names', () => {
  const { codes, results } = promisedNames();
  expect(codes).toEqual(
    expect.arrayContaining(['not-found', 'once-conflict', 'override-needed', 'differences', 'fault']),
  );
  expect(results.get('ap.pay')).toEqual(expect.arrayContaining(['payments.number', 'payments.discount']));
  expect(results.get('oe.invoice')).toEqual(expect.arrayContaining(['number', 'total', 'tax']));
  expect(results.get('gl.trial-balance')).toEqual([]);
}, 300_000);

test('a changed pin is missing, and an added one is not', () => {
  const pinned = parsePins('# A note: none\nap.x field type: number=3 choice=I\nap.x columns: name\n');
  const later = parsePins('ap.x field type: number=4 choice=I choice=C\nap.y: path=5.9\n');
  expect(missingFrom(later, pinned)).toEqual(['ap.x field type: number=3', 'ap.x columns: name']);
});
