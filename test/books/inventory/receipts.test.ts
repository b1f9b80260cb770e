import { expect, test } from 'vitest';
import { stockBooks } from './support.ts';

test('IN-22 a receipt credits its offset account, or awaits the bill of its vendor', async () => {
  const books = await stockBooks();
  expect(await books.receive(3, '3.3333')).toEqual({ number: '5001', value: '10.00' });
  await books.run('in.receipt', { vendor: 'V', lines: [{ item: 'a', quantity: 2, cost: 4 }] });
  expect(await books.balances()).toEqual({ 1300: '18.00', 2100: '-8.00', 3990: '-10.00' });
});

test('IN-19 a return takes the named layer first, and the gap to its credit is price variance', async () => {
  const books = await stockBooks({ method: 'FIFO', tracking: 'lot' });
  await books.receive(10, 2, '2026-03-01', { lot: 'L1' });
  const { number } = await books.receive(10, 3, '2026-03-02', { lot: 'L2:4 L3' });
  await books.run('in.receipt', { vendor: 'V', lines: [{ item: 'A', quantity: -4, cost: 2.5, receipt: number }] });
  expect(await books.balances()).toEqual({ 1300: '38.00', 2100: '10.00', 3990: '-50.00', 5200: '2.00' });
});

test('IN-22 cost defaults to replacement, zero needs confirming, and the offset is no control account', async () => {
  const books = await stockBooks({ replacement_cost: '2.5' });
  const line = { item: 'A', quantity: 2 };
  expect((await books.run('in.receipt', { account: '6900', lines: [line] })).value).toBe('5.00');
  expect((await books.refused('in.receipt', { account: '6900', lines: [{ ...line, cost: 0 }] })).code).toBe(
    'zero-cost',
  );
  expect((await books.refused('in.receipt', { account: '6900', lines: [{ ...line, cost: -1 }] })).field).toBe(
    'lines.1.cost',
  );
  expect((await books.refused('in.receipt', { account: '2000', lines: [line] })).code).toBe('control-account');
  expect(await books.refused('in.receipt', { lines: [line] })).toMatchObject({ code: 'required', field: 'account' });
  const huge = { ...line, quantity: '999999999999', cost: '999999999999' };
  expect((await books.refused('in.receipt', { account: '6900', lines: [huge] })).code).toBe('limit');
});

test('IN-22 GL-18 only opening stock may be dated the day before the books start', async () => {
  const books = await stockBooks();
  const receipt = { date: '2025-12-31', lines: [{ item: 'A', quantity: 2, cost: 1 }] };
  expect((await books.refused('in.receipt', { ...receipt, account: '6900' })).code).toBe('before-calendar');
  await books.run('in.receipt', { ...receipt, account: 'conversion' });
  expect(await books.pool('2025-12-31')).toEqual(['2', '2.00']);
});

test('IN-22 receipts import from a file, all or none', async () => {
  const books = await stockBooks();
  const head = 'entry,account,item,quantity,cost\n1,3990,A,1.5,2\n1,,A,2,3\n';
  await expect(books.import('in.receipt', `${head}2,3990,NOPE,1,1\n`)).rejects.toMatchObject({
    problems: [{ row: 4 }],
  });
  await books.import('in.receipt', head);
  expect(await books.pool()).toEqual(['3.5', '9.00']);
});

test('IN-17 a receipt that a voucher has billed cannot be reversed', async () => {
  const books = await stockBooks();
  const receive = () => books.run('in.receipt', { vendor: 'V', lines: [{ item: 'A', quantity: 2, cost: 4 }] });
  const { number } = await receive();
  await books.run('ap.voucher', {
    vendor: 'V',
    invoice: '1',
    lines: [{ receipt: number, item: 'A', quantity: 2, price: 4 }],
  });
  expect((await books.refused('in.receipt-reverse', { number, reason: 'x' })).code).toBe('billed');
  await books.run('in.receipt-reverse', { number: (await receive()).number, reason: 'Twice' });
  expect(await books.balances()).toEqual({ 1300: '8.00', 2000: '-8.00' });
});

test('IN-2 converts units, and takes the amount from what was keyed', async () => {
  const books = await stockBooks();
  for (const [unit, factor] of [
    ['FT', 100],
    ['CS', null],
    ['DZ', 12],
    ['TH', '0.0001'],
  ])
    await books.run('in.unit', { unit, description: unit, factor });
  await books.run('in.item', { item: 'A', factors: 'FT=12 CS=24' });
  expect((await books.receive(350, '1.37', undefined, { unit: 'FT' })).value).toBe('479.50');
  expect(await books.rows('in.status', { item: 'A' })).toMatchObject([{ on_hand: '4200', cost: '0.114167' }]);
  expect((await books.receive('3CS+5', 48)).value).toBe('154.00');
  await books.receive('1dz', 12);
  expect((await books.pool())[0]).toBe('4289');
  const line = { item: 'A', quantity: 1, unit: 'TH', cost: 1 };
  expect((await books.refused('in.receipt', { account: '3990', lines: [line] })).message).toContain('3 decimals');
});

test('IN-8 a cost beyond the tolerance needs COST', async () => {
  const books = await stockBooks({ replacement_cost: 10, cost_tolerance: 5 });
  const at = (cost: number) => ({ account: '3990', lines: [{ item: 'A', quantity: 1, cost }] });
  expect((await books.refused('in.receipt', at(10.51))).message).toContain('COST');
  await books.run('in.receipt', at(10.5));
  expect((await books.run('in.receipt', at(20), { override: ['COST'] })).value).toBe('20.00');
});

test('IN-23 an adjustment posts to the account of its reason unless one is typed', async () => {
  const books = await stockBooks();
  await books.receive(90, '6.5');
  await books.run('in.reason', { reason: '02', description: 'Breakage', account: '6310' });
  await books.run('in.class', { class: 'GEN', account: '6300' });
  const adjust = (header: object, line: object) =>
    books.run('in.adjust', { ...header, lines: [{ item: 'A', ...line }] });
  expect((await adjust({ reason: '02', authorization: '4554' }, { quantity: '=87' })).value).toBe('-19.50');
  await adjust({ internal_use: true }, { quantity: -2 });
  await adjust({ reason: '02', account: '6900' }, { quantity: 1, cost: 4 });
  expect(await books.balances()).toMatchObject({ 6310: '19.50', 6300: '13.00', 6900: '-4.00' });
  expect((await books.refused('in.adjust', { lines: [{ item: 'A', quantity: 0 }] })).field).toBe('lines.1.quantity');
  expect((await books.refused('in.adjust', { reason: 'RET', lines: [{ item: 'A', quantity: 1 }] })).field).toBe(
    'reason',
  );
});

test("a receipt that was reversed is not a vendor's last", async () => {
  const books = await stockBooks();
  const from = { vendor: 'V', account: undefined };
  await books.receive(5, 2, undefined, {}, from);
  const { number } = await books.receive(5, 200, undefined, {}, from);
  await books.run('in.receipt-reverse', { number, reason: 'Miskeyed' });
  expect(await books.rows('in.suppliers', { item: 'A' })).toMatchObject([{ cost: '2.0000' }]);
});
