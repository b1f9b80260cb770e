import { expect, test } from 'vitest';
import { keyed, receivablesBooks } from './support.ts';

/** Past the batch heading with no batch, and through a receipt's bank, date, customer, method, check, date and amount. */
const receipt = (customer: string, amount: string) => keyed('NONE', '0', '', '', customer, '', '77', '', amount);

test('AR-11 AR-15 AR-16 AR-17 AR-18 AR-21 AR-22 AR-23 AR-25 AR-27 AR-28 AR-29 example 4 posts as keyed, and example 5 undoes it', async () => {
  const books = await receivablesBooks();
  await books.run('sys.series', { series: 'INVOICE', allow_typed: true });
  const untaxed = { tax_codes: 'NONE', terms: 'N30' };
  await books.bill('HEAT', 427.28, { ...untaxed, number: 105965, date: '2026-09-05' });
  await books.bill('HEAT', 11.34, { tax_codes: 'NONE', type: 'CM', number: 105968, date: '2026-09-20' });
  await books.bill('HEAT', 94.34, { terms: 'N30', number: 105970, date: '2026-09-12', po: 'A790' });
  await books.bill('HEAT', 876.34, { number: 106012, freight: 53.45 });
  const screen = await books.screen('4.1.1');
  await screen.type(keyed('NEW', '', '', '1545', '2', 'A', 'HEAT', '', '4417', '', '1500'));
  expect(await screen.type(keyed('1'))).toMatch(/BALANCE 1,498\.31.*REMAINING 1,511\.34/);
  const applied = await screen.type(keyed('2 400 CB', '3 90 FRT 5 TAX', '4'));
  expect(applied).toMatch(/105965 .* 400\.00 +27\.28 CB +0\.00[\s\S]*10\.00 \+[\s\S]*17\.53 +964\.84 +17\.53/);
  expect(applied).toMatch(/APPLIED 1,443\.50.*REMAINING 56\.50/);
  expect(await screen.type(keyed('O/A', 'END', 'Short shipped'))).toContain('saved in batch 1');
  await screen.type(`<F8>${keyed('M', 'Scrap yard', '', '', '45', '7010', '', '', '0')}<F8>`);
  expect(screen.display.text).toMatch(/A\/R credit +entered +1,554\.81[\s\S]*54\.81[\s\S]*BALANCED/);
  expect(await screen.type(keyed('P'))).toContain('Batch 1 posted');
  expect(await books.posted()).toEqual([
    '1000 1545.00',
    '1200 -1527.53',
    '2200 5.00',
    '4200 17.53',
    '4300 5.00',
    '7010 -45.00',
  ]);
  expect([await books.open('105965-C1'), await books.open('OA1001'), await books.owed()]).toEqual([
    '27.28',
    '-56.50',
    '-29.22',
  ]);
  expect(await books.totals('ar.cash-journal')).toMatchObject({
    cash: '1545.00',
    credit: '1554.81',
    chargeback: '27.28',
  });
  expect(await books.totals('ar.deposit')).toMatchObject({ deposit: '1545.00' });

  await books.run('ar.reverse', { number: 1001, returned: true, fee: 25, reason: 'No funds' });
  expect(await books.posted(1)).toEqual(['1000 -1500.00', '1200 1527.53', '2200 -5.00', '4200 -17.53', '4300 -5.00']);
  const { rows, totals } = await books.answer('ar.inquiry', { customer: 'HEAT' });
  expect(rows.map(({ open }) => open)).toEqual(['427.28', '100.00', '-11.34', '982.37', '25.00']);
  expect(totals).toMatchObject({ balance: '1523.31', returned_checks: 1, hold: true });
  expect((await books.refused('ar.reverse', { number: 1001, reason: 'Again' })).code).toBe('already-reversed');
});

test.each([
  ['120.30', ['0.00', '295.64', '23.00']],
  ['450.28', ['-11.34', '0.00', '0.00']],
])('AR-24 example 6: C spreads a check of %s', async (check, left) => {
  const books = await receivablesBooks();
  const numbers = [
    await books.bill('ACME', 11.34, { type: 'CM' }),
    await books.bill('ACME', 427.28),
    await books.bill('ACME', 23),
  ];
  expect(await books.keys('4.1.1', receipt('ACME', check) + keyed('C', '0'))).toContain('posted');
  for (const [index, number] of numbers.entries()) expect(await books.open(number)).toBe(left[index]);
});

