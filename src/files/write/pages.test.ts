import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rows, sheetOf } from '../../../test/support/sheets.ts';
import type { Sheet, SheetLine } from '../../values/sheet.ts';
import { type TextPage, textPages } from './pages.ts';

async function pagesOf(lines: Sheet['lines'], length = 60) {
  const pages: TextPage[] = [];
  for await (const page of textPages(sheetOf(lines), { width: 132, length })) pages.push(page);
  return pages;
}
const texts = async (lines: Sheet['lines'], length?: number) =>
  (await pagesOf(lines, length)).map(({ body }) => body.map(({ text }) => text));
const caption = (style: SheetLine['caption'], label: string, amount: string | null = null): SheetLine => ({
  caption: style,
  label,
  cells: [null, null, amount],
});

test('heads the page and rules off subtotals and totals', async () => {
  const lines = [
    caption('heading', 'Assets'),
    ...rows(2),
    caption('subtotal', 'Total assets', '20.00'),
    caption('total', 'Total', '20.00'),
  ];
  expect((await pagesOf(lines))[0]?.header).toEqual([
    `01 Sample Supply Co${'07/13/26 14:05  PAT'.padStart(61)}`,
    `TRIAL BALANCE${'Page 1'.padStart(67)}`,
    'Period 2026-06',
    '',
    'ACCOUNT  NAME  AMOUNT',
    '-'.repeat(80),
  ]);
  expect(await texts(lines)).toEqual([
    [
      'Assets',
      'A1       Cash   10.00',
      'A2       Cash   10.00',
      '               ------',
      'Total assets    20.00',
      '',
      '               ------',
      'Total           20.00',
      '               ======',
    ],
  ]);
});

test.for([
  [65, 80, false],
  [66, 83, false],
  [300, 132, true],
] as const)('a name of %i characters gives a page of %i', async ([length, width, cut]) => {
  const [page] = await pagesOf(rows(1, 'x'.repeat(length)));
  expect(page?.header.at(-1)).toHaveLength(width);
  expect(page?.body[0]?.text.includes('…')).toBe(cut);
});

test('an empty report says so, even with a total of zero', async () => {
  expect(await texts([])).toEqual([['Nothing to report.']]);
  expect((await texts([caption('total', 'Total', '0.00')]))[0]?.[0]).toBe('Nothing to report.');
  expect((await texts([caption('total', 'Total', '1.00')])).flat()).not.toContain('Nothing to report.');
});

test('a page caption starts a page, but never leaves an empty one', async () => {
  const pages = await texts([caption('page', 'East'), ...rows(1), caption('page', 'West'), ...rows(1)]);
  expect(pages.map(([first]) => first)).toEqual(['East', 'West']);
});

test('a long note wraps and loses no word', async () => {
  const words = 'word '.repeat(40).trim();
  expect((await texts([caption('note', words)])).flat().join(' ')).toBe(words);
});

test.for([1_000, 1_001, 1_002, 1_101, 1_250])('all of %i lines are printed, in and past the sample', async (count) => {
  const codes = Array.from({ length: count }, (_, at) => `A${at}`);
  const printed = await texts(codes.map((code) => ({ cells: [code, 'Name', '1.00'] })));
  expect(printed.flat().map((text) => text.split(' ')[0])).toEqual(codes);
});

test('reads no further than it must, and releases the source', async () => {
  let read = 0;
  let released = false;
  function* endless() {
    try {
      for (; ; read++) yield* rows(1);
    } finally {
      released = true;
    }
  }
  for await (const _ of textPages(sheetOf(endless()))) break;
  expect(read).toBeLessThan(1_100);
  expect(released).toBe(true);
});

test('pages keep every line in order, fit the paper, and strand no heading or rule', async () => {
  const group = fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 9 }), fc.constantFrom('subtotal', 'total', 'note'));
  const property = fc.asyncProperty(fc.array(group, { minLength: 1 }), fc.nat(12), async (groups, spare) => {
    const lines = groups.flatMap(([headings, count, end]) => [
      ...Array.from({ length: headings }, () => caption('heading', 'Head')),
      ...rows(count),
      caption(end, 'Sum', '1.00'),
    ]);
    const pages = await pagesOf(lines, 10 + spare);
    const firstWords = pages.flatMap(({ body }) => body.flatMap(({ text }) => text.match(/^\w+/) ?? []));
    expect(firstWords).toEqual(lines.map((line) => line.label ?? line.cells[0]));
    for (const { header, body } of pages) {
      expect(header.length + body.length).toBeLessThanOrEqual(10 + spare);
      expect(body[0]?.text).toMatch(/^ *[\w-]/);
      expect(body.at(-1)?.text).toMatch(/[\d=]$/);
    }
  });
  await fc.assert(property, { seed: 2 });
});
