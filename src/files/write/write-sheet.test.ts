import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { afterEach, expect, test, vi } from 'vitest';
import { needsCommand } from '../../../test/support/needs.ts';
import { column, poppler, rows, sheetOf, written } from '../../../test/support/sheets.ts';
import { csvLine, guardFormula, writeSheet } from './write-sheet.ts';

const mixed = () =>
  sheetOf(
    [
      { cells: ['00123', '=1+1', '-1234.50', '2026-03-01', true, 3] },
      { cells: ['-A', 'Łódź, "PL"\nfloor 2', '12345678901234.56', null, false, null] },
      { caption: 'total', label: 'Total', cells: [null, null, '0.00'] },
    ],
    {
      columns: [
        column('code', 'code'),
        column('name', 'text'),
        column('amount', 'money', { blankZero: true }),
        column('date', 'date'),
        column('held', 'flag'),
        column('lines', 'count', { dataOnly: true }),
      ],
    },
  );

afterEach(() => vi.unstubAllEnvs());

test('text has a form feed between pages of 60 lines', async () => {
  const pages = String(await written(sheetOf(rows(110)), 'text')).split('\f');
  expect(pages.map((page) => page.split('\n').length - 1)).toEqual([60, 60, 8]);
});

test('a range of pages keeps their numbers, and one past the end is refused', async () => {
  const text = String(await written(sheetOf(rows(200)), 'text', { pages: { from: 2, to: 3 } }));
  expect(text.match(/Page \d/g)).toEqual(['Page 2', 'Page 3']);
  await expect(written(sheetOf(rows(1)), 'pdf', { pages: { from: 2, to: 3 } })).rejects.toThrow('ends at page 1');
  await expect(written(sheetOf(rows(1)), 'text', { pages: { from: 2, to: 1 } })).rejects.toThrow('lower page first');
});

test('CSV holds data rows only, with text guarded and numbers not', async () => {
  expect(String(await written(mixed(), 'csv'))).toBe(
    'code,name,amount,date,held,lines\n' +
      "00123,'=1+1,-1234.50,2026-03-01,Y,3\n" +
      `'-A,"Łódź, ""PL""\nfloor 2",12345678901234.56,,N,\n`,
  );
});

test('the formula guard can always be taken off again', () => {
  const texts = ['=A', '+1', '-1', '@x', "'=A", "''-", "'tis", 'a=b', ''];
  expect(texts.map(guardFormula)).toEqual(["'=A", "'+1", "'-1", "'@x", "''=A", "'''-", "'tis", 'a=b', '']);
});

test('a CSV line reads back as its cells', () => {
  for (const cells of [[''], ['', ''], [' a ', 'b;c', '\r', '"']]) {
    expect(parse(csvLine(cells), { trim: true, skip_empty_lines: true })).toEqual([cells]);
  }
});

test.for(['text', 'csv', 'pdf'] as const)(
  '%s is written as the lines come, and stops if writing fails',
  async (format) => {
    let released = false;
    function* endless() {
      try {
        for (;;) yield* rows(100);
      } finally {
        released = true;
      }
    }
    await expect(writeSheet(sheetOf(endless()), format, () => Promise.reject(new Error('full')))).rejects.toThrow(
      'full',
    );
    expect(released).toBe(true);
  },
);

test.for(['America/Los_Angeles', 'Pacific/Auckland'])('XLSX has real numbers and dates in %s', async (zone) => {
  vi.stubEnv('TZ', zone);
  const table = await readSheet(await written(mixed(), 'xlsx'));
  expect(table.slice(0, 3).map(([title]) => title)).toEqual(['Trial balance', '01 Sample Supply Co', 'Period 2026-06']);
  expect(table.slice(-4)).toEqual([
    ['Code', 'Name', 'Amount', 'Date', 'Held', 'Lines'],
    ['00123', '=1+1', -1234.5, new Date('2026-03-01T00:00Z'), 'Y', 3],
    ['-A', 'Łódź, "PL"\nfloor 2', '12345678901234.56', null, 'N', null],
    ['Total', null, 0, null, null, null],
  ]);
});

test('XLSX shows a time on the wall clock, under any title', async () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  const head = { title: 'A/R: [aged] balances of every customer?', columns: [column('at', 'time')] };
  const table = await readSheet(await written(sheetOf([{ cells: ['2026-03-01T02:00:00.000Z'] }], head), 'xlsx'));
  expect(table.at(-1)).toEqual([new Date('2026-02-28T18:00Z')]);
});

test('XLSX refuses more rows than Excel holds', async () => {
  const lines = Array.from({ length: 1_048_576 }, () => ({ cells: [] }));
  await expect(written(sheetOf(lines), 'xlsx')).rejects.toThrow(/1,048,576 rows.*CSV/);
});

test('a PDF reads as the text pages do, and is the same every time', async (context) => {
  needsCommand(context, 'pdftotext');
  const sheet = sheetOf(rows(70, 'Łódź office Москва'));
  const pdf = await written(sheet, 'pdf');
  const words = (text: string) => text.split('\f').flatMap((page) => (page ? [page.match(/\S+/g)] : []));
  expect(words(poppler(pdf, '-layout'))).toEqual(words(String(await written(sheet, 'text'))));
  expect(pdf.equals(await written(sheet, 'pdf'))).toBe(true);
});

test.for([
  [10, 612],
  [100, 792],
] as const)(
  'with names of %i characters a PDF is %i points wide, its figures in line',
  async ([length, width], context) => {
    needsCommand(context, 'pdftotext');
    const lines = ['x'.repeat(length), '漢字 office', 'שלום', 'e\u0301'].flatMap((name) => rows(1, name));
    const boxes = poppler(await written(sheetOf(lines), 'pdf'), '-bbox');
    expect(boxes).toContain(`<page width="${width}.`);
    const edges = [...boxes.matchAll(/xMax="([\d.]+)"[^>]*>10\.00</g)].map(([, edge]) => Number(edge));
    expect(edges).toHaveLength(4);
    expect(Math.max(...edges) - Math.min(...edges)).toBeLessThan(0.5);
  },
);

test('one long page is written as it is read, with one header and no form feed', async () => {
  let read = 0;
  function* lines() {
    for (const line of rows(5_000)) yield ++read && line;
  }
  const parts: [read: number, text: string][] = [];
  const paper = { width: 132, length: Infinity };
  await writeSheet(sheetOf(lines()), 'text', async (text) => void parts.push([read, String(text)]), { paper });
  const text = parts.map(([, part]) => part).join('');
  expect(parts[0]?.[0]).toBeLessThan(2_000);
  expect(text.match(/^A\d+/gm)).toEqual(rows(5_000).map(({ cells }) => cells[0]));
  expect(text.match(/\f|ACCOUNT|\n\nA\d/g)).toEqual(['ACCOUNT']);
});
