import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { companyContext } from '../ledger/coding.ts';
import { checkNotControl } from '../ledger/control.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { postIfAny } from '../ledger/post-entry.ts';
import { undistributed } from '../ledger/undistributed.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { type Context, shownDate } from '../system/context.ts';
import { requireAction } from '../system/rights.ts';
import { takeNumber } from '../system/series.ts';
import { checkOwner, type PettyBatch, removeUnposted, type Unposted, unpostedIn } from './batches.ts';
import { addDocument, documentLink, nextSequence, SOURCE, standing, writeLines } from './documents.ts';
import { type Fund, fundAccount, fundBalance } from './funds.ts';

/** A slip as it is keyed. A negative amount is cash paid back into the box. */
export interface Slip {
  slip: string | null;
  slip_date: IsoDate;
  amount: Decimal;
  recipient: string | null;
  payee: string;
  check_number: string | null;
  comments: string | null;
  lines: readonly NewLine[];
}

/** One more than the last slip keyed for the fund, keeping any letters and zeros before the number. */
export async function nextSlip(context: Context, fund: string): Promise<string | undefined> {
  const posted = standing(context).where((where) => where.and({ fund, kind: 'voucher' }));
  const last = [
    await posted.where('slip', 'is not', null).orderBy('sequence', 'desc').limit(1).executeTakeFirst(),
    await unpostedIn(context, fund)
      .where('slip', 'is not', null)
      .orderBy('sequence', 'desc')
      .limit(1)
      .executeTakeFirst(),
  ].sort((a, b) => (b?.sequence ?? 0) - (a?.sequence ?? 0))[0];
  const [, lead, digits] = /^(.*?)(\d+)$/.exec(last?.slip ?? '0') ?? [];
  return digits && lead + String(BigInt(digits) + 1n).padStart(digits.length, '0');
}

export async function warnIfRepeated(context: Context, fund: string, slip: string, own: string | null): Promise<void> {
  const waiting = unpostedIn(context, fund).where('number', '<>', own ?? '');
  const posted = standing(context).where('fund', '=', fund);
  const other =
    (await waiting.where('slip', '=', slip).executeTakeFirst()) ??
    (await posted.where('slip', '=', slip).executeTakeFirst());
  if (other) context.warn('duplicate', `Slip ${slip} of fund ${fund} is already on voucher ${other.number}.`, 'slip');
}

/** A slip may be older than its batch's period, but not later. */
export async function checkSlipDate(context: Context, date: IsoDate, period: string | null): Promise<unknown> {
  if (!period) return checkPostingDate(context, date, ['BANK']);
  const { end } = (await calendarOf(context)).named(period);
  if (date > end) refuse('invalid', `The batch is for ${period}. Use ${shownDate(context, end)} or earlier.`, 'date');
}

export async function checkLines(context: Context, lines: readonly NewLine[]): Promise<void> {
  for (const [index, { company, account, amount }] of lines.entries()) {
    if (amount.isZero())
      refuse('invalid', 'A line needs an amount. Give one or delete it.', lineField(index, 'amount'));
    const there = await companyContext(context, company);
    await blaming(lineField(index, 'account'), () => checkNotControl(there, account, { bank: false }));
  }
}

async function checkSlip(context: Context, fund: Fund, slip: Slip, old?: Unposted): Promise<void> {
  const { amount, lines } = slip;
  if (amount.isZero()) refuse('invalid', 'A voucher needs an amount. Negative is cash paid back in.', 'amount');
  const left = undistributed(amount, lines) ?? ZERO;
  if (!left.isZero())
    refuse('unbalanced', `The lines must add up to ${formatMoney(amount)}; ${formatMoney(left)} is left.`, 'lines');
  await checkLines(context, lines);
  const limit = fromCents(fund.voucher_limit);
  // An amount that was let through once is not asked about again.
  if (!limit.isZero() && amount.gt(Decimal.max(limit, fromCents(old?.amount)))) {
    const message = `${formatMoney(amount)} is above fund ${fund.fund}'s limit of ${formatMoney(limit)}.`;
    context.override('PETTY-LIMIT', message, { field: 'amount' });
  }
}

/** Called once the voucher is kept. Vouchers waiting in batches have left the box too. */
async function warnIfOverdrawn(context: Context, { fund }: Fund, { amount, slip_date }: Slip): Promise<void> {
  const waiting = await unpostedIn(context, fund).clearSelect().select(total('amount').as('cents')).executeTakeFirst();
  const now = (await fundBalance(context, fund)).minus(fromCents(waiting?.cents));
  const lowest = Decimal.min(now, await fundBalance(context, fund, slip_date));
  if (amount.gt(0) && lowest.lt(0))
    context.warn('overdrawn', `This leaves fund ${fund} at ${formatMoney(lowest)}.`, 'amount');
}

/** Posts a voucher by itself, and gives its number. */
export async function postVoucher(context: Context, fund: Fund, slip: Slip): Promise<string> {
  const { amount, lines, ...keyed } = slip;
  requireAction(context, 'post');
  await checkSlip(context, fund, slip);
  const [date, number] = [slip.slip_date, await takeNumber(context, 'PETTY-CASH')];
  const entry = await postIfAny(context, {
    date,
    source: SOURCE,
    reference: number,
    description: `Petty cash, ${slip.payee}`,
    document: documentLink(number),
    lines: [...lines.map((line, formLine) => ({ ...line, formLine })), { ...fundAccount(fund), amount: amount.neg() }],
  });
  const posted = { number, fund: fund.fund, date, cash: amount.neg(), entry: entry?.number };
  await addDocument(context, { ...keyed, ...posted, kind: 'voucher' }, lines);
  await warnIfOverdrawn(context, fund, slip);
  return number;
}

/** Keeps a voucher in a batch, in the place of `old` if it was in one already, and gives its number. */
export async function saveInBatch(
  context: Context,
  fund: Fund,
  batch: PettyBatch,
  slip: Slip,
  old?: Unposted,
): Promise<string> {
  const { amount, lines, ...keyed } = slip;
  if (batch.fund !== fund.fund) refuse('invalid', `Batch ${batch.batch} is for fund ${batch.fund}.`, 'fund');
  const { start } = (await calendarOf(context)).named(batch.period);
  await checkPostingDate(context, start, ['BANK']);
  await checkSlipDate(context, slip.slip_date, batch.period);
  checkOwner(context, batch);
  await checkSlip(context, fund, slip, old);
  if (old) await removeUnposted(context, old);
  const number = old?.number ?? (await takeNumber(context, 'PETTY-CASH'));
  const sequence = old?.sequence ?? (await nextSequence(context));
  await context.db
    .insertInto('pc_unposted')
    .values({ ...keyed, company: context.company, sequence, number, batch: batch.batch, amount: toCents(amount) })
    .execute();
  await writeLines(context, 'pc_unposted_line', sequence, lines);
  await warnIfOverdrawn(context, fund, slip);
  return number;
}
