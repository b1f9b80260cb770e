import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemsOf } from '../../../src/values/refusal.ts';
import { payablesBooks } from './support.ts';

test('AP-44 pitfall: an aging run in April shows each earlier date as it was', async () => {
  const books = await payablesBooks({ today: '2026-04-10' });
  const voucher = await books.bill('ACME', 900, { date: '2026-01-10', due_date: '2026-02-09' });
  await books.run('ap.hand-pay', { vendor: 'ACME', date: '2026-02-20', lines: [{ voucher, amount: 300 }] });
  await books.run('ap.hand-pay', { vendor: 'ACME', date: '2026-03-15', lines: [{ voucher }] });
  expect(await books.rows('ap.aging', { as_of: '2026-01-31' })).toMatchObject([
    { vendor: 'ACME', name: 'Acme Tools', balance: '900.00', current: '900.00' },
  ]);
  const february = await books.answer('ap.aging', { as_of: '2026-02-28', detail: true });
  expect(february).toMatchObject({
    rows: [{ days_late: 19, days_1_30: '600.00' }],
    totals: { ledger: '600.00', difference: '0.00' },
  });
  expect(await books.rows('ap.aging', { as_of: '2026-03-31' })).toEqual([]);
});

test('AP-44 buckets by days late or by invoice date, and subtotals debit balances', async () => {
  const books = await payablesBooks();
  const dues = {
    '2026-07-20': 1,
    '2026-07-19': 2,
    '2026-06-20': 4,
    '2026-06-19': 8,
    '2026-04-21': 16,
    '2026-04-20': 32,
  };
  for (const [due_date, amount] of Object.entries(dues))
    await books.bill('ACME', amount, { date: '2026-01-05', due_date });
  await books.bill('DESKCO', 100, { type: 'C', date: '2026-07-20' });
  expect(await books.totals('ap.aging')).toMatchObject({
    current: '-99.00',
    days_1_30: '6.00',
    days_31_60: '8.00',
    days_61_90: '16.00',
    over_90: '32.00',
    debit_balances: '-100.00',
  });
  expect((await books.totals('ap.aging', { by_invoice_date: true })).over_90).toBe('63.00');
});

test('AP-44 cash requirements go by the discount date, and put held items under Future', async () => {
  const books = await payablesBooks();
  await books.bill('ACME', 1);
  await books.bill('DESKCO', 100, { date: '2026-07-15', due_date: '2026-08-14' });
  await books.bill('ACME', 20, { due_date: '2026-08-03' });
  await books.bill('ACME', 300, { hold: true });
  await books.bill('ACME', 4000, { due_date: '2026-08-04' });
  expect(await books.totals('ap.cash-needs')).toMatchObject({
    first: '1.00',
    second: '98.00',
    third: '20.00',
    future: '4300.00',
    discount: '2.00',
    payable_now: '1.00',
  });
});

const DAYS = 12;
const day = (index: number) => `2026-07-${String(index + 1).padStart(2, '0')}`;
const step = fc.record({
  what: fc.constantFrom('invoice', 'invoice', 'credit', 'part', 'run', 'void', 'cancel'),
  on: fc.nat(DAYS - 1),
  cents: fc.integer({ min: 1, max: 99_999 }),
  pick: fc.nat(99),
});

/** A voucher as the test keeps it, in cents and in days from July 1. */
interface Kept {
  voucher: string;
  vendor: string;
  open: number;
  discount: number;
  dated: number;
  /** The first day on which it can be paid. */
  payable: number;
}
type Relief = [Kept, number][];

const toClose = ({ open, discount, dated }: Kept, on: number) =>
  open - (on <= dated + 10 ? Math.min(discount, open) : 0);

/** A run closes every invoice, and uses up credits, oldest first, as far as the cash goes. */
function reliefOfRun(due: Kept[], on: number): Relief {
  const invoices = due.filter(({ open }) => open > 0);
  const relief: Relief = invoices.map((invoice) => [invoice, invoice.open]);
  let cash = invoices.reduce((sum, invoice) => sum + toClose(invoice, on), 0);
  for (const credit of due.filter(({ open }) => open < 0).sort((a, b) => a.dated - b.dated)) {
    const used = Math.min(cash, -credit.open);
    if (used > 0) relief.push([credit, -used]);
    cash -= used;
  }
  return relief;
}

test.for([1, 2, 3])('the aging equals the payables account and a plain tally on every date, seed %i', async (seed) => {
  const books = await payablesBooks();
  const tally = Array.from({ length: DAYS }, () => 0);
  const vouchers: Kept[] = [];
  const payments: { number: string; relief: Relief }[] = [];
  const done = new Set<string>();
  for (const { what, on, cents, pick } of fc.sample(step, { seed, numRuns: 70 })) {
    const [date, vendor] = [day(on), pick % 2 ? 'ACME' : 'DESKCO'];
    const [some, paid] = [vouchers[pick % vouchers.length], payments[pick % payments.length]];
    const move = (kept: Kept, change: number) => {
      kept.open += change;
      tally[on] += change;
    };
    // A run that credits cover makes no payment, and so has no number to void.
    const record = (relief: Relief, number?: string) => {
      for (const [kept, amount] of relief) move(kept, -amount);
      if (number) payments.push({ number, relief });
    };
    // A refused step must leave no trace, which the tally then shows.
    await problemsOf(async () => {
      if (what === 'invoice' || what === 'credit') {
        const type = what === 'credit' ? 'C' : 'I';
        const voucher = await books.bill(vendor, (cents / 100).toFixed(2), { date, type });
        const discount = vendor === 'DESKCO' && type === 'I' ? Math.round(cents / 50) : 0;
        const kept = { voucher, vendor, open: 0, discount, dated: on, payable: on };
        vouchers.push(kept);
        move(kept, type === 'C' ? -cents : cents);
      } else if (what === 'part' && some) {
        const amount = Math.ceil(cents / 9);
        const lines = [{ voucher: some.voucher, amount: (amount / 100).toFixed(2) }];
        const { number } = await books.run('ap.hand-pay', { vendor: some.vendor, date, lines });
        record([[some, amount === toClose(some, on) ? some.open : amount]], number);
      } else if (what === 'run') {
        const run = await books.run('ap.pay', { date, vendors: vendor });
        const due = vouchers.filter((kept) => kept.vendor === vendor && kept.payable <= on);
        record(reliefOfRun(due, on), run.payments[0]?.number);
      } else if (what === 'void' && paid) {
        await books.run('ap.void', { number: paid.number, date, reason: 'Test' });
        for (const [kept, amount] of paid.relief) {
          move(kept, amount);
          kept.payable = Math.max(kept.payable, on);
        }
      } else if (what === 'cancel' && some) {
        await books.run('ap.cancel', { voucher: some.voucher, date, reason: 'Test' });
        move(some, -some.open);
      } else return;
      done.add(what);
    });
  }
  expect(done.size).toBeGreaterThanOrEqual(5);
  let owed = 0;
  for (const [index, change] of tally.entries()) {
    owed += change;
    const ledger = await books.rows('gl.inquiry', { account: '2000' });
    const posted = ledger
      .filter(({ date }) => date <= day(index))
      .reduce((sum, { debit, credit }) => sum + Math.round((credit - debit) * 100), 0);
    expect([Math.round(Number(await books.owed(day(index))) * 100), posted], day(index)).toEqual([owed, owed]);
  }
});
