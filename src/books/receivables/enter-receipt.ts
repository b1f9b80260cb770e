import { insertAll, type NewRow } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { defaultBank } from '../banking/bank-accounts.ts';
import type { Coding } from '../ledger/coding.ts';
import { toPending } from '../ledger/pending-lines.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { takeNumber } from '../system/series.ts';
import { checkReceiptDate, type KeyedLine, lumpDeductions, settleLines } from './check-receipt.ts';
import { billedAccount, customers } from './customers.ts';
import { findItem } from './items.ts';
import { postReceipts } from './post-receipts.ts';
import { deleteReceipt, findReceipt, getReceipt, type Receipt, type ReceiptLine } from './receipts.ts';
import type { Deduction, KeyedDeduction } from './settle-line.ts';

/** How money came in. One with no batch posts at once and is its own deposit. */
export interface Tender {
  date: IsoDate;
  method: string;
  /** An open cash batch, whose bank and date these are. */
  batch?: string | null;
  /** The company's usual one, unless given. */
  bank?: string | null;
  /** Its lines plus what goes on account, unless given. */
  amount?: Decimal | null;
  check?: string | null;
  receipt_date?: IsoDate | null;
  approval?: string | null;
  last_four?: string | null;
  /** The unposted receipt that this one replaces. */
  receipt?: string | null;
  /** Taken at the counter or with an order. */
  counter?: boolean;
}

interface NewReceipt extends Tender {
  customer: string;
  lines?: readonly KeyedLine[];
  on_account?: Decimal | null;
  reason?: string | null;
  /** What is on account is applied when an invoice of this order, or with this number, posts. */
  earmark_order?: string | null;
  earmark_invoice?: string | null;
  /** The lump deductions of a balance-forward customer. */
  deductions?: readonly KeyedDeduction[] | null;
}

interface NewMiscCash extends Tender {
  payer: string;
  lines: readonly (Coding & { amount: Decimal; job?: string | null; memo?: string | null })[];
}

type Particulars = Pick<
  NewRow<'ar_receipt'>,
  'customer' | 'payer' | 'amount' | 'on_account' | 'reason' | 'earmark_order' | 'earmark_invoice'
>;

async function saveHeading(context: Context, tender: Tender, particulars: Particulars): Promise<string> {
  const { date, method, batch, approval, last_four } = tender;
  const receipt_date = tender.receipt_date ?? date;
  await checkPostingDate(context, date, ['AR']);
  checkReceiptDate(context, receipt_date, date);
  const bank =
    tender.bank ?? (await defaultBank(context)) ?? refuse('required', '9.1.2 names no default bank account.', 'bank');
  const old = tender.receipt ? await findReceipt(context, tender.receipt) : undefined;
  if (old) await deleteReceipt(context, old.receipt);
  const receipt = old?.receipt ?? (await blaming('number', () => takeNumber(context, 'CASH-RECEIPT', tender.receipt)));
  await context.db
    .insertInto('ar_receipt')
    .values({
      company: context.company,
      receipt,
      sequence: old?.sequence ?? (await nextCount(context, 'receipt')),
      batch,
      counter: tender.counter ?? false,
      bank,
      date,
      method,
      check_number: tender.check,
      receipt_date,
      approval,
      last_four,
      deposited: false,
      ...particulars,
    })
    .execute();
  return receipt;
}

async function postUnlessBatched(context: Context, number: string): Promise<Receipt> {
  const receipt = await getReceipt(context, number);
  if (!receipt.batch) await postReceipts(context, [receipt]);
  return getReceipt(context, number);
}

function partsOf(lines: readonly ReceiptLine[], lump: readonly Deduction[]) {
  const plain = { item: null, code: null, class: null, unearned: false, reason: null };
  return [
    ...lump.map((part) => ({ ...plain, ...part })),
    ...lines.flatMap(({ item, cash, deductions, unearned, reason }) => [
      { ...plain, item, amount: cash, reason },
      ...deductions.map((part) => ({ ...plain, ...part, item, unearned: part.class === 'discount' && unearned.gt(0) })),
    ]),
  ];
}

