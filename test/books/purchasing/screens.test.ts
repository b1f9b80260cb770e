import { expect, test } from 'vitest';
import { purchasingBooks } from './support.ts';

/** Keys, with a space for Enter and an underscore for a space. */
const keys = (text: string) => text.replaceAll(' ', '<Enter>').replaceAll('_', ' ');

test('order, issue, two part receipts, a voucher for each, a price hold, its release, the check, and back', async () => {
  const books = await purchasingBooks();
  const order = await books.screen('2.1.1');
  expect(await order.type(keys(' ACME    BOLT 100 12.5  '))).toMatch(
    /L1 +P BOLT +Hex bolt +100 EA +12\.50 EA +1,250\.00/,
  );
  expect(await order.type(keys('I '))).toContain('Order 40001 issued to ACME, 1,250.00.');

  const dock = await books.screen('2.2.1');
  expect(await dock.type(keys('40001  P1 60  0 '))).toContain('Receipt 5001 posted, 750.00. Order 40001 is partial.');
  expect(await dock.type(keys('40001  P2   0 '))).toContain('Receipt 5002 posted, 500.00. Order 40001 is closed.');

  const voucher = await books.screen('5.1.1');
  expect(await voucher.type(keys('ACME A1 '))).toContain('Not yet billed: P40001');
  expect(await voucher.type(keys('   750    R5001 Y  0 '))).toContain('Voucher 100001 posted for ACME, 750.00.');
  expect(await voucher.type(keys('ACME A2    520    P40001  13  '))).toMatch(
    /L1 P40001 +BOLT Hex bolt \(EA\) +40 +13\.00 +520\.00[\s\S]*Variance +20\.00/,
  );
  expect(await voucher.type(keys('0 '))).toContain('Voucher 100002 posted for ACME, 520.00. On hold M.');

  const holds = await books.screen('5.1.5');
  expect(await holds.type(keys('  '))).toMatch(/ACME +100002 +M +40001 +5002 +20\.00/);
  expect(await holds.type(keys('L1  Agreed 0 '))).toContain('MATCH');
  expect(await holds.type(keys('Y '))).toContain('released');
  expect(await books.pay({ through: '2026-05-01' })).toEqual(['1001 ACME 1270.00']);

  const inquiry = await books.screen('5.3.1');
  expect(await inquiry.type(keys('ACME P 1 '))).toContain('Check 1001');
  expect(await inquiry.type(keys('2 '))).toMatch(/P40001 +BOLT, 40 EA at 13\.00[\s\S]*R5002 +Cleared 40 EA at 12\.50/);
  expect(await inquiry.type(keys('2 '))).toContain('Receipt 5002 POSTED on order 40001');
  expect(await inquiry.type(keys('1 '))).toContain('Order 40001 CLOSED, ACME');
});

test('/F, /Q and /T make other lines, and V, N at the price take the last price or no charge', async () => {
  const books = await purchasingBooks();
  await books.run('po.charge', { charge: 'FRT', description: 'Freight', amount: 35 });
  await books.order([['BOLT', 1, 2.25]]);
  const { type } = await books.screen('2.1.1');
  const screen = await type(keys(' ACME    BOLT 4 V NUT 2 N /F FRT  /Q Pallets 3 6 /T No_substitutes  '));
  expect(screen).toMatch(
    /BOLT.*9\.00\n.*NUT.*0\.00\n.*F FRT +Freight.*35\.00\n.*Q +Pallets.*18\.00\n.*T +No substitutes\n.*Total +62\.00/,
  );
  expect(await type(keys('0 40002 '))).toContain('No substitutes');
  expect(await type(keys('DELETE_Keyed_twice '))).toContain('Order 40002 is void: Keyed twice');
});

test('PO-15 PO-22 the dock finds an order by item, 10C cancels the rest, and V goes on to the voucher', async () => {
  const books = await purchasingBooks();
  await books.order([
    ['BOLT', 15, 2],
    ['NUT', 5, 1],
  ]);
  await books.order([['WRAP', 1, 1]]);
  const { type } = await books.screen('2.2.1');
  const offered = await type(keys('INUT '));
  expect(offered).toContain('40001');
  expect(offered).not.toContain('40002');
  expect(await type(keys('.1   10C   '))).toMatch(/BOLT +Hex bolt +15 EA +10 +5/);
  expect(await type(keys('V '))).toMatch(/ENTER VOUCHERS[\s\S]*L1 R5001 +BOLT.*20\.00\n.*L2 R5001 +NUT/);
  expect(await type(keys(' X1        B Y  0 '))).toContain('posted for ACME, 5.00');
  expect(await books.status('40001')).toBe('CLOSED');
});

test('PO-13 PO-23 the dock is asked for the lot of a tracked item, and a return is offered it', async () => {
  const books = await purchasingBooks();
  await books.run('in.item', { item: 'BOLT', tracking: 'lot' });
  await books.order([
    ['BOLT', 15, 2],
    ['NUT', 5, 1],
  ]);
  const dock = await books.screen('2.2.1');
  expect(await dock.type(keys('40001   10 '))).toContain('L1 LOT OR SERIAL:');
  expect(await dock.type(keys('L7   0 '))).toContain('Receipt 5001 posted, 25.00.');
  const back = await books.screen('2.2.3');
  expect(await back.type(keys('5001  Bent  3 '))).toContain('L1 LOT OR SERIAL: L7');
  expect(await back.type(keys('   0 '))).toContain('Return 7001 posted to ACME, 6.00.');
});

test('PO-12 a revision is keyed on the order as it stands, and H shows the rest of the header', async () => {
  const books = await purchasingBooks();
  const order = await books.order([['BOLT', 15, 2]]);
  const { type } = await books.screen('2.1.4');
  expect(await type(keys('40001 H '))).toContain('20.Cancel after');
  expect(await type(keys('A NUT 5 1  I '))).toContain('Order 40001-1 issued to ACME, 35.00.');
  expect(await books.lines(order)).toMatchObject([{ open: '15' }, { open: '5' }]);
});
