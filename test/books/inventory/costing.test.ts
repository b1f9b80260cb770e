import { expect, test } from 'vitest';
import { stockBooks } from './support.ts';

const STOCK = { override: ['STOCK'] };

test('IN-11 the last unit takes the last cent', async () => {
  const books = await stockBooks();
  await books.receive(3, '3.3333');
  expect([await books.issue(1), await books.issue(1), await books.issue(1)]).toEqual(['3.33', '3.34', '3.33']);
  expect(await books.balances()).toEqual({ 3990: '-10.00', 5100: '10.00' });
});

test('pitfall: 0.1 and 0.2 kg issued in tenths leave exactly nothing', async () => {
  const books = await stockBooks();
  await books.receive('0.1', 30);
  await books.receive('0.2', 35);
  for (let issue = 0; issue < 3; issue++) await books.issue(0.1);
  expect(await books.rows('in.status', { item: 'A' })).toMatchObject([{ on_hand: '0', value: '0.00' }]);
  expect((await books.balances())[5100]).toBe('10.00');
});

test.each([
  ['IN-11', 'AVERAGE', '253.47', '126.73', undefined],
  ['IN-12', 'FIFO', '242.60', '137.60', undefined],
  ['IN-12', 'LIFO', '260.20', '120.00', undefined],
  ['IN-13', 'STANDARD', '255.00', '127.50', '-2.30'],
])('%s %s issues 120 at %s and leaves %s', async (_, method, cost, left, variance) => {
  const books = await stockBooks({ method, standard_cost: '2.125' });
  for (const [quantity, each] of [
    [100, '2.00'],
    [50, '2.13'],
    [30, '2.4567'],
  ])
    await books.receive(quantity, each);
  expect(await books.issue(120)).toBe(cost);
  expect(await books.pool()).toEqual(['60', left]);
  expect((await books.balances())[5200]).toBe(variance);
});

test('IN-12 an issue reaches as many layers as it needs', async () => {
  const books = await stockBooks({ method: 'LIFO' });
  const lines = Array.from({ length: 50 }, (_, index) => ({ item: 'A', quantity: 1, cost: index + 1 }));
  await books.run('in.receipt', { account: '3990', lines });
  // 50 down to 6.
  expect(await books.issue(45)).toBe('1260.00');
});

test('IN-12 LOT costs each lot by itself, and a transfer keeps those costs', async () => {
  const books = await stockBooks({ method: 'LOT', tracking: 'lot' });
  await books.receive(10, 2, undefined, { lot: 'L1' });
  await books.receive(10, 5, undefined, { lot: 'L2' });
  expect(await books.issue(4, undefined, { lot: 'L2' })).toBe('20.00');
  await books.run('in.transfer', { to: 'W2', lines: [{ item: 'A', quantity: 3, lot: 'L1:2 L2:1' }] });
  expect(await books.rows('in.valuation', { warehouse: 'W2', layers: true })).toMatchObject([
    { layer: 'L1', quantity: '2', value: '4.00' },
    { layer: 'L2', quantity: '1', value: '5.00' },
  ]);
});

test('IN-10 current cost is the average, else the last cost, else the replacement cost', async () => {
  const books = await stockBooks({ replacement_cost: 7 });
  const gain = async () => (await books.run('in.adjust', { lines: [{ item: 'A', quantity: 1 }] })).value;
  expect(await gain()).toBe('7.00');
  await books.receive(1, 3);
  expect(await gain()).toBe('5.00');
  await books.issue(3);
  expect(await gain()).toBe('3.00');
});

test('IN-14 refuses an issue that overdraws its own day or a later one', async () => {
  const books = await stockBooks();
  await books.receive(10, 1, '2026-03-01');
  await books.issue(8, '2026-03-10');
  await books.receive(10, 1, '2026-03-20');
  for (const date of ['2026-02-28', '2026-03-05']) {
    expect(await books.refused('in.adjust', { date, lines: [{ item: 'A', quantity: -3 }] }, STOCK)).toMatchObject({
      code: 'insufficient-stock',
      field: 'lines.1.quantity',
    });
  }
  expect(await books.issue(2, '2026-03-05')).toBe('2.00');
});

