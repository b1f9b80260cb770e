import { expect, test } from 'vitest';
import { payablesBooks } from './support.ts';

/** Vendor, invoice, date, then terms and due date; the amount, then freight, tax, discount, the line and its end. */
const ordinary = (vendor: string, invoice: number, amount: number) =>
  `${vendor}<Enter>${invoice}<Enter>0710<Enter><Enter><Enter>${amount}<Enter><Enter><Enter><Enter><Enter><Enter><Enter>0<Enter>`;

test('a clerk keys ten ordinary vouchers with vendor, invoice, date, amount, Enter and 0', async () => {
  const books = await payablesBooks();
  const keys = Array.from({ length: 10 }, (_, index) =>
    ordinary(index % 2 ? 'acme' : 'deskco', 500 + index, 101 + index),
  );
  const screen = await (await books.screen('5.1.1')).paste(keys.join(''));
  expect(screen).toContain('Voucher 100010 posted for ACME, 110.00.');
  const rows = await books.rows('ap.register');
  expect(rows.map(({ invoice, gross }) => `${invoice} ${gross}`)).toEqual(
    keys.map((_, index) => `${500 + index} ${101 + index}.00`),
  );
  expect(rows[0]).toMatchObject({ invoice_date: '2026-07-10', due_date: '2026-08-09', discount: '2.02' });
});

test('the voucher screen shows the gross and discount, warns of a duplicate at once, and R repeats the vendor', async () => {
  const books = await payablesBooks();
  const screen = await books.screen('5.1.1');
  const keyed = await screen.type(
    'DESKCO<Enter>77541<Enter>0710<Enter><Enter><Enter>1000<Enter>45<Enter>6%<Enter><Enter>6310<Enter>1060<Enter>',
  );
  expect(keyed).toMatch(/Gross +1,105\.00/);
  expect(keyed).toContain('20.00 by 07/20/26');
  expect(keyed).toMatch(/To distribute +45\.00/);
  expect(await screen.type('6400<Enter><Enter><Enter>R<Enter>')).toMatch(
    /1\.Vendor +DESKCO[\s\S]*Voucher 100001 posted/,
  );
  expect(await screen.type('<Enter>077541<Enter>')).toContain('is already on voucher 100001');
});

test('AP-5 AP-8 keying an invoice that is in a batch calls it up', async () => {
  const books = await payablesBooks();
  await books.bill('DESKCO', 100, { invoice: 'A-1', batch: 'NEW' });
  const screen = await books.screen('5.1.1');
  expect(await screen.type('DESKCO<Enter>a1<Enter>')).toMatch(/Merchandise +100\.00[\s\S]*0 TO ACCEPT, DELETE/);
  expect(await screen.type('6<Enter>200<Enter>0<Enter>')).toContain('saved in batch 1');
  await books.run('ap.batch', { batch: 1, expected_count: 1, expected_gross: 200 });
  expect(await books.rows('ap.register')).toMatchObject([{ gross: '200.00', discount: '4.00' }]);
});

test("AP-28 the proposal's typed commands part-pay, exclude, separate and hold", async () => {
  const books = await payablesBooks();
  for (const amount of [100, 200, 400]) await books.bill('ACME', amount);
  await books.bill('DESKCO', 800);
  const proposal = await books.propose();
  const screen = await books.screen('5.2.2');
  expect(await screen.type('<Enter>')).toMatch(/2 payments +1,500\.00/);
  expect(await screen.type('1P30<Enter>2X<Enter>3S<Enter>')).toMatch(/3 payments +1,230\.00/);
  expect(await screen.type('N<Enter>H<Enter>')).toMatch(/>L4[\s\S]*2 payments +430\.00/);
  expect(await screen.type('APPROVE<Enter>')).toContain('Proposal 1 is APPROVED');
  expect((await books.run('ap.checks', { proposal })).payments).toMatchObject([
    { amount: '30.00' },
    { amount: '400.00' },
  ]);
  expect((await books.run('ap.hold')).held).toMatchObject([{ voucher: '100004' }]);
});

