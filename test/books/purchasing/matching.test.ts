import { expect, test } from 'vitest';
import { purchasingBooks } from './support.ts';

const MATCH = { override: ['MATCH'] };

/** Books in which 100 BOLT at 12.50 have been ordered, and so many received. */
async function received(quantity = 100) {
  const books = await purchasingBooks();
  const order = await books.order([['BOLT', 100, 12.5]]);
  const receipt = quantity > 0 ? await books.receive(order, [['BOLT', quantity]]) : '';
  return { books, order, receipt };
}

test('AP-17 an order or receipt is billed whole at the receipt price, by its vendor or the one it is paid to', async () => {
  const { books, order, receipt } = await received(60);
  const other = await books.order([
    ['NUT', 10, 1],
    ['WRAP', 2, 3],
  ]);
  await books.receive(other);
  const lines = [{ receipt }, { order: other }];
  expect(await books.refused('ap.voucher', { vendor: 'DESKCO', invoice: '1', lines })).toMatchObject({
    code: 'wrong-vendor',
  });
  await books.run('ap.vendor', { vendor: 'ACME', pay_to: 'DESKCO' });
  const voucher = await books.run('ap.voucher', { vendor: 'DESKCO', invoice: '1', freight: 20, tax: 5, lines });
  expect(voucher).toMatchObject({ gross: '791.00', discount: '15.32', holds: [] });
  expect(await books.balances()).toEqual({ 1300: '766.00', 2000: '-791.00', 5300: '20.00', 6900: '5.00' });
  expect(await books.rows('ap.voucher-inquiry', { order })).toMatchObject([{ voucher: voucher.number }]);
  expect(await books.refused('ap.voucher', { vendor: 'ACME', invoice: '2', pull: `R${receipt}` })).toMatchObject({
    code: 'nothing-unbilled',
  });
});

test('AP-17 a receipt without an order and a tag credit are matched alike', async () => {
  const books = await purchasingBooks();
  const lines = [{ item: 'WRAP', quantity: '2CS', cost: 44 }];
  const receipt = (await books.run('in.receipt', { vendor: 'ACME', date: '2026-03-10', lines })).number;
  expect(await books.match(undefined, [{ receipt, item: 'WRAP', quantity: 2, price: 45 }])).toMatchObject({
    gross: '90.00',
    holds: ['M'],
  });
  const tag = (await books.run('in.defect', { item: 'WRAP', quantity: 3, defect: await defectCode(books) })).number;
  await books.run('in.defect-settle', { tag, outcome: 'credit', credit: 5, vendor: 'ACME' });
  expect(await books.unbilled()).toBe('-5.00');
  expect(await books.match(undefined, [{ tag }], { type: 'C', date: '2026-03-20' })).toMatchObject({
    gross: '-5.00',
    holds: [],
  });
  expect(await books.rows('po.rni')).toEqual([]);
});

const defectCode = async (books) =>
  (await books.run('in.reason', { reason: 'DOA', description: 'Dead', use: 'defect' })).reason;

test('AP-18 example 2: basis less promotion less trade discount', async () => {
  const books = await purchasingBooks();
  const order = await books.order([{ item: 'BOLT', quantity: 1, basis: 540, promotion: 27, discount_percent: 2.5 }]);
  await books.receive(order);
  const line = { item: 'BOLT', quantity: 1, basis: 540, promotion: 27, trade_percent: 2.5 };
  expect(await books.match(order, [line])).toMatchObject({ gross: '500.18', holds: [] });
});

test('AP-18 PO-22 example 8: three billed singly relieve 33.33, 33.34 and 33.33, and none is held', async () => {
  const books = await purchasingBooks();
  const order = await books.order([['BOLT', 3, 33.3333]]);
  await books.receive(order);
  const left = [];
  for (let times = 0; times < 3; times++) {
    expect(await books.match(order, [['BOLT', 1]])).toMatchObject({ gross: '33.33', holds: [] });
    left.push(await books.unbilled());
  }
  expect(left).toEqual(['66.67', '33.33', '0.00']);
  expect(await books.balances()).toEqual({ 1300: '100.00', 2000: '-99.99', 5200: '-0.01' });
});

