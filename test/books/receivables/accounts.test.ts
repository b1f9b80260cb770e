import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { receivablesBooks } from './support.ts';

test('AR-1 AR-2 AR-3 AR-4 AR-34 customers, branches and what is derived of them', async () => {
  const books = await receivablesBooks();
  await books.run('ar.customer', { customer: 'ACME', postal_code: '62701', credit_limit: 1000 });
  const branch = await books.answer('ar.customer', { name: 'Acme Tools East', postal_code: '62799', bill_to: 'ACME' });
  expect(branch).toMatchObject({ result: { customer: '10001' }, warnings: [{ code: 'duplicate' }] });
  const invoice = await books.bill('10001', 100);
  await books.bill('10001', 531.18);
  expect((await books.refused('ar.customer', { customer: 'HEAT', bill_to: 10001 })).field).toBe('bill_to');
  expect((await books.refused('ar.customer', { customer: 'ACME' }, { delete: true })).code).toBe('in-use');
  await books.run('ar.customer', { customer: 'ACME', active: false });
  expect((await books.refused('ar.invoice', { customer: 'ACME', lines: [{ amount: 1 }] })).code).toBe('inactive');
  await books.pay('ACME', [{ invoice }]);
  const figures = {
    balance: '531.18',
    available: '468.82',
    high_balance: '631.18',
    average_days: 8,
    year: { sales: '0.00' },
  };
  expect(await books.totals('ar.inquiry', { customer: 'ACME' })).toMatchObject(figures);
});

test('AR-5 AR-38 a balance-forward customer pays its oldest debits, and later ones as they post', async () => {
  const books = await receivablesBooks();
  await books.run('ar.customer', { customer: 'ACME', method: 'B' });
  const first = await books.bill('ACME', 100, { date: '2026-09-01' });
  const number = await books.pay('ACME', [], { amount: 125, deductions: 'DISC 5' });
  const second = await books.bill('ACME', 50, { date: '2026-10-13' });
  expect([await books.open(first), await books.open(second)]).toEqual(['0.00', '20.00']);
  const { spool } = await books.run('ar.statement');
  expect(await books.spooled(spool[0])).toMatch(/Balance forward +100\.00[\s\S]*-130\.00[\s\S]*Amount due +20\.00/);
  await books.run('ar.reverse', { number, reason: 'Wrong account' });
  expect([await books.open(first), await books.open(second)]).toEqual(['100.00', '50.00']);
});

test('AR-8 AR-25 AR-30 AR-31 credits are applied, moved and refunded, and items adjusted', async () => {
  const books = await receivablesBooks();
  const [first, second] = [await books.bill('HEAT', 100), await books.bill('HEAT', 200)];
  expect(
    (await books.refused('ar.cash', { customer: 'HEAT', date: '2026-10-04', lines: [{ invoice: first }] })).code,
  ).toBe('before-item');
  expect((await books.refused('ar.cash', { customer: 'HEAT', lines: [{ invoice: first, amount: 107 }] })).code).toBe(
    'over-applied',
  );
  const number = await books.pay('HEAT', [], { on_account: 150 });
  const credit = { customer: 'HEAT', credit: 'OA1001' };
  expect((await books.run('ar.apply', { ...credit, lines: [{ invoice: first }] })).open).toBe('-46.00');
  await books.run('ar.apply', { ...credit, take_off: first, lines: [{ invoice: second, amount: 110 }], to: 'ACME' });
  expect([await books.open(first), await books.open(second), await books.open('OA1001-2')]).toEqual([
    '106.00',
    '102.00',
    '-40.00',
  ]);
  await books.run('ar.adjust', { invoice: first, code: 'TAX', reason: 'Exempt' });
  expect(await books.posted()).toEqual(['1200 -6.00', '2200 6.00']);
  const bad = { invoice: first, code: 'BAD', reason: 'Closed down' };
  expect((await books.refused('ar.adjust', bad)).message).toContain('write-off limit');
  await books.run('ar.reverse', {
    number: (await books.run('ar.adjust', bad, { override: ['WRITE-OFF'] })).number,
    reason: 'Recovered',
  });
  await books.run('ar.adjust', { invoice: 'OA1001-2', action: 'refund', reason: 'Asked for' });
  expect([await books.open(first), (await books.totals('ap.aging')).balance]).toEqual(['100.00', '40.00']);
  expect((await books.refused('ar.reverse', { number, reason: 'Error' })).message).toContain('refunded');
  await books.pay('ACME', [], { on_account: 30, earmark_invoice: 100003 });
  expect(await books.open(await books.bill('ACME', 50))).toBe('20.00');
});

