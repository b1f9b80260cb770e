import { expect, test } from 'vitest';
import { stockBooks } from './support.ts';

const date = '2026-07-10';
const figures = async (books) =>
  (await books.rows('in.count-variance', { count: '1' })).map(({ item, book, counted }) => [item, book, counted]);

async function frozen() {
  const books = await stockBooks();
  await books.run('in.item', { item: 'B', description: 'Other' });
  await books.receive(100, '6.5', '2026-07-01');
  await books.receive(5, 2, '2026-07-01', { item: 'B' });
  await books.run('in.count-start', { date });
  return books;
}

test('IN-33 posts counted less book on the count date while trading goes on', async () => {
  const books = await frozen();
  await books.issue(10, '2026-07-11');
  await books.run('in.count', { count: '1', lines: [{ item: 'A', quantity: 97 }] });
  expect((await books.refused('in.count-post', { count: '1' })).code).toBe('uncounted');
  expect((await books.run('in.count-post', { count: '1', uncounted: 'zero' }, { dryRun: true })).value).toBe('-29.50');
  expect((await books.run('in.count-post', { count: '1', uncounted: 'skip' })).value).toBe('-19.50');
  expect([(await books.pool(date))[0], (await books.pool())[0], (await books.balances())[5110]]).toEqual([
    '97',
    '87',
    '19.50',
  ]);
  expect((await books.run('in.stock', { item: 'A', warehouse: 'MAIN' })).last_counted).toBe(date);
  expect((await books.run('in.stock', { item: 'B', warehouse: 'MAIN' })).last_counted).toBe(null);
  expect((await books.refused('in.count-post', { count: '1' })).code).toBe('wrong-status');
});

test('IN-31 a late movement dated before the count joins the book, and a recount refreshes it', async () => {
  const books = await frozen();
  await books.issue(4, '2026-07-09');
  await books.issue(10, date);
  expect((await figures(books))[0]).toEqual(['A', '96', null]);
  await books.run('in.count', { count: '1', lines: [{ ticket: 1, quantity: 85, recount: true }] });
  expect((await figures(books))[0]).toEqual(['A', '86', '85']);
});

test('IN-32 blank is not zero, tickets add up, and a spare adds an item with its book at the freeze', async () => {
  const books = await frozen();
  await books.run('in.item', { item: 'C', description: 'Found' });
  await books.receive(9, 1, '2026-07-12', { item: 'C' });
  const lines = [
    { ticket: 1, quantity: 60 },
    { ticket: 2 },
    { ticket: 7, item: 'A', quantity: 38 },
    { ticket: 8, item: 'C', quantity: 2 },
  ];
  await books.run('in.count', { count: '1', lines });
  await books.keys('in.count', '1<Enter>1<Enter><Enter><Enter><Enter>0<Enter>');
  expect(await figures(books)).toEqual([
    ['A', '100', '98'],
    ['B', '5', null],
    ['C', '0', '2'],
  ]);
  await books.keys('in.count', '1<Enter>1<Enter><Enter>0<Enter><Enter>0<Enter>');
  expect((await figures(books))[1]).toEqual(['B', '5', '0']);
  expect((await books.refused('in.count', { count: '1', lines: [{ ticket: 1, item: 'B', quantity: 1 }] })).field).toBe(
    'lines.1.item',
  );
});

test('IN-30 a pool is in one open count, and due goes by rank', async () => {
  const books = await frozen();
  expect((await books.refused('in.count-start')).code).toBe('in-use');
  expect(await books.rows('in.count-variance')).toEqual([]);
  await books.run('in.count-start', { action: 'cancel', count: '1' });
  await books.run('in.stock', { item: 'A', rank: 'A', last_counted: '2026-06-13' });
  await books.run('in.stock', { item: 'B', rank: 'B', last_counted: '2026-04-15' });
  const { number: count } = await books.run('in.count-start', { action: 'draft', due: true });
  expect((await books.refused('in.count', { count, lines: [{ item: 'A', quantity: 1 }] })).code).toBe('wrong-status');
  await books.run('in.count-start', { action: 'freeze', count });
  const sheets = await books.rows('in.count-sheets', { count, spares: 1 });
  expect(sheets).toMatchObject([{ ticket: 1, item: 'A' }, { ticket: 2 }]);
  expect(sheets[0]).not.toHaveProperty('book');
  expect(await books.rows('in.count-variance')).toMatchObject([{ item: 'B' }]);
});

test('IN-31 tracked items are counted by lot and bin', async () => {
  const books = await stockBooks({ tracking: 'serial' });
  for (const bin of ['B1', 'B2']) await books.run('in.bin', { bin });
  await books.receive(3, 5, '2026-07-01', { lot: 'S1..S2@B1 S3@B2' });
  expect((await books.run('in.count-start', { from_bin: 'B1', to_bin: 'B1' })).lines).toBe(2);
  const lines = [
    { item: 'A', lot: 'S1', quantity: 1 },
    { item: 'A', lot: 'S2', bin: 'B2', quantity: 1 },
  ];
  await books.run('in.count', { count: '1', lines });
  await books.run('in.count-post', { count: '1', uncounted: 'zero' });
  expect((await books.rows('in.lots')).map(({ lot, bin }) => `${lot}@${bin}`)).toEqual(['S1@B1', 'S2@B2', 'S3@B2']);
});

test('a count variance can be selected by subclass', async () => {
  const books = await stockBooks();
  await books.run('in.class', { class: 'SUB', description: 'Subclass', parent: 'GEN' });
  await books.run('in.item', { item: 'B', description: 'Other', subclass: 'SUB' });
  const { number: count } = await books.run('in.count-start', { items: 'A B' });
  expect(await books.rows('in.count-variance', { count, class: 'SUB' })).toMatchObject([{ item: 'B' }]);
});