test("AP-18 a line is in the order's units, and takes the named receipt, else the oldest", async () => {
  const books = await purchasingBooks();
  const order = await books.order([{ item: 'WRAP', quantity: 5, unit: 'CS', price: 78, price_unit: 'DZ' }]);
  const later = await books.receive(order, [['WRAP', 2]], { date: '2026-03-12' });
  const older = await books.receive(order, [{ item: 'WRAP', quantity: 49, unit: 'EA' }]);
  expect(await books.match(order, [['WRAP', 1, 78], { receipt: later, quantity: 1 }])).toMatchObject({
    gross: '286.00',
    holds: [],
  });
  expect(await books.rows('po.rni')).toMatchObject([
    { receipt: older, open: '175.50' },
    { receipt: later, open: '143.00' },
  ]);
  expect(await books.match(order, [{}])).toMatchObject({ gross: '318.50', holds: [] });
  expect(await books.unbilled()).toBe('0.00');
});

test.for([
  [13, '20.00', true],
  [13.2, '28.00', false],
])('AP-19 AP-21 example 3: the last 40 at %s', async ([price, variance, clerkMay]) => {
  const { books, order } = await received();
  await books.run('sys.settings', { match_tolerance: 10, clerk_tolerance: '5%' });
  expect(await books.match(order, [['BOLT', 60, 12.65]])).toMatchObject({ gross: '759.00', holds: [] });
  expect(await books.posted()).toEqual(['2000 -759.00', '2100 750.00', '5200 9.00']);
  const { number: voucher, holds } = await books.match(order, [['BOLT', 40, price]]);
  expect(holds).toEqual(['M']);
  expect((await books.run('ap.hold')).held).toMatchObject([{ voucher, order, receipt: '5001', variance }]);
  expect(await books.pay({ through: '2026-05-01' })).toEqual(['1001 ACME 759.00']);

  const release = { voucher, reason: 'Agreed by phone' };
  if (clerkMay) await books.run('ap.hold', release, await books.clerk());
  else {
    expect((await books.refused('ap.hold', release, await books.clerk())).message).toContain('MATCH');
    await books.run('ap.hold', release, MATCH);
  }
  expect((await books.rows('ap.voucher-inquiry', { voucher })).at(-1).description).toMatch(/^Released by \w+: Agreed/);
  expect(await books.pay({ through: '2026-05-01' })).toHaveLength(1);
  expect((await books.balances())[1300]).toBe('1250.00');
});

test('AP-19 variances add without sign, and freight on a freight-free order is held', async () => {
  const books = await purchasingBooks();
  await books.run('sys.settings', { match_tolerance: 15 });
  await books.run('ap.vendor', { vendor: 'ACME', free_freight: 200 });
  const [large, small] = [
    await books.order([
      ['BOLT', 10, 10],
      ['NUT', 10, 10],
    ]),
    await books.order([['BOLT', 10, 19.99]]),
  ];
  for (const order of [large, small]) await books.receive(order);
  expect(await books.match(small, [{}], { freight: 9 })).toMatchObject({ holds: [] });
  expect(
    await books.match(
      large,
      [
        ['BOLT', 10, 11],
        ['NUT', 10, 9],
      ],
      { freight: 9 },
    ),
  ).toMatchObject({ holds: ['M', 'F'] });
  expect(await books.owed()).toBe('417.90');
  expect((await books.refused('ap.hold', { order: large, reason: 'Settled' })).message).toContain('MATCH');
  await books.run('ap.hold', { order: large, reason: 'Settled' }, MATCH);
  expect(await books.holds()).toEqual([]);
});

