import { type IsoDate, laterOf } from '../../values/date.ts';
import { type Decimal, fromCents, sumOf, toCents } from '../../values/decimal.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { checkPostingDate, firstOpenDay } from '../ledger/period-status.ts';
import { postEntry } from '../ledger/post-entry.ts';
import type { Change } from '../system/audit.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { findUnposted } from './batches.ts';
import {
  asKeyed,
  checkLinesTotal,
  distribute,
  endLines,
  type KeyedLine,
  ledgerLines,
  saveLines,
} from './distribution.ts';
import { checkInvoiceNew } from './duplicates.ts';
import { holdsOn, placeHold, releaseHold } from './holds.ts';
import { checkNotProposed } from './proposals.ts';
import { checkDiscount, checkNotBeforeInvoice } from './voucher-figures.ts';
import { changeVoucherRow, expenseLinesOf, invoiceKey, signOf, type Voucher, voucherLink } from './vouchers.ts';

type Changeable = Pick<Voucher, 'invoice' | 'terms' | 'discount_date' | 'due_date' | 'bank' | 'method' | 'memo'> & {
  /** Positive on a credit too. */
  discount: Decimal;
  separate: boolean;
  hold: boolean;
};

export async function changeableOf(context: Context, voucher: Voucher): Promise<Changeable> {
  const { invoice, terms, discount_date, due_date, bank, method, memo } = voucher;
  const hold = (await holdsOn(context, voucher.voucher)).includes('P');
  return {
    invoice,
    terms,
    discount_date,
    due_date,
    bank,
    method,
    memo,
    discount: fromCents(voucher.discount).abs(),
    separate: voucher.separate === 1,
    hold,
  };
}

/** Changes how an open voucher is to be paid. None of it touches the ledger. Gives what changed. */
export async function changeVoucher(
  context: Context,
  voucher: Voucher,
  changes: Partial<Changeable>,
): Promise<Change[]> {
  const number = voucher.voucher;
  const old = await changeableOf(context, voucher);
  const now = { ...old, ...changes };
  const made = (Object.keys(old) as (keyof Changeable)[])
    .map((field): Change => [field, String(old[field] ?? ''), String(now[field] ?? '')])
    .filter(([, before, after]) => before !== after);
  const changed = made[0]?.[0];
  if (!changed) return made;
  if (voucher.open === 0)
    refuse(
      'not-open',
      `Voucher ${number} is ${voucher.cancelled ? 'cancelled' : 'paid, so only its lines can change'}.`,
      changed,
    );
  await blaming(changed, () => checkNotProposed(context, number));
  const { hold, discount, ...rest } = now;
  const sign = signOf(voucher);
  for (const field of ['due_date', 'discount_date'] as const)
    checkNotBeforeInvoice(context, now[field], voucher.invoice_date, field);
  const part = (name: 'merchandise' | 'freight' | 'tax' | 'other'): Decimal => fromCents(voucher[name]).times(sign);
  checkDiscount(discount, {
    merchandise: part('merchandise'),
    freight: part('freight'),
    tax: part('tax'),
    other: part('other'),
  });
  await checkInvoiceNew(context, voucher.vendor, now.invoice, sign, number);
  const waiting = await findUnposted(context, voucher.vendor, now.invoice, voucher.type);
  if (waiting) refuse('duplicate', `Invoice ${now.invoice} is waiting in batch ${waiting.batch}.`, 'invoice');

  await changeVoucherRow(context, number)
    .set({ ...rest, invoice_key: invoiceKey(now.invoice), discount: toCents(discount.times(sign)) })
    .execute();
  if (now.due_date !== old.due_date) {
    // The aging of a closed period must stay as it was reported.
    const date = await firstOpenDay(context, context.today, 'AP');
    const change = {
      company: context.company,
      voucher: number,
      number: await nextCount(context, 'due date change'),
      date,
      old_due_date: old.due_date,
    };
    await context.db.insertInto('ap_due_change').values(change).execute();
  }
  if (hold && !old.hold) await placeHold(context, number, 'P', 'Held by hand');
  if (old.hold && !hold) await releaseHold(context, number, 'P', 'Released by changing the voucher');
  return made;
}

const essence = (line: KeyedLine): string =>
  JSON.stringify(
    [line.company, line.account, line.department, line.job, line.box_1099, line.use_tax, line.memo, line.amount].map(
      (part) => part ?? null,
    ),
  );

/** Replaces a voucher's expense lines, paid or not, and posts the difference. Gives the entry if there is one. */
export async function reclassify(
  context: Context,
  voucher: Voucher,
  keyed: readonly KeyedLine[],
  date: IsoDate,
): Promise<number | undefined> {
  const [number, sign] = [voucher.voucher, signOf(voucher)];
  const old = await expenseLinesOf(context, number);
  if (old.map((line) => essence(asKeyed(line, sign))).join() === keyed.map(essence).join()) return undefined;
  if (old.length === 0)
    refuse('invalid', `Voucher ${number} ${voucher.cancelled ? 'is cancelled' : 'has no expense lines'}.`, 'lines');
  const since = old.map((line) => line.date).reduce(laterOf);
  if (date < since)
    refuse('invalid', `Its lines were posted on ${shownDate(context, since)}. Use that date or a later one.`, 'date');
  await checkPostingDate(context, date, ['AP']);
  const expense = sumOf(old, ({ amount }) => fromCents(amount)).times(sign);
  checkLinesTotal(keyed, expense, expense.eq(fromCents(voucher.gross).abs()) ? 'gross' : 'unmatched amount');
  const lines = await distribute(context, keyed, sign, voucher.invoice_date);

  const [out, into] = [ledgerLines(old), ledgerLines(lines)];
  const same = (a: (typeof out)[number], b: (typeof out)[number]): boolean =>
    essence({ ...a, memo: null }) === essence({ ...b, memo: null });
  const moved = into.filter((line) => {
    const twin = out.findIndex((other) => same(line, other));
    return twin < 0 || out.splice(twin, 1).length === 0;
  });
  const posting = [...out.map((line) => ({ ...line, amount: line.amount.neg() })), ...moved];
  const head = {
    date,
    source: 'AP',
    reference: voucher.invoice,
    description: `Voucher ${number} reclassified`,
    document: voucherLink(number),
  };
  const entry = posting.length > 0 ? await postEntry(context, { ...head, lines: posting }) : undefined;
  await endLines(context, number, date, ['expense', 'added']);
  await saveLines(context, number, lines, date, entry?.number);
  return entry?.number;
}

/** The lines that can be reclassified, as they were keyed. */
export const keyedLinesOf = async (context: Context, voucher: Voucher): Promise<KeyedLine[]> =>
  (await expenseLinesOf(context, voucher.voucher)).map((line) => asKeyed(line, signOf(voucher)));

/** What they come to beyond the lines that are to replace them. */
export const leftToReclassify = async (
  context: Context,
  voucher: Voucher,
  lines: readonly { amount: Decimal }[],
): Promise<Decimal> =>
  sumOf(await keyedLinesOf(context, voucher), ({ amount }) => amount).minus(sumOf(lines, ({ amount }) => amount));