test.each(['AVERAGE', 'FIFO'])(
  'IN-14 IN-15 %s goes negative with STOCK, and receipts correct its cost',
  async (method) => {
    const books = await stockBooks({ method });
    await books.run('sys.settings', { negative_stock: 'ALLOW' });
    await books.receive(4, 5);
    expect((await books.refused('in.adjust', { lines: [{ item: 'A', quantity: -10 }] })).message).toContain('STOCK');
    expect((await books.refused('in.transfer', { to: 'W2', lines: [{ item: 'A', quantity: 10 }] }, STOCK)).code).toBe(
      'insufficient-stock',
    );
    expect(await books.issue(10, undefined, {}, STOCK)).toBe('50.00');
    expect(await books.rows('in.valuation')).toMatchObject([{ quantity: '-6', value: '-30.00', negative: true }]);
    await books.receive(4, 5.5);
    expect([await books.pool(), (await books.balances())[5140]]).toEqual([['-2', '-10.00'], '2.00']);
    await books.receive(10, 6);
    expect([await books.pool(), (await books.balances())[5140]]).toEqual([['8', '48.00'], '4.00']);
  },
);

test('IN-16 IN-35 a back-dated receipt corrects the later issue on its own date', async () => {
  const books = await stockBooks();
  await books.receive(10, 5, '2026-03-01');
  await books.issue(10, '2026-03-10');
  await books.receive(10, 8, '2026-03-20');
  await books.receive(10, 7, '2026-03-05');
  expect(await books.rows('in.history', { type: 'correction' })).toMatchObject([
    { date: '2026-03-10', value: '-10.00' },
  ]);
  for (const [as_of, value] of [
    ['2026-03-05', '120.00'],
    ['2026-03-10', '60.00'],
    ['2026-03-20', '140.00'],
  ]) {
    expect(await books.totals('in.valuation', { as_of })).toMatchObject({ value, ledger: value, difference: '0.00' });
  }
});

test('pitfall: a receipt keyed before a shipment leaves 15 worth 75.00', async () => {
  const books = await stockBooks();
  await books.receive(10, 4, '2026-03-01');
  await books.issue(5, '2026-03-10');
  await books.receive(10, 6, '2026-03-05');
  expect(await books.pool()).toEqual(['15', '75.00']);
});

test('IN-17 a reversal bears the original date and reruns what followed without either', async () => {
  const books = await stockBooks({ method: 'FIFO' });
  const { number } = await books.receive(10, 2, '2026-03-01');
  const second = await books.receive(10, 3, '2026-03-02');
  await books.issue(5, '2026-03-10');
  expect((await books.refused('in.receipt-reverse', { number, date: '2026-04-01', reason: 'x' })).field).toBe('date');
  expect(await books.run('in.receipt-reverse', { number, reason: 'Keyed twice' })).toEqual({
    number,
    date: '2026-03-01',
  });
  expect([await books.pool('2026-03-01'), await books.pool()]).toEqual([
    ['0', '0.00'],
    ['5', '15.00'],
  ]);
  expect((await books.balances())[5140]).toBe('5.00');
  expect((await books.refused('in.receipt-reverse', { number, reason: 'Again' })).code).toBe('already-reversed');
  expect((await books.refused('in.receipt-reverse', { number: second.number, reason: 'x' })).code).toBe(
    'insufficient-stock',
  );
});

test('IN-17 from a closed period it is an opposite movement on an open date', async () => {
  const books = await stockBooks();
  await books.receive(10, 2, '2026-01-05');
  const { number } = await books.receive(10, 4, '2026-01-06');
  await books.run('close.period', { period: '2026-01' }, { yes: true });
  expect((await books.refused('in.adjust', { date: '2026-01-31', lines: [{ item: 'A', quantity: 1 }] })).code).toBe(
    'closed-period',
  );
  expect((await books.run('in.receipt-reverse', { number, reason: 'Never came' })).date).toBe('2026-02-01');
  expect([await books.pool('2026-01-31'), await books.pool()]).toEqual([
    ['20', '60.00'],
    ['10', '30.00'],
  ]);
  expect(await books.balances()).toMatchObject({ 3990: '-20.00', 5140: '-10.00' });
});