test('AP-20 PO-22 quantity billed ahead goes to variance until a recheck clears the later receipt', async () => {
  const { books, order } = await received(60);
  const { number, holds } = await books.match(order, [['BOLT', 100]]);
  expect(holds).toEqual(['Q']);
  expect(await books.posted()).toEqual(['2000 -1250.00', '2100 750.00', '5200 500.00']);
  await books.receive(order, [['BOLT', 30]], { date: '2026-03-17' });
  expect(await books.unbilled()).toBe('375.00');
  expect((await books.run('ap.hold')).held).toMatchObject([{ hold: 'Q', variance: '125.00' }]);
  expect([await books.unbilled('2026-03-16'), await books.unbilled('2026-03-17')]).toEqual(['0.00', '0.00']);
  await books.receive(order, [['BOLT', 10]], { date: '2026-03-18' });
  expect(await books.pay({ through: '2026-05-01' })).toEqual(['1001 ACME 1250.00']);
  expect(await books.balances()).toEqual({ 1000: '-1250.00', 1300: '1250.00' });
  await books.run('ap.void', { bank: 'MAIN', number: 1001, reason: 'Lost' });
  await books.run('ap.cancel', { voucher: number, reason: 'Wrong' });
  expect(await books.balances()).toEqual({ 1300: '1250.00', 2100: '-1250.00' });
});

test('AP-20 a pay run says that it will recheck, and asks before it pays what that frees', async () => {
  const { books, order } = await received(60);
  const { number } = await books.match(order, [['BOLT', 100]]);
  await books.receive(order, [['BOLT', 40]]);
  const screen = await books.screen('5.2.1');
  expect(await screen.type('<Enter><Enter>050126<Enter><F2>')).toContain(`Goods have come in for ${number}.`);
  expect(await screen.type('0<Enter>')).toContain(`Voucher ${number} now matches its receipts`);
  expect(await screen.type('Y<Enter>')).toMatch(/1001 +ACME .* 1,250.00/);
});

test('AP-20 a recheck tests the price again, comes before a new match, and waits for an open day', async () => {
  const { books, order } = await received(0);
  expect(await books.match(order, [['BOLT', 50, 13]])).toMatchObject({ holds: ['Q'] });
  await books.receive(order, undefined, { date: '2026-03-18' });
  books.today = '2026-04-02';
  await books.run('close.period', { period: '2026-03' }, { yes: true });
  expect(await books.match(order, [['BOLT', 60]], { date: '2026-04-02' })).toMatchObject({ holds: ['Q'] });
  expect(await books.holds()).toEqual(['100001 M', '100002 Q']);
  expect([await books.unbilled('2026-03-31'), await books.unbilled('2026-04-01')]).toEqual(['1250.00', '625.00']);
});

test('AP-20 a voucher dated before its receipt clears it on the date of the receipt', async () => {
  const { books, order } = await received();
  expect(await books.match(order, [['BOLT', 100]], { date: '2026-03-05' })).toMatchObject({ holds: [] });
  for (const as_of of ['2026-03-05', '2026-03-10'])
    expect(await books.totals('po.rni', { as_of })).toMatchObject({ open: '0.00', ledger: '0.00' });
});

test('AP-20 AP-21 Q is released only with MATCH, and then stays in variance', async () => {
  const { books, order } = await received(60);
  await books.run('sys.settings', { clerk_tolerance: 9999 });
  const release = { voucher: (await books.match(order, [['BOLT', 70]])).number, reason: 'Lost on the dock' };
  expect((await books.refused('ap.hold', release)).message).toContain('MATCH');
  await books.run('ap.hold', release, MATCH);
  await books.receive(order);
  expect(await books.holds()).toEqual([]);
  expect(await books.balances()).toMatchObject({ 2100: '-500.00', 5200: '125.00' });
});

