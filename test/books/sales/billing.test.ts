import { expect, test } from 'vitest';
import { salesBooks } from './support.ts';

const WORKED = { PAD: 10, FRESH: 10, GLOVE: { quantity: 24, discount_percent: 5 } };

test('OE-11 OE-12 OE-28 OE-32 OE-36 OE-37 OE-38 OE-39 OE-48 OE-49 the worked invoice and its returns', async () => {
  const { books, sell, customer, linesOf } = await salesBooks({
    deduct_freight: true,
    restock_percent: 10,
    restock_minimum: 15,
  });
  await books.run('ar.salesperson', { salesperson: 'S1', name: 'Inside sales', rate: 5, base: 'profit' });
  await customer({ trade_discount: 2, salesperson: 'S1' });
  const goods = { ...WORKED, PAD: { quantity: 10, comment: 'For the shelf', print_on: 'P' } };
  const invoice = await sell(goods, { freight: 18.5, tenders: 'CHECK 200' }, { actual_freight: 26 });
  expect(invoice).toMatchObject({ goods: '1095.43', tax: '73.73', total: '1187.66', balance: '987.66' });
  expect(await books.totals('oe.register')).toMatchObject({ discount: '21.50', cost: '323.10', commission: '38.24' });
  const printed = await books.text('oe.print');
  expect(printed).toMatch(/Balance due +987\.66/);
  expect(printed).not.toMatch(/REPRINT|For the shelf/);
  expect(await books.text('oe.print', { numbers: invoice.number })).toContain('REPRINT');
  expect(await books.text('oe.print', { form: 'packing-slip' })).toContain('For the shelf');
  const credit = (PAD: number, flags = {}) =>
    books.run('oe.credit-memo', { invoice: invoice.number, lines: linesOf({ PAD }) }, flags);
  expect((await credit(1, { dryRun: true })).total).toBe('94.05');
  expect((await credit(3)).total).toBe('296.58');
  expect(await books.text('oe.print', { form: 'credit-memo' })).toMatch(/104\.00 +305\.76\s+Less 6\.24 in discounts/);
  expect((await books.balances())[5000]).toBe('240.39');
  expect((await books.refused('oe.credit-memo', { invoice: invoice.number, lines: linesOf({ PAD: 8 }) })).code).toBe(
    'over-credit',
  );
});

test('OE-38 pitfall: tax is rounded once, and all the credits add up to exactly what was billed', async () => {
  const { books, linesOf } = await salesBooks();
  const before = await books.balances();
  const { number: order } = await books.run('oe.order', {
    customer: 'C100',
    lines: Array(3).fill({ item: 'PAD', quantity: 1, price: 10.07 }),
  });
  const { number: invoice, tax, total } = await books.run('oe.invoice', { order });
  expect([tax, total]).toEqual(['2.11', '32.32']);
  const parked = await books.run('oe.credit-memo', { invoice, park: true, lines: linesOf({ PAD: 1 }) });
  await books.run('oe.credit-memo', { authorization: parked.number });
  for (const PAD of [0.5, 1.5]) await books.run('oe.credit-memo', { invoice, lines: linesOf({ PAD }) });
  expect(await books.balances()).toEqual({ ...before, 4000: '-30.21', 4100: '30.21' });
});

