import { expect, test } from 'vitest';
import { postLines } from '../../../src/books/inventory/documents.ts';
import { share } from '../../../src/books/inventory/figures.ts';
import { items } from '../../../src/books/inventory/items.ts';
import { moveStock } from '../../../src/books/inventory/move-stock.ts';
import { promiseStock } from '../../../src/books/inventory/stock.ts';
import { AT_MENU, writing } from '../../../src/dsl/session.ts';
import { Decimal } from '../../../src/values/decimal.ts';
import { stockBooks } from './support.ts';

/** A sale or a return, through the door as order entry posts it. */
const sell = (books, quantity: number, date: string, amount?: Decimal) =>
  writing(books.session(), AT_MENU, async (context) => {
    const document = { date, kind: 'invoice', number: '1' };
    const move = { item: await items.get(context, 'A'), warehouse: 'MAIN', quantity: new Decimal(-quantity), amount };
    const moved = await moveStock(context, document, { type: quantity > 0 ? 'sale' : 'return', ...move });
    await postLines(context, document, '', [...moved.lines, { account: '5000', amount: moved.amount.neg() }]);
    return moved.value;
  });

test('IN-18 a return comes in at its share of the line as a new layer, and leaves the last cost alone', async () => {
  const books = await stockBooks({ method: 'FIFO' });
  for (const [quantity, each] of [
    [100, '2.00'],
    [50, '2.13'],
    [30, '2.4567'],
  ])
    await books.receive(quantity, each, '2026-03-01');
  const cost = (await sell(books, 120, '2026-03-02')).neg();
  await sell(books, -7, '2026-03-03', share(new Decimal(7), new Decimal(120), cost));
  expect((await books.rows('in.layers', { item: 'A' })).at(-1)).toMatchObject({
    quantity: '7',
    value: '14.15',
    last_cost: '2.4567',
  });
  // 151.75 for 67 is 2.264925 each.
  expect((await sell(books, -2, '2026-03-04')).toFixed(2)).toBe('4.53');
});

async function traded() {
  const books = await stockBooks({ price: 9 });
  await books.receive(50, 2, '2026-02-10');
  await sell(books, 5, '2026-02-20');
  await books.receive(20, 2, '2026-03-01');
  await sell(books, 12, '2026-03-02');
  await sell(books, -2, '2026-03-03');
  await books.run('in.transfer', { to: 'W2', date: '2026-03-04', lines: [{ item: 'A', quantity: 6 }] });
  await books.issue(1, '2026-03-05');
  await books.issue(4, '2026-04-05');
  return books;
}

test('IN-34 stock status goes from opening to closing, and usage is sales less returns', async () => {
  const books = await traded();
  expect((await books.rows('in.stock-status', { period: '2026-03', usage: true, prices: true }))[0]).toMatchObject({
    opening: '45',
    received: '20',
    sold: '12',
    returned: '2',
    transferred: '-6',
    adjusted: '-1',
    closing: '48',
    year_sales: '15',
    usage: '15',
    price: '9.0000',
  });
  expect((await books.rows('in.usage', { item: 'A' })).filter(({ usage }) => usage !== '0')).toMatchObject([
    { month: '2026-03', usage: '10' },
    { month: '2026-02', usage: '5' },
  ]);
});

test('the register shows on hand before and after, whatever it leaves out', async () => {
  const books = await traded();
  expect(await books.rows('in.movements', { period: '2026-03', types: 'adjustment sale' })).toMatchObject([
    { before: '65', quantity: '-12', after: '53', value: '-24.00' },
    { before: '49', quantity: '-1', after: '48', reason: 'ADJ' },
  ]);
  expect(await books.rows('in.movements', { period: '2026-03', regulated: 'both' })).toEqual([]);
  await books.run('in.item', { item: 'A', regulated: true });
  expect(
    await books.rows('in.movements', { period: '2026-03', warehouse: 'MAIN', regulated: 'acquisitions' }),
  ).toHaveLength(2);
  expect((await books.rows('in.history', { item: 'A' }))[0]).toMatchObject({ date: '2026-04-05' });
});

