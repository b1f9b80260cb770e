import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBankReturns } from '../../src/bank-formats/read-returns.ts';
import { KEY_NAMES, type Key } from '../../src/dialog/key.ts';
import { macroText, parseMacro } from '../../src/dialog/macro.ts';
import { checkSeal, seal } from '../../src/store/backup-file.ts';
import { KeyDecoder } from '../../src/terminal/key-decoder.ts';
import { problemsOf } from '../../src/values/refusal.ts';
import { achFile, ONE_REJECTED, returned } from '../support/bank-returns.ts';
import { scratchFolder } from '../support/places.ts';
import { damaged, LONG, piece, runs } from './damaged-text.ts';

// Tables and workbooks are fuzzed in src/files/read/fuzz.test.ts, and bank statements beside their readers.
// `problemsOf` lets through anything but a refusal, so a fault fails the test.

test('any bytes give the key decoder only real keys, and after a pause the next key gets through', LONG, () => {
  const pieces = fc.oneof(
    piece,
    fc.constantFrom('\x1b', '\x1b[', '\x1bO', '\x1b]', '\x1b[200~', '1;2', '~').map((text) => Buffer.from(text)),
  );
  const property = fc.property(fc.array(pieces, { maxLength: 40 }), (reads) => {
    const decoder = new KeyDecoder();
    for (const { name, char } of [...reads.flatMap((bytes) => decoder.feed(bytes)), ...decoder.lapse()]) {
      if (name) expect(KEY_NAMES).toContain(name);
      else expect(char).toMatch(/^[^\p{Cc}\p{Cs}\ufffd]$/u);
    }
    expect(decoder.pending).toBeUndefined();
    expect(decoder.feed(Buffer.from('A\x1b[19~'))).toEqual([{ char: 'A' }, { name: 'F8' }]);
  });
  fc.assert(property, runs(2_000));
});

test('a macro reads back as the keys that were recorded, and a damaged one as keys or a refusal', LONG, async () => {
  const key = fc.oneof(
    fc.constantFrom(...KEY_NAMES.filter((name) => name !== 'Esc')).map((name): Key => ({ name })),
    fc.constantFrom(...'<>lt F2é😀').map((char): Key => ({ char })),
  );
  fc.assert(
    fc.property(fc.array(key), (keys) => void expect(parseMacro(keys.map(macroText).join(''))).toEqual(keys)),
    runs(500),
  );
  const macros = fc.oneof(damaged('ACME<Enter><Esc>2<lt><F2>'), fc.constantFrom('<constructor>', '<toString>'));
  const property = fc.asyncProperty(macros, (text) =>
    problemsOf(() => {
      for (const { name, char } of parseMacro(String(text)))
        expect(char !== undefined || KEY_NAMES.includes(name)).toBe(true);
    }).then(() => true),
  );
  await fc.assert(property, runs(500));
});

test.for([
  ['an ACH return file', achFile([returned('R02'), returned('R03')])],
  ['a pain.002 report', ONE_REJECTED],
])('AP-34 %s, however damaged, gives well-formed returns or a refusal', LONG, async ([, whole]) => {
  const property = fc.asyncProperty(damaged(whole), async (bytes) => {
    await problemsOf(async () => {
      for (const { id, date, amount } of (await readBankReturns(bytes)).returns) {
        expect(`${date ?? '2026-07-01'} ${amount?.toFixed() ?? 0}`).toMatch(/^\d{4}-\d\d-\d\d \d{1,12}(\.\d\d?)?$/);
        expect(id).not.toBe('');
      }
    });
  });
  await fc.assert(property, runs(1_000));
});

test('a backup with any byte changed is refused', LONG, async () => {
  const path = join(scratchFolder(), 'backup');
  writeFileSync(path, 'What is sealed. '.repeat(10));
  await seal(path, { label: 'Night', time: '2026-07-13T00:00:00.000Z', operator: 'ADMIN', rows: 1 });
  const whole = readFileSync(path);
  const property = fc.asyncProperty(damaged(whole), async (bytes) => {
    writeFileSync(path, bytes);
    const problems = await problemsOf(() => checkSeal(path));
    expect(problems.map(({ code }) => code)).toEqual(bytes.equals(whole) ? [] : ['damaged']);
  });
  await fc.assert(property, runs(150));
});
