import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { read } from '../../../test/support/sheets.ts';

const NAME = 'Café Müller’s €';
const TEXT = `account,name\n1,${NAME}\n`;

test.for([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', false],
  ['utf-16le', true],
  ['utf-16be', false],
  ['utf-16be', true],
] as const)('reads %s, byte-order mark %s', async ([encoding, addBOM]) => {
  expect(await read(iconv.encode(TEXT, encoding, { addBOM }))).toMatchObject({ values: [['1', NAME]], warnings: [] });
});

test('reads Windows-1252 and says so, even if the first accent is far down', async () => {
  const { values, warnings } = await read(
    iconv.encode(`account,name\n${'1,Cash\n'.repeat(12_000)}2,${NAME}`, 'cp1252'),
  );
  expect(values.at(-1)).toEqual(['2', NAME]);
  expect(warnings).toMatchObject([{ code: 'encoding', row: 12_002, message: expect.stringContaining('"Café"') }]);
});

test.for([
  ['cp850', 'Müller'],
  ['macintosh', 'Café'],
  ['windows-1251', 'Москва'],
])('%s is refused until --encoding names it', async ([encoding, name]) => {
  const content = iconv.encode(`account,name\n1,${name}\n`, encoding);
  await expect(read(content)).rejects.toThrow(/row 2.*--encoding/);
  expect((await read(content, { encoding })).values).toEqual([['1', name]]);
});

test('a stray byte in UTF-8 is refused at its own row', async () => {
  const content = Buffer.concat([Buffer.from(TEXT), Buffer.from('2,Pe\xf1a\n', 'latin1')]);
  await expect(read(content)).rejects.toThrow('not valid utf-8: row 3');
});

test('an unknown encoding is refused', async () => {
  await expect(read(TEXT, { encoding: 'klingon' })).rejects.toThrow('--encoding "klingon" is not known');
});

test.for([0, 1, 2, 3])('a character that is cut %i bytes in by the end of a piece is still UTF-8', async (before) => {
  const rows = `account,name\n${`1,${'x'.repeat(1_021)}\n`.repeat(1_023)}2,`;
  const name = `${'y'.repeat(2 ** 20 - rows.length - before)}😀`;
  const { values, warnings } = await read(Buffer.from(`${rows}${name}\n`));
  expect([values.at(-1), warnings]).toEqual([['2', name], []]);
});