test('AR-14 AR-24 AR-26 AR-38 disputes, the last statement, undo, simple mode, wipe and what END offers', async () => {
  const books = await receivablesBooks();
  for (const amount of [100, 200]) await books.bill('ACME', amount);
  await books.run('ar.statement', { customer: 'ACME' });
  await books.bill('ACME', 400);
  const other = await books.bill('HEAT', 10);
  const screen = await books.screen('4.1.1');
  expect(await screen.type(receipt('#100001', '1000') + keyed('DISP 1', 'L'))).toMatch(
    /DISPUTED[\s\S]*REMAINING 800\.00/,
  );
  expect(await screen.type(keyed('-2', 'R #100002-100003'))).toContain('REMAINING 400.00');
  expect(await screen.type(keyed('W', 'Y'))).toContain('Wiped');
  expect(await screen.type(keyed('', '', '', '', '78', '', '150', 'S', '100003 100'))).not.toContain('100002');
  expect(await screen.type(keyed(other))).toContain('belongs to customer HEAT');
  expect(await screen.type(keyed('Y', 'END'))).toMatch(/O ON ACCOUNT[\s\S]*39\.60 is remaining/);
  expect(await screen.type(keyed('O'))).toContain('posted');
  expect([await books.open('100003'), await books.open(other), await books.open('OA1001')]).toEqual([
    '300.00',
    '0.00',
    '-39.60',
  ]);
  const again = await books.answer('ar.cash', { customer: 'ACME', check: 78, on_account: 1 });
  expect(again.warnings).toMatchObject([{ code: 'duplicate' }]);
});

test('AR-12 AR-13 two clerks in different batches cannot pay one item twice', async () => {
  const books = await receivablesBooks();
  const invoice = await books.bill('ACME', 100);
  for (const total of [100, 99]) await books.run('ar.cash-batch', { batch: 'NEW', total });
  const screen = await books.screen('4.1.1');
  await screen.type(keyed('1', 'A', 'ACME', '', '', '', '100', '1'));
  await books.pay('ACME', [{ invoice }], { batch: 2 });
  expect(await screen.type(keyed('0'))).toContain('is settled by receipt 1001');
  expect((await books.refused('ar.post', { batch: 2 })).code).toBe('control-total');
  expect(await books.text('ar.edit-list')).toContain('its control is 99.00');
  await books.run('ar.cash', { number: 1001, amount: 99, lines: [{ invoice, amount: 99 }] });
  await books.run('ar.adjust', { invoice, amount: 2, code: 'BAD', reason: 'Test' });
  expect((await books.refused('ar.post', { batch: 2 })).message).toContain(`${invoice} has only 98.00 open`);
});

test('AR-29 AR-34 CD, CH and R/C work in the middle of a receipt, which keeps its lines', async () => {
  const books = await receivablesBooks();
  const [bounced, owed] = [await books.bill('ACME', 40), await books.bill('ACME', 100)];
  await books.pay('ACME', [{ invoice: bounced }], { check: 55 });
  const customer = () => books.run('ar.customer', { customer: 'ACME' });
  const screen = await books.screen('4.1.1');
  await screen.type(receipt('ACME', '140') + keyed('1', 'CD', '+7', 'CH', 'Y', ''));
  expect(await customer()).toMatchObject({ contact_date: '2026-10-20', hold: true });
  await screen.type(keyed('CD 1101', 'CH', 'Y', ''));
  expect(await customer()).toMatchObject({ contact_date: '2026-11-01', hold: false });
  await screen.type(keyed('R/C', '55', '', '', '', '', '', 'No funds', '0'));
  expect(await screen.type(keyed(`#${bounced}`))).toMatch(/BALANCE 140\.00.*REMAINING 0\.00/);
  expect(await screen.type(keyed('0'))).toContain('posted');
  expect([await books.open(bounced), await books.open(owed), (await customer()).hold]).toEqual(['0.00', '0.00', true]);
});

test('AR-34 CH takes the override CREDIT', async () => {
  const books = await receivablesBooks();
  await books.run('sys.operator', { operator: 'CLERK', name: 'Cash desk', roles: 'RECEIVABLES' });
  expect(await books.keys('4.1.1', receipt('ACME', '10') + keyed('CH'), { as: 'CLERK' })).toContain('CREDIT');
  expect((await books.run('ar.customer', { customer: 'ACME' })).hold).toBe(false);
});

test('AR-12 with no batch the heading shows no controls, and has nothing to post', async () => {
  const screen = await (await receivablesBooks()).screen('4.1.1');
  const heading = await screen.type(keyed('NONE'));
  expect(heading).toContain('No batch');
  expect(heading).not.toContain('entered');
  expect(await screen.type(keyed('P'))).toContain('There is no batch to post.');
  expect(await screen.type(keyed('M'))).toContain('MISCELLANEOUS CASH');
});

test('a disputed item is starred in the inquiry, and keeps its type for a script', async () => {
  const books = await receivablesBooks();
  await books.bill('HEAT', 100);
  const [{ number }] = await books.rows('ar.inquiry', { customer: 'HEAT' });
  await books.run('ar.dispute', { invoice: number });
  expect(await books.rows('ar.inquiry', { customer: 'HEAT' })).toMatchObject([{ type: 'INV', disputed: true }]);
  expect(await books.keys('4.1.7', keyed('HEAT'))).toMatch(new RegExp(`INV +${number} +\\*`));
});