test('IN-21 revalues each layer to a keyed cost, by a percent or to replacement cost', async () => {
  const books = await stockBooks({ method: 'FIFO', replacement_cost: 1 });
  await books.receive(1, 2);
  await books.receive(1, 3);
  const revalue = async (how: object) => (await books.run('in.revalue', { item: 'A', reason: 'Market', ...how })).value;
  expect(await books.text('in.revalue', { item: 'A', reason: 'x', cost: 4 }, { dryRun: true })).toMatch(
    /2\.5000 +4\.0000 +3\.00/,
  );
  expect(await revalue({ cost: '3.335' })).toBe('1.68');
  expect(await revalue({ percent: -50 })).toBe('-3.34');
  expect(await revalue({ to_replacement: true })).toBe('-1.34');
  expect((await books.balances())[5120]).toBe('3.00');
});

test('IN-21 IN-13 a standard changes only here, for all warehouses, from its date', async () => {
  const books = await stockBooks({ method: 'STANDARD', standard_cost: 2 });
  await books.receive(10, 2, '2026-03-01');
  expect((await books.refused('in.item', { item: 'A', standard_cost: 3 })).code).toBe('fixed');
  const change = { item: 'A', cost: 3, date: '2026-04-01', reason: 'Review' };
  expect((await books.refused('in.revalue', { ...change, warehouse: 'MAIN' })).field).toBe('warehouse');
  expect((await books.run('in.revalue', change)).value).toBe('10.00');
  await books.receive(5, 2, '2026-03-15', {}, { warehouse: 'W2' });
  expect([await books.pool('2026-03-31', 'W2'), await books.pool('2026-04-01', 'W2')]).toEqual([
    ['5', '10.00'],
    ['5', '15.00'],
  ]);
});

test('IN-21 a change of method keeps the value, and a negative pool is refused', async () => {
  const books = await stockBooks({ tracking: 'lot' });
  await books.receive(1, 10, '2026-03-01', { lot: 'L1' });
  await books.receive(2, 0, '2026-03-01', { lot: 'L2' });
  await books.run('in.revalue', { item: 'A', method: 'LOT', reason: 'Policy', date: '2026-04-01' });
  const layers = async () => (await books.rows('in.valuation', { layers: true })).map(({ value }) => value);
  expect(await layers()).toEqual(['3.33', '6.67']);
  await books.receive(1, 2, '2026-03-02', { lot: 'L3' });
  expect(await layers()).toEqual(['3.00', '6.00', '3.00']);

  await books.run('sys.settings', { negative_stock: 'ALLOW' });
  await books.run('in.item', { item: 'B', description: 'Short' });
  await books.issue(1, undefined, { item: 'B' }, STOCK);
  expect((await books.refused('in.revalue', { item: 'B', method: 'FIFO', reason: 'x' })).code).toBe('negative-stock');
});

test('IN-21 GL-23 a new class or posting rule moves the value to the new account', async () => {
  const books = await stockBooks();
  const { number } = await books.receive(10, 2);
  await books.run('in.class', { class: 'TOOL', description: 'Tools' });
  for (const account of ['1301', '1302'])
    await books.run('gl.account', { account, name: 'More stock', type: 'inventory' });
  await books.run('gl.posting-rule', { key: 'inventory', item_class: 'TOOL', account: '1301' });
  await books.run('in.item', { item: 'A', class: 'TOOL' });
  expect(await books.balances()).toEqual({ 1301: '20.00', 3990: '-20.00' });
  await books.run('gl.posting-rule', { key: 'inventory', item_class: 'TOOL', account: '1302' });
  expect((await books.totals('in.valuation')).accounts).toEqual([{ account: '1302', stock: '20.00', ledger: '20.00' }]);
  await books.run('in.receipt-reverse', { number, reason: 'Wrong' });
  expect(await books.balances()).toEqual({});
});

test('IN-21 a revaluation to replacement cost leaves alone an item that has none', async () => {
  const books = await stockBooks();
  await books.run('in.item', { item: 'B', description: 'Other', replacement_cost: 3 });
  await books.receive(10, 2);
  await books.receive(10, 2, undefined, { item: 'B' });
  const { result, warnings } = await books.answer('in.revalue', { to_replacement: true, reason: 'Market' });
  expect(result.value).toBe('10.00');
  expect(warnings).toMatchObject([{ code: 'no-cost' }]);
  expect(await books.pool()).toEqual(['10', '20.00']);
});
