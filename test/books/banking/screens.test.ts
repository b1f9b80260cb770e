import { expect, test } from 'vitest';
import { july, ofx, type Said } from '../../support/statements.ts';
import { bankBooks, julyExample } from './support.ts';

test('BK-12 the worked example is settled and finished from the keyboard', async () => {
  const books = await julyExample();
  const screen = await books.screen('7.1.1');
  const opened = await screen.type('<Enter><Enter><Enter>');
  expect(opened).toMatch(/L2 07\/22 +CHECK 1013 +-680.00 +K2 07\/20 +1013 .*-860.00\s+Written for 860.00/);
  expect(opened).toContain('OPENING 10,000.00   CLEARED 2,327.14   DIFFERENCE -705.00');
  expect(await screen.type('M L2 K2<Enter>')).toContain('They differ by 180.00');
  expect(await screen.type('E L2 K2<Enter>')).toContain('BANK ENTRY');
  expect(await screen.type('6900<Enter><Enter><Enter>0<Enter>')).toContain('DIFFERENCE -25.00');
  expect(await screen.type('E L3<Enter><F2>0<Enter>')).toContain('CLEARED 1,622.14   DIFFERENCE 0.00');
  expect(await screen.type('U L1<Enter>')).toMatch(/L1 07\/11 +DEPOSIT/);
  expect(await screen.type('M L1 K1<Enter>V<Enter>')).toMatch(/K1 07\/10 .* L1/);
  expect(await screen.type('K3<Enter>')).toContain('654.50');
  expect(await screen.type('<F8>0<Enter>')).toContain('MAIN statement of 07/31/26 reconciled at 11,622.14.');
  expect((await books.balances())[6900]).toBe('1775.50');
});

test('long lists scroll, and a tick outlives a dropped line', async () => {
  const books = await bankBooks();
  for (let amount = 1; amount <= 20; amount++) await books.deposit(1, amount);
  const screen = await books.screen('7.1.1');
  expect(await screen.type('<Enter>0731<Enter>10210<Enter>')).toContain('more...');
  expect(await screen.type('<End>')).toContain('K20');
  expect(await screen.type('C K1-19<Enter>')).toContain('DIFFERENCE 20.00');
  await screen.hangUp();
  expect(await books.run('bank.reconcile', { action: 'save' })).toMatchObject({ date: july(31), difference: '20.00' });
});

test('BK-8 S steps through the suspects, and V views the lines', async () => {
  const books = await bankBooks();
  await books.load([
    [1, '5.00', { id: 'A' }],
    [2, '6.00', { id: 'B' }],
  ]);
  const again: Said[] = [
    [1, '5.00', { id: 'C' }],
    [2, '6.00', { id: 'D' }],
    [3, '7.00'],
  ];
  books.file('july.ofx', ofx(again));
  const screen = await books.screen('7.1.2');
  expect(await screen.type('july.ofx<Enter><Enter>')).toContain('READ 3   NEW 1   KNOWN 0   SUSPECT 2');
  expect(await screen.type('V<Enter>')).toMatch(/5.00 +suspect 1/);
  expect(await screen.type('S<Enter>Y<Enter>')).toContain('COUNT SUSPECT 2 OF 2?');
  expect(await screen.type('N<Enter>')).toMatch(/5.00 +accepted 1/);
  await screen.type('0<Enter>Y<Enter>');
  expect(await books.unsettled()).toEqual(['L1 5.00', 'L2 6.00', 'L3 5.00', 'L4 7.00']);
});

test('BK-14 reopening asks for its reason once, and the override is logged with it', async () => {
  const books = await bankBooks();
  await books.run('bank.reconcile', { date: july(31), closing: 10_000 });
  const screen = await books.screen('7.1.1');
  await screen.type('<F2>REOPEN<Enter>');
  expect(await screen.type('Wrong month<Enter>0<Enter>')).toContain('OVERRIDE BANK-REOPEN?');
  expect(await screen.type('Y<Enter>')).toContain('MAIN statement of 07/31/26 reopened: Wrong month');
  expect(JSON.stringify(await books.rows('sys.audit', { event: 'override' }))).toContain('Wrong month');
});

test("BK-17 the report of a statement in progress takes the file's balance while none is typed", async () => {
  const books = await julyExample();
  await books.run('bank.reconcile', { action: 'save', closing: null });
  expect(await books.totals('bank.proof')).toMatchObject({ closing: '11622.14', unexplained: '-705.00' });
});