test('aging, statements and the ledger agree on every date, whatever is posted', { timeout: 120_000 }, async () => {
  const books = await receivablesBooks();
  await books.run('ar.customer', { customer: 'ACME', method: 'B' });
  let seed = 20261013;
  function random(below: number) {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  }
  const day = (number: number) => `2026-10-${String(number).padStart(2, '0')}`;
  const [numbers, done] = [['100001'], new Set<number>()];
  for (let step = 0; step < 90; step++) {
    const [date, kind] = [day(1 + Math.floor(step / 9) + random(3)), step < 6 ? 0 : random(7)];
    const [amount, customer] = [(100 + random(4000)) / 100, random(3) ? 'HEAT' : 'ACME'];
    const open = (await books.rows('ar.inquiry', { customer: 'HEAT' })).filter((row) => row.open > 0);
    const invoice = open[random(open.length)]?.number;
    const [program, input] = [
      ['ar.invoice', { customer, lines: [{ amount: (amount * 9).toFixed(2) }] }],
      ['ar.invoice', { customer, type: 'CM', invoice: customer === 'HEAT' ? invoice : null, lines: [{ amount }] }],
      ['ar.cash', { customer: 'HEAT', on_account: 1, lines: [{ invoice, amount }] }],
      ['ar.cash', { customer: 'HEAT', lines: [{ invoice, amount, deductions: 'FRT 1 CB', reason: 'Short' }] }],
      ['ar.cash', { customer: 'ACME', amount }],
      ['ar.adjust', { invoice, amount, code: 'BAD', reason: 'Lost' }],
      ['ar.reverse', { number: numbers[random(numbers.length)], reason: 'Error' }],
    ][kind] as [string, object];
    try {
      numbers.push((await books.run(program, { ...input, date })).number);
      done.add(kind);
    } catch (error) {
      if ((error as Error).name !== 'Refusal') throw error;
    }
  }
  expect(done.size).toBe(7);
  for (let number = 1; number <= 13; number++) {
    const { rows, totals } = await books.answer('ar.aging', { as_of: day(number) });
    expect(totals.difference).toBe('0.00');
    // Asking for notes has the summary worked out from the items, and not by the database.
    for (const options of [{}, { basis: 'document-date', by: 'name' }]) {
      const aging = { as_of: day(number), limits: '0 2 5', ...options };
      expect(await books.rows('ar.aging', aging)).toEqual(await books.rows('ar.aging', { ...aging, notes: true }));
    }
    const { statements, spool } = await books.run('ar.statement', {
      to: day(number),
      zero_balances: true,
      print_credits: true,
    });
    for (const { customer, balance } of statements)
      expect(balance).toBe(rows.find((row) => row.customer === customer)?.balance ?? '0.00');
    // A balance-forward statement adds up its own activity, so its running balance is a second opinion on the aging.
    const printed = (await books.spooled(spool[0])).split('\f').find((page) => page.includes('Balance forward')) ?? '';
    const running = printed
      .match(/^\d\d\/\d\d\/26 .*$/gm)
      ?.at(-1)
      ?.split(' ')
      .at(-1)
      ?.replace(',', '');
    expect(running).toBe(rows.find((row) => row.customer === 'ACME')?.balance ?? '0.00');
  }
});

test.each([
  ['update ar_item set "open" = 1, is_open = 1', 'their movements'],
  ["update ar_item set account = '1000'", 'receivables accounts'],
  ['update ar_receipt set on_account = 1', 'Cash receipts'],
  ['update ar_receipt set amount = 1', 'Deposits'],
  ["update ar_action set kind = 'application'", 'Applications'],
  ["update ar_item set reversed = '2026-10-13'", 'Tax billed'],
])('verify finds %s', async (damage, check) => {
  const books = await receivablesBooks();
  await books.pay('HEAT', [{ invoice: await books.bill('HEAT', 100) }]);
  books.damaged();
  await books.store.write(['01'], ({ db }) => sql.raw(damage).execute(db));
  expect(JSON.stringify(await books.differences())).toContain(check);
});
