import { expect, test } from 'vitest';
import { post } from '../books/ledger/keying.ts';
import { payablesBooks } from '../books/payables/support.ts';
import { newBooks } from '../support/books.ts';

test('the main menu shows what is waiting, with its path, to those who may deal with it', async () => {
  const books = await payablesBooks();
  await books.run('sys.operator', { operator: 'GL', name: 'Ledger clerk', roles: 'LEDGER' });
  await books.bill('ACME', 1);
  await books.bill('ACME', 2, { due_date: '2026-07-27' });
  await books.bill('ACME', 3, { due_date: '2026-07-28' });
  await books.bill('ACME', 4, { hold: true });
  const screen = await books.screen();
  const menu = await screen.type('');
  expect(menu).toMatch(/5\.2\.1 +2 bills due within a week/);
  expect(menu).toMatch(/5\.1\.5 +1 voucher on hold/);
  expect(menu).toMatch(/8\.1\.1 +Period 2026-01 to close/);
  expect(await (await books.screen(undefined, { as: 'GL' })).type('')).not.toContain('bills');
  await books.pay({ through: '2026-07-31' });
  expect(await screen.type('<Enter>')).not.toContain('bills');
});

test('new books say where to begin, until something is posted', async () => {
  const books = await newBooks();
  expect(await books.keys('', '')).toMatch(/9\.1\.1 +Company address.*\n.*6\.1\.9 +Opening balances/);
  await books.run('sys.company', { company: '01', address: '40 Canal St' });
  expect(await books.keys('', '')).not.toContain('9.1.1');
  await post(books, '2026-01-10', '6100', '2450', 50);
  expect(await books.keys('', '')).not.toContain('6.1.9');
});

test('an open cash batch waits on the main menu', async () => {
  const books = await newBooks();
  await books.run('ar.cash-batch', { batch: 'NEW', total: 10, count: 1 });
  expect(await books.keys('', '')).toMatch(/4\.2\.3 +1 receivables batch to post/);
});