test('IN-35 valuation shows the change from a date and warehouses side by side', async () => {
  const books = await traded();
  expect((await books.rows('in.valuation', { as_of: '2026-03-31', since: '2026-02-28' }))[0]).toMatchObject({
    old_value: '90.00',
    value: '96.00',
    change: '6.00',
  });
  expect(await books.rows('in.valuation', { side_by_side: true })).toMatchObject([
    { in_main: '44', in_w2: '6', quantity: '50', value: '100.00' },
  ]);
});

test('IN-36 a low pool is suggested up to its maximum in whole packs', async () => {
  const books = await stockBooks({ buy_pack: 12, vendor: 'V' });
  await books.receive(11, 1);
  await books.receive(6, 1, undefined, {}, { warehouse: 'W2' });
  await books.run('in.transfer', { from: 'W2', to: 'MAIN', in_transit: true, lines: [{ item: 'A', quantity: 6 }] });
  expect((await books.refused('in.stock', { item: 'A', minimum: 20, maximum: 19 })).field).toBe('maximum');
  await books.run('in.stock', { item: 'A', minimum: 20, maximum: 60 });
  expect(await books.rows('in.reorder')).toMatchObject([
    { vendor: 'V', warehouse: 'MAIN', position: '17', suggested: '48' },
  ]);
  await books.run('in.stock', { item: 'A', maximum: null, reorder_quantity: 13 });
  expect(await books.rows('in.reorder')).toMatchObject([{ suggested: '24' }]);
  await books.run('in.stock', { item: 'A', minimum: 16 });
  expect([await books.rows('in.reorder'), (await books.rows('in.reorder', { all_items: true })).length]).toEqual([
    [],
    2,
  ]);
});

test('costs are left off for an operator without SEE-COST', async () => {
  const books = await traded();
  await books.run('sys.role', { role: 'DOCK', name: 'Dock', lines: [{ menu: '3', actions: 'view post' }] });
  await books.run('sys.operator', { operator: 'DOCK', name: 'Dock', roles: 'DOCK' });
  for (const program of ['in.valuation', 'in.history', 'in.status']) {
    const [row] = await books.rows(program, { item: 'A' }, { as: 'DOCK' });
    expect(Object.keys(row).filter((name) => /cost|value/.test(name))).toEqual([]);
  }
  expect((await books.refused('in.revalue', { item: 'A', cost: 1, reason: 'x' }, { as: 'DOCK' })).code).toBe(
    'not-permitted',
  );
});

test('the close warns of negative stock and of a count in progress', async () => {
  const books = await stockBooks({ replacement_cost: 1 });
  await books.run('sys.settings', { negative_stock: 'ALLOW' });
  await books.issue(2, '2026-01-10', {}, { override: ['STOCK'] });
  await books.run('in.count-start', { date: '2026-01-20' });
  const checklist = await books.text('close.period', { period: '2026-01' }, { dryRun: true, yes: true });
  expect(checklist).toMatch(/Negative stock, 1 item[\s\S]*Count 1 in progress/);
});

test('IN-9 what is promised is not available, and a loss of stock in pick only warns', async () => {
  const books = await stockBooks();
  await books.receive(15, 1);
  const promise = (sign: number) =>
    writing(books.session(), AT_MENU, async (context) =>
      promiseStock(context, await items.get(context, 'A'), 'MAIN', {
        in_pick: new Decimal(3 * sign),
        backordered: new Decimal(sign),
      }),
    );
  await promise(1);
  expect(await books.rows('in.status', { item: 'A' })).toMatchObject([{ committed: '4', free: '12', available: '11' }]);
  const lose = async (quantity: number) =>
    (await books.answer('in.adjust', { lines: [{ item: 'A', quantity }] })).warnings;
  expect([await lose(-12), await lose(-1)]).toMatchObject([[], [{ code: 'in-pick' }]]);
  await promise(-1);
});

test('the valuation rounds a unit cost half away from zero, for stock above and below zero', async () => {
  const books = await stockBooks();
  const shown = async () =>
    (await books.rows('in.valuation')).map(({ quantity, cost, value }) => [quantity, cost, value]);
  // 8 at 0.0013 is one cent, and a cent over 8 is 0.00125.
  await books.receive(8, '0.0013');
  expect(await shown()).toEqual([['8', '0.0013', '0.01']]);
  await books.run('sys.settings', { negative_stock: 'ALLOW' });
  await books.issue(16, undefined, {}, { yes: true, override: ['STOCK'] });
  expect(await shown()).toEqual([['-8', '0.0013', '-0.01']]);
});
