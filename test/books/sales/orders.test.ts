import { expect, test } from 'vitest';
import { salesBooks } from './support.ts';

test('OE-5 OE-7 OE-8 OE-9 a contract is final, else the lower of level and break; a new quantity reprices', async () => {
  const { books, order, lines } = await salesBooks();
  await books.run('oe.price', { item: 'PAD', level: 1, price: '107.124' });
  await books.run('oe.breaks', {
    item: 'PAD',
    lines: [
      { quantity: 10, price: 104 },
      { quantity: 25, price: 99 },
    ],
  });
  const first = await order({ PAD: 9 });
  expect(first.value).toBe('964.12');
  await order({ PAD: 25 }, { order: first.number });
  expect(await lines(first.number)).toMatchObject([{ price: '99.0000', source: 'Q', in_pick: '25' }]);
  await books.run('oe.contract', { customer: 'C100', item: 'PAD', price: 105 });
  expect((await order({ PAD: 25 })).value).toBe('2625.00');
  expect(
    (await books.refused('oe.contract', { customer: 'C100', item: 'PAD', from: '2026-08-01', price: 1 })).code,
  ).toBe('overlap');
  expect(await books.totals('oe.price-inquiry', { customer: 'C100', item: 'PAD' })).toMatchObject({ source: 'C' });
});

test('OE-1 OE-2 OE-3 warns of a repeated PO, refuses bad lines, and guards a typed price', async () => {
  const { books, order, linesOf } = await salesBooks();
  await order({ PAD: 1 }, { po: '4471' });
  const input = (goods: object, more = {}) => ({ customer: 'C100', lines: linesOf(goods), ...more });
  expect((await books.answer('oe.order', input({ PAD: 1 }, { po: '4471' }))).warnings).toMatchObject([
    { code: 'duplicate' },
  ]);
  expect((await books.refused('oe.order', input({ PAD: -1 }))).field).toBe('lines.1.quantity');
  expect((await books.refused('oe.order', input({ PAD: 1 }, { required: '2026-07-01' }))).field).toBe('required');
  await books.run('sys.operator', { operator: 'CLERK', name: 'Clerk', roles: 'SALES' });
  expect((await books.refused('oe.order', input({ PAD: { quantity: 1, price: 90 } }), { as: 'CLERK' })).code).toBe(
    'not-permitted',
  );
  await books.run('in.item', { item: 'NEW', description: 'No price' });
  expect((await order({ NEW: { quantity: 1, price: 90 } }, {}, { as: 'CLERK' })).value).toBe('90.00');
});

test.each([
  [{}, { in_pick: '10', backordered: '14' }],
  [{ backorders: false }, { in_pick: '10', cancelled: '14' }],
  [{ partials: false }, { in_pick: '0', backordered: '24' }],
])('OE-14 OE-15 new demand cannot jump a backorder: %o', async (rules, split) => {
  const { order, customer } = await salesBooks();
  await order({ PAD: { quantity: 40, ship: 15 } });
  await customer(rules);
  expect((await order({ PAD: 24 })).lines).toMatchObject([split]);
});

test('OE-4 OE-29 a cut comes from the backorder, a printed ticket is recalled, and cancelling keeps the order', async () => {
  const { books, order, linesOf } = await salesBooks();
  const { number } = await order({ PAD: 60 });
  await books.run('oe.pick');
  expect((await order({ PAD: 52 }, { order: number })).lines).toMatchObject([{ in_pick: '50', backordered: '2' }]);
  expect((await books.refused('oe.order', { order: number, lines: linesOf({ PAD: 40 }) })).code).toBe('recall');
  await order({ PAD: 40 }, { order: number }, { yes: true });
  expect(await books.spooled((await books.run('oe.pick')).spool[0])).toContain('REVISED');
  expect(await books.run('oe.order', { order: number, cancel: true }, { yes: true })).toMatchObject({
    status: 'cancelled',
    lines: [{ cancelled: '40' }],
  });
});

test('OE-16 an automatic substitute fills a short line at its own price', async () => {
  const { books, order } = await salesBooks();
  await books.run('in.item', {
    item: 'OLD',
    description: 'Old',
    price: 9,
    substitutes: 'GLOVE',
    auto_substitute: true,
  });
  expect((await order({ OLD: 5 })).lines).toMatchObject([{ item: 'GLOVE', price: '1.85', in_pick: '5' }]);
});

test('OE-19 OE-20 allocation goes by priority and skips a no-partials line; a release by hand does not', async () => {
  const { books, order, receive } = await salesBooks();
  await books.run('in.item', { item: 'X', description: 'X', price: 1 });
  await books.run('ar.customer', { customer: 'WHOLE', name: 'Whole', partials: false });
  const a = await order({ X: 100 }, { date: '2026-07-03' });
  const b = await order({ X: 50 }, { date: '2026-07-10', priority: 3 });
  await order({ X: 270 }, { date: '2026-07-02', customer: 'WHOLE' });
  await receive('X', 120, 0.5);
  expect((await books.run('oe.allocate')).lines).toMatchObject([
    { order: b.number, quantity: '50' },
    { order: a.number, quantity: '70' },
  ]);
  expect((await books.run('oe.allocate')).lines).toEqual([]);
  await receive('X', 10, 0.5);
  await books.run('oe.release', { order: a.number, lines: [{ item: 'X', quantity: 10, cancel: true }] });
  expect(await books.rows('oe.order-view', { order: a.number })).toMatchObject([{ in_pick: '80', cancelled: '20' }]);
});

test('OE-21 a ship-complete release waits, until auto-allocation fills it', async () => {
  const { books, order, receive } = await salesBooks({ auto_allocate: true });
  const { number } = await order({ PAD: 60 }, { ship_complete: true });
  expect((await books.refused('oe.invoice', { order: number })).message).toContain('waiting');
  await receive('PAD', 10, 27.57);
  expect((await books.run('oe.invoice', { order: number })).goods).toBe('6240.00');
});

test('OE-24 OE-25 OE-26 OE-27 AR-34 AR-35 method 2 passes 900.00 and holds 900.01 until it is approved', async () => {
  const { books, order, customer } = await salesBooks({ limit_grace: 15 });
  await customer({ credit_limit: 10_000, credit_method: 2, tax_code: 'NONE' });
  await books.run('ar.invoice', { customer: 'C100', lines: [{ account: '4000', amount: 8_200 }] });
  const worth = (price: number, flags = {}) => order({ PAD: { quantity: 1, price } }, {}, flags);
  await worth(2_400);
  expect((await worth(900, { dryRun: true })).hold).toBe(false);
  expect((await worth(900.01, { dryRun: true, override: ['CREDIT'] })).hold).toBe(false);
  const { number, hold } = await worth(900.01);
  expect(hold).toBe(true);
  expect((await books.refused('oe.invoice', { order: number })).code).toBe('credit-hold');
  await books.run('ar.credit-release', { order: number });
  expect((await books.run('oe.invoice', { order: number })).total).toBe('900.01');
  await books.run('oe.credit-release', { customer: 'C100' });
  expect((await worth(5_000)).hold).toBe(false);
});

test('OE-28 a tender with no amount pays only what earlier deposits leave', async () => {
  const { books, order } = await salesBooks();
  const { number } = await order({ PAD: 1 }, { tenders: 'CASH 30' });
  await books.run('oe.order', { order: number, tenders: 'CASH' });
  expect((await books.balances())['1200']).toBe('-111.28');
});