test('AP-22 a charge is matched by amount, a credit matches a return, and a price credit is variance', async () => {
  const books = await purchasingBooks();
  const order = await books.order([['BOLT', 10, 10], { type: 'F', description: 'Crating', price: 35 }]);
  const receipt = await books.receive(order);
  expect(await books.match(order, [['BOLT', 10], { line: 2, amount: 40 }])).toMatchObject({
    gross: '140.00',
    holds: ['F'],
  });
  expect(await books.posted()).toEqual(['2000 -140.00', '2100 135.00', '5200 5.00']);
  await books.sendBack(receipt, [['BOLT', 2]]);
  const credit = { type: 'C', date: '2026-03-18' };
  expect(await books.match(order, [{}], { ...credit, other: -3 })).toMatchObject({ gross: '-17.00', holds: [] });
  expect(await books.posted()).toEqual(['2000 17.00', '2100 -20.00', '5400 3.00']);
  expect(await books.match(order, [{ item: 'BOLT', amount: 4 }], credit)).toMatchObject({ holds: [] });
  expect(await books.posted()).toEqual(['2000 4.00', '5200 -4.00']);
});

test('AP-6 AP-10 AP-13 a matched voucher totals its merchandise, is not prepaid if held, and moves only its expenses', async () => {
  const { books, order } = await received();
  const lines = [
    { order, item: 'BOLT', quantity: 10, price: 13 },
    { account: '6300', amount: 7 },
  ];
  const keyed = { vendor: 'ACME', invoice: '1', freight: 3, lines };
  expect(await books.refused('ap.voucher', { ...keyed, merchandise: 140 })).toMatchObject({ code: 'unbalanced' });
  expect(await books.refused('ap.voucher', { ...keyed, prepaid: true })).toMatchObject({ code: 'held' });
  const { number: voucher } = await books.run('ap.voucher', { ...keyed, merchandise: 137 });
  await books.run('ap.change', { voucher, lines: [{ account: '6310', amount: 10 }] });
  expect(await books.balances()).toEqual({
    1300: '1250.00',
    2000: '-140.00',
    2100: '-1125.00',
    5200: '5.00',
    6310: '10.00',
  });
});

test('AP-8 AP-14 matched vouchers wait in a batch without clearing, and cancelling frees the receipt', async () => {
  const { books, order } = await received();
  await books.match(order, [['BOLT', 70]], { batch: 'NEW' });
  await books.match(order, [['BOLT', 40]], { batch: 1 });
  await books.run('ap.voucher', { vendor: 'ACME', invoice: 'M2', memo: 'Called up again' });
  expect(await books.unbilled()).toBe('1250.00');
  await books.run('ap.batch', { batch: 1, expected_count: 2, expected_gross: 1375 });
  expect(await books.holds()).toEqual(['100002 Q']);
  await books.run('ap.cancel', { voucher: '100001', date: '2026-03-19', reason: 'Not ours' });
  expect(await books.holds()).toEqual([]);
  expect([await books.unbilled('2026-03-18'), await books.unbilled()]).toEqual(['0.00', '750.00']);
});

test('AP-14 a cent that a cancellation leaves on a receipt with nothing unbilled goes to variance', async () => {
  const books = await purchasingBooks();
  const order = await books.order([['BOLT', 3, 33.3333]]);
  const receipt = await books.receive(order);
  await books.match(order, [['BOLT', 1]]);
  const { number: voucher } = await books.match(order, [['BOLT', 1]]);
  // The two vouchers cleared 33.33 and 33.34, and the return takes 66.67: one unit at -33.34 awaits a credit.
  await books.sendBack(receipt, [['BOLT', 2]]);
  expect(await books.unbilled()).toBe('-33.34');
  await books.run('ap.cancel', { voucher: '100001', reason: 'Billed twice' });
  expect(await books.rows('po.rni')).toEqual([]);
  expect(await books.balances()).toEqual({ 1300: '33.33', 2000: '-33.33' });
  expect(await books.open(voucher)).toBe('33.33');
});