function checkAddsUp(amount: Decimal, applied: Decimal, on_account: Decimal): void {
  if (amount.lt(0))
    refuse('out-of-range', 'The credits taken are more than the debits paid. A receipt cannot be negative.', 'amount');
  const remaining = amount.minus(applied).minus(on_account);
  if (remaining.isZero()) return;
  const parts = `${formatMoney(applied)} applied and ${formatMoney(on_account)} on account`;
  refuse(
    'unbalanced',
    `The receipt is ${formatMoney(amount)}, with ${parts}. ${formatMoney(remaining)} remains.`,
    'amount',
  );
}

/** Keeps a customer's payment in its batch, or posts it. A branch's goes to its bill-to. */
export async function enterReceipt(context: Context, given: NewReceipt): Promise<Receipt> {
  const { customer, name, method } = await billedAccount(context, await customers.get(context, given.customer));
  const { date, reason, earmark_order, earmark_invoice } = given;
  const keyed = given.lines ?? [];
  if (method === 'B' && keyed.length > 0 && !given.counter)
    refuse(
      'invalid',
      `${customer} is a balance-forward customer. Give only an amount and any lump deductions.`,
      'lines',
    );
  if (method === 'O' && given.deductions?.length)
    refuse('invalid', `${customer} is an open-item customer. Put each deduction on its line.`, 'deductions');
  if (earmark_invoice && (await findItem(context, earmark_invoice)))
    refuse('invalid', `${earmark_invoice} is already on file. Pay it on a line.`, 'earmark_invoice');
  const lump = await blaming('deductions', () => lumpDeductions(context, given.deductions ?? []));
  const paying = { customer, date, receipt_date: given.receipt_date ?? date, receipt: given.receipt };
  const lines = await settleLines(context, keyed, paying);
  const applied = sumOf(lines, ({ cash }) => cash);
  const on_account = given.on_account ?? (method === 'B' && keyed.length === 0 ? given.amount : null) ?? ZERO;
  const amount = given.amount ?? applied.plus(on_account);
  checkAddsUp(amount, applied, on_account);
  if (amount.isZero() && lines.length + lump.length === 0)
    refuse('required', 'A receipt needs an amount or a line.', 'amount');

  const amounts = { amount: toCents(amount), on_account: toCents(on_account) };
  const receipt = await saveHeading(context, given, {
    customer,
    payer: name,
    ...amounts,
    reason,
    earmark_order,
    earmark_invoice,
  });
  const rows = partsOf(lines, lump).map((part, index) => ({
    ...part,
    company: context.company,
    receipt,
    part: index + 1,
    amount: toCents(part.amount),
    pending: true,
  }));
  await insertAll(context.db, 'ar_receipt_part', rows);
  return postUnlessBatched(context, receipt);
}

/** Keeps money that no customer owed in its batch, or posts it. */
export async function enterMiscCash(context: Context, given: NewMiscCash): Promise<Receipt> {
  const distributed = sumOf(given.lines, ({ amount }) => amount);
  const amount = given.amount ?? distributed;
  if (amount.lte(0)) refuse('out-of-range', 'The amount must be above zero.', 'amount');
  if (!amount.eq(distributed))
    refuse(
      'unbalanced',
      `The lines come to ${formatMoney(distributed)}, not ${formatMoney(amount)}. Make them equal.`,
      'lines',
    );
  const receipt = await saveHeading(context, given, { payer: given.payer, amount: toCents(amount), on_account: 0 });
  const rows = (await toPending(context, given.lines)).map((line) => ({ ...line, receipt }));
  await insertAll(context.db, 'ar_misc_line', rows);
  return postUnlessBatched(context, receipt);
}
