import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { fileOf, read, WANTED, workbookParts, zipOf } from '../../../test/support/sheets.ts';
import { limits } from '../../values/limits.ts';
import { readLines, readTable, sniffFormat } from './read-table.ts';

const RECORD = { account: '00123', name: 'Cash', invoice_date: '2026-04-24', amount: '1234.50' };

test.for([
  ['commas', 'account,name,invoice_date,amount\n00123,Cash,2026-04-24,"1,234.50"\n'],
  ['semicolons', 'account;name;invoice_date;amount\r\n00123;Cash;24.04.2026;1.234,50\r\n'],
  ['tabs', 'account\tname\tinvoice_date\tamount\r00123\tCash\t4/24/26\t1234,50'],
  ['a sep= line', 'sep=|\naccount|name|invoice_date|amount\n00123|Cash|2026-04-24|1234.50\n\x1a'],
  ['labels in any case and order', 'AMOUNT, Acct # ,Name,date\n1234.50, 00123 , "Cash" ,2026-04-24'],
  ['names as words', 'Account,Name,Invoice Date,Amount\n="00123",Cash,2026-04-24,1234.50'],
  ['titles', 'Vendors, April\nAccount\n;;;\naccount;name;date;amount\n\n00123;Cash;2026-04-24;1234.50\n;;;\n'],
  ['trailing commas', 'account,name,date,amount\n00123,Cash,2026-04-24,1234.50,\n'],
  ['a repeated header', 'account,name,date,amount\n00123,Cash,2026-04-24,1234.50\naccount,name,date,amount\n'],
  ['a code fence', '```csv\naccount,name,date,amount\n00123,Cash,2026-04-24,1234.50\n```\n'],
])('reads a file with %s', async ([, content]) => {
  const { rows, warnings } = await read(content);
  expect(rows).toEqual([{ row: expect.any(Number), cells: RECORD, problems: [] }]);
  expect(warnings).toEqual([]);
});

test('numbers rows as a spreadsheet does, and can read them twice', async () => {
  const table = await readTable(fileOf('Title\n\nname,account\n"a\nb",1\n\n3" pipe\n'), WANTED);
  expect(table.columns).toEqual(['name', 'account']);
  for (const _ of [1, 2]) {
    const rows = [];
    for await (const { row, cells } of table.rows()) rows.push([row, cells]);
    expect(rows).toEqual([
      [4, { name: 'a\nb', account: '1' }],
      [6, { name: '3" pipe', account: '' }],
    ]);
  }
});

test('an unknown column is refused with the nearest name, or skipped by --ignore-unknown', async () => {
  const content = 'account,name,amont\n1,Cash,5';
  await expect(read(content)).rejects.toThrow(/Column C \("amont"\).*mean amount\?.*--ignore-unknown/);
  expect(await read(content, { ignoreUnknown: true })).toMatchObject({
    values: [['1', 'Cash']],
    warnings: [{ code: 'unknown-field', row: 1 }],
  });
});

test('a full row above the header is skipped with a warning', async () => {
  expect((await read('1,Cash\naccount,name\n2,Bank')).warnings).toMatchObject([{ code: 'skipped', row: 1 }]);
});

test.for([
  ['an extra cell', 'account,name\n1,Cash\n2,Smith, J', 3, /3 cells but the header has 2/],
  ['an unquoted thousands comma', 'account,amount,name\n1,1,234.50,', 2, /Put quotes round/],
  ['an unquoted decimal comma', 'account,amount,name\n1,12,50,', 2, /Put quotes round/],
  ['a value with no heading', 'account,,name\n1,x,Cash', 2, /Column B holds "x"/],
  ['a total', 'account,name,amount\nTOTAL,Total,5\nTotal,,5', 3, /is a total/],
  ['a shortened code', 'account,name\n1.23457E+11,Cash', 2, /cut short/],
  ['an exponent', 'account,amount\n1,1.23E+03', 2, /exponent/],
  ['a NUL', 'account,name\n1000,Petty\0cash', 2, /NUL/],
] as const)('%s is a problem of its row alone', async ([, content, row, message]) => {
  expect((await read(content)).problems).toMatchObject([{ row, message: expect.stringMatching(message) }]);
});

test.for([
  ['nothing', '', /empty/],
  ['blank rows', '\n,,\n', /empty/],
  ['no header', '1000,Cash\n', /No header.*The columns are account, name/],
  ['a column twice', 'account,name,Acct #\n', /A \("account"\) and C \("Acct #"\) are both account/],
  ['an unclosed quote', 'account,name\n1,a\n2,"b\n3,c\n', /Row 3 has a quote/],
  ['a stray quote closed by a later cell', 'account,name\n1,"a\n2,"b"\n', /Row 2 has a quote/],
  ['a stray quote closed by an inch mark', 'account,name\n1,"a\n2,3" pipe\n', /Row 2 has a quote/],
  ['a web page', '<html><table>', /web page/],
  ['a PDF', '%PDF-1.7\n', /neither text nor/],
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex'), /neither text nor/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
] as const)('refuses a file of %s', async ([, content, message]) => {
  await expect(read(content)).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
});

test('refuses a missing file and a folder', async () => {
  const path = fileOf('');
  await expect(readTable(`${path}.csv`, WANTED)).rejects.toMatchObject({ code: 'not-found' });
  await expect(readTable(dirname(path), WANTED)).rejects.toThrow('is not a file');
});

test('refuses a file over the limit', async () => {
  const path = fileOf('account,name\n');
  truncateSync(path, limits.fileBytes + 1);
  await expect(readTable(path, WANTED)).rejects.toThrow('limit of 2 GB');
});

test.for(['x', ','])('refuses a row of %s over the limit', async (filler) => {
  await expect(read(`account,name\n1,a\n2,${filler.repeat(3 * limits.rowBytes)}\n`)).rejects.toMatchObject({
    problems: [{ code: 'limit', row: 3 }],
  });
});

test('tells the format by content', async () => {
  const contents = ['account\n1', Buffer.from('\ufeff {"a":1}', 'utf16le'), zipOf(workbookParts({ One: [] }))];
  expect(await Promise.all(contents.map((content) => sniffFormat(fileOf(content))))).toEqual(['csv', 'jsonl', 'xlsx']);
});

test('gives every line, blank ones too, even where a CR LF is split across reads', async () => {
  const long = 'x'.repeat(64 * 1024 - 1);
  const lines = [];
  for await (const line of readLines(fileOf(`${long}\r\n\né\rb`))) lines.push(line);
  expect(lines).toEqual([long, '', 'é', 'b']);
});

test('rows keep their numbers when the first quote comes late in a long file', async () => {
  const plain = Array.from({ length: 9_000 }, (_, index) => `${index + 1},Plain name\r\n`).join('');
  const { rows } = await read(`account,name\r\n${plain}\r\n9001,"Two\r\nlines, quoted"\r\n9002,Last\r\n`);
  expect(rows.map(({ cells }) => Number(cells.account))).toEqual(Array.from({ length: 9_002 }, (_, at) => at + 1));
  expect(rows.slice(-3).map(({ row, cells }) => [row, cells.name])).toEqual([
    [9_001, 'Plain name'],
    [9_003, 'Two\r\nlines, quoted'],
    [9_004, 'Last'],
  ]);
});
