import { expect, test } from 'vitest';
import { salesBooks } from './support.ts';

const keys = (text: string) => text.replaceAll('\n', '<Enter>');

test("OE-51 the look-up on an order line shows this customer's price, and the shipping warehouse's stock", async () => {
  const { books, customer } = await salesBooks();
  await books.run('in.warehouse', { warehouse: 'W2', name: 'Second' });
  await books.run('in.transfer', { to: 'W2', lines: [{ item: 'PAD', quantity: 7 }] });
  await customer({ price_level: 2, warehouse: 'W2' });
  await books.run('oe.price', { item: 'PAD', level: 2, price: 95 });
  await books.run('oe.contract', { customer: 'C100', item: 'GLOVE', price: 1.5 });
  const screen = await books.keys('1.1.1', keys('C100\n\n\n<F7>'));
  expect(screen).toMatch(/PAD goods +95.00 +7 in W2/);
  expect(screen).toMatch(/GLOVE goods +1.50 +0 in W2/);
});

test('OE-35 the counter stops for a serial number, and sells the one keyed', async () => {
  const { books, receive } = await salesBooks();
  await books.run('in.item', { item: 'DRILL', description: 'Drill', price: 100, tracking: 'serial' });
  await receive('DRILL', 2, 60, { lot: 'D1..D2' });
  expect(await books.keys('1.1.2', keys('C100\n\n\nDRILL\n1\nD2\nPAD\n1\n\n0\n'))).toContain('posted, 218.28');
  expect(await books.rows('oe.history', { item: 'DRILL' })).toMatchObject([{ lots: 'D2' }]);
});

test('OE-38 each line of a credit memo shows what it credits, and an allowance asks for its amount', async () => {
  const { books, sell } = await salesBooks();
  const { number } = await sell({ FRESH: 3 });
  const screen = await books.keys('1.1.3', keys(`${number}\n\nFRESH\n1\n\nFRESH\n2\n\n`));
  expect(screen).toMatch(/L1 FRESH.* 3.48\n.*L2 FRESH.* 6.95\n/);
  await books.run('in.reason', { reason: 'DENT', description: 'Dented', use: 'allowance' });
  expect(await books.keys('1.1.3', keys(`${number}\nDENT\nFRESH\n1\n2\n\n0\n`))).toContain('posted for C100, 2.14');
});

test("OE-20 a release by hand shows what is free in the line's own warehouse", async () => {
  const { books, order } = await salesBooks();
  await books.run('in.warehouse', { warehouse: 'W2', name: 'Second' });
  const { number } = await order({ PAD: { quantity: 9, warehouse: 'W2' } });
  await books.run('in.transfer', { to: 'W2', lines: [{ item: 'PAD', quantity: 4 }] });
  expect(await books.keys('1.2.4', keys(`${number}\n`))).toMatch(/PAD goods +9 +4 +4/);
});

test('OE-37 after /A has taken a whole invoice, 0 drops a line that did not come back', async () => {
  const { books, sell } = await salesBooks();
  const { number } = await sell({ PAD: 1, GLOVE: 2 });
  expect(await books.keys('1.1.3', keys(`${number}\n\n/A\n\n0\n<F2>0\n`))).toContain('posted for C100, 3.70');
});

test('OE-23 shipping shows the lots proposed, and takes others', async () => {
  const { books, receive, order } = await salesBooks();
  await books.run('in.item', { item: 'DRILL', description: 'Drill', price: 100, tracking: 'serial' });
  await receive('DRILL', 2, 60, { lot: 'D1..D2' });
  const { type } = await books.screen('1.2.1');
  expect(await type(keys(`${(await order({ DRILL: 1 })).number}\n`))).toMatch(/Drill +1 +1 EA D1 /);
  expect(await type(keys('L1\n\n\nD2\n\n0\n'))).toContain('posted for C100');
  expect(await books.rows('oe.history')).toMatchObject([{ lots: 'D2' }]);
});