test('vendor inquiry drills from a check to its voucher and ledger entry', async () => {
  const books = await payablesBooks();
  await books.bill('ACME', 75, { invoice: 'T-9' });
  await books.pay();
  const screen = await books.screen('5.3.1');
  expect(await screen.type('ACME<Enter>')).toContain('Last paid 75.00 on 07/20/26, check 1001');
  expect(await screen.type('P<Enter>1<Enter>')).toContain('Check 1001 on MAIN');
  expect(await screen.type('1<Enter>')).toContain('Invoice T-9 of 07/01/26');
  expect(await screen.type('1<Enter>')).toMatch(/2000 +Accounts payable +75\.00/);
});

test.for([
  ["update ap_voucher set open = 1 where voucher = '100002'", 'Vouchers equal their lines and their payments'],
  ['update ap_voucher_line set amount = 1', 'Vouchers equal their lines and their payments'],
  ['update ap_payment set amount = 1', 'Payments equal their lines and the bank register'],
  ["update ap_voucher set account = '2010'", 'Open vouchers equal the payables accounts on every date'],
])('verify finds %s', async ([damage, check]) => {
  const books = await payablesBooks();
  await books.bill('ACME', 75);
  await books.pay();
  await books.bill('ACME', 5);
  books.damaged();
  await books.store.write(['01'], ({ wire }) => wire.query(damage));
  expect(JSON.stringify(await books.differences())).toContain(check);
});

test('AP-36 the payment to void is found by its payee', async () => {
  const books = await payablesBooks();
  await books.bill('ACME', 40);
  await books.bill('DESKCO', 60);
  await books.pay();
  const screen = await books.screen('5.2.7');
  expect(await screen.type('<Enter>?acme<Enter>')).toMatch(/1001 +Acme Tools, 40.00, MAIN, outstanding/);
  expect(await screen.type('<Enter><Enter>Lost<Enter><Enter>0<Enter>')).toContain('Check 1001 voided');
});

test('AP-21 a line of the holds opens at its hold', async () => {
  const books = await payablesBooks();
  const voucher = await books.bill('ACME', 40, { hold: true });
  const released = await books.keys('5.1.5', '<F2>L1<Enter><Enter>Agreed<Enter>0<Enter>');
  expect(released).toContain(`Hold P on voucher ${voucher} released: Agreed`);
});

test.for([
  ['5.4.1', '<Enter>Y<Enter><F2>', /BALANCE .* OVER 90/],
  ['5.4.2', '<F2><F2>', /Payable now .* 61,234.56/],
  ['5.4.2', '<Enter><Enter><Enter>Y<Enter><F2>', /Payable now .* 61,234.56/],
  ['5.4.3', '<F2><F2>', /GROSS .* STATUS/],
] as const)('%s shows its last column on 80 columns', async ([path, keys, last]) => {
  const books = await payablesBooks();
  await books.bill('DESKCO', '61234.56', { invoice: 'INV-2026-0000412' });
  expect(await books.keys(path, keys)).toMatch(last);
});

test.for([
  [130, ['0.00', '70.00', '100.00', '0.00']],
  [450, ['0.00', '0.00', '0.00', '-150.00']],
] as const)('AP-15 F sets a credit of %i against the oldest invoices', async ([credit, left]) => {
  const books = await payablesBooks();
  const vouchers: string[] = [];
  for (const date of ['2026-07-01', '2026-07-02', '2026-07-03']) vouchers.push(await books.bill('ACME', 100, { date }));
  vouchers.push(await books.bill('ACME', credit, { type: 'C' }));
  expect(await books.keys('5.1.6', 'ACME<Enter><Enter>F<Enter><F2>0<Enter>')).toContain('Application A1 posted');
  expect(await Promise.all(vouchers.map(books.open))).toEqual(left);
});