test('OE-41 OE-42 OE-50 an invoice and its void leave every account and quantity as before', async () => {
  const { books, sell, linesOf } = await salesBooks();
  const state = async () => [await books.balances(), await books.rows('in.valuation')];
  const before = await state();
  const { number: invoice } = await sell(WORKED, { freight: 5, date: '2026-07-10' }, { date: '2026-07-10' });
  const memo = await books.run('oe.credit-memo', { invoice, lines: linesOf({ PAD: 3 }) });
  expect((await books.refused('oe.void', { invoice, reason: 'Wrong' })).code).toBe('in-use');
  await books.run('oe.void', { invoice: memo.number, reason: 'Wrong' });
  await books.run('oe.void', { invoice, reason: 'Wrong price', goods: 'rebill' });
  const again = await books.run('oe.bill', { release: '10001-001', prices: '1=100' });
  expect(again.goods).toBe('1076.93');
  await books.run('oe.void', { invoice: again.number, reason: 'Wrong' });
  expect(await state()).toEqual(before);
  expect((await books.refused('oe.void', { invoice, reason: 'Twice' })).code).toBe('already-void');
  expect((await books.totals('oe.analysis', { by: 'item period' })).sales).toBe('0.00');
  expect((await books.totals('oe.analysis', { to: '2026-07-10' })).sales).toBe('1116.93');
});

test('OE-10 OE-13 OE-30 OE-33 OE-34 a shortfall is backordered, and held shipments are billed later', async () => {
  const { books, sell, lines, linesOf } = await salesBooks({
    margin_low: 20,
    margin_action: 'hold',
    freight_basis: 'actual',
    freight_markup: 30,
  });
  const short = await sell({ PAD: 10 }, {}, { actual_freight: 12.35, lines: linesOf({ PAD: 7 }) });
  expect(short.freight).toBe('16.06');
  expect(await lines(short.order)).toMatchObject([{ shipped: '7', backordered: '3' }]);
  expect((await sell({ PAD: { quantity: 1, price: 30 } })).status).toBe('S');
  for (const GLOVE of [10, 20]) await sell({ GLOVE }, { monthly_bill: true });
  expect((await books.balances())[1330]).toBe('60.57');
  expect((await books.run('oe.bill')).invoices).toMatchObject([{ total: '55.50' }]);
  expect((await books.run('oe.bill', { margin_holds: true })).goods).toBe('30.00');
  expect((await books.balances())[1330]).toBeUndefined();
});

test('OE-23 ships the lots that expire first, and the history finds them', async () => {
  const { books, sell, receive } = await salesBooks();
  await books.run('in.item', { item: 'GLUE', description: 'Glue', price: 5, tracking: 'lot' });
  await receive('GLUE', 5, 2, { lot: 'LATE', expiry: '2027-06-01' });
  await receive('GLUE', 5, 2, { lot: 'SOON', expiry: '2026-12-01' });
  await sell({ GLUE: 7 });
  expect((await books.rows('oe.history', { lot: 'SOON' }))[0].lots.split(' ').sort()).toEqual(['LATE:2', 'SOON:5']);
});

test('OE-35 the counter splits tenders, gives change for cash only, and makes a walk-in pay in full', async () => {
  const { books, linesOf } = await salesBooks();
  await books.run('ar.customer', { customer: 'CASH', name: 'Counter', cash_customer: true, terms: '2/10N30' });
  const sale = (tenders: string) => ({ customer: 'CASH', name: 'Walk-in', tenders, lines: linesOf({ PAD: 1 }) });
  expect((await books.refused('oe.counter', sale('CASH 100'))).code).toBe('unpaid');
  expect((await books.refused('oe.counter', sale('CARD 110'))).field).toBe('tenders');
  expect(await books.run('oe.counter', sale('CARD 103 CASH 5'))).toMatchObject({
    total: '104.00',
    change: '4.00',
    balance: '0.00',
  });
  expect(await books.balances()).toMatchObject({ 1000: '1.00', 1150: '103.00' });
});

test('IN-17 OE-41 goods voided on the day of their sale come back as a new layer', async () => {
  const { books, receive, sell } = await salesBooks();
  await books.run('in.item', { item: 'NUT', description: 'Nut', method: 'FIFO', price: 5 });
  await receive('NUT', 10, 1);
  await receive('NUT', 10, 2);
  await books.run('oe.void', { invoice: (await sell({ NUT: 10 })).number, reason: 'Wrong' });
  await sell({ NUT: 10 });
  expect((await books.balances())['5000']).toBe('20.00');
});
