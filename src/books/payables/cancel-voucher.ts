import { type IsoDate, laterOf } from '../../values/date.ts';
import { fromCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { mirrorEntry } from '../ledger/reverse-entry.ts';
import { type Context, shownDate } from '../system/context.ts';
import { endLines } from './distribution.ts';
import { holdsOn, releaseHold } from './holds.ts';
import { checkNotProposed } from './proposals.ts';
import { unmatch } from './unmatch.ts';
import { allVouchers, changeVoucherRow, getVoucher, move, movementsOf, type Voucher, voucherLink } from './vouchers.ts';

/** An advance and its credit stand or fall together. */
async function familyOf(context: Context, voucher: Voucher): Promise<Voucher[]> {
  const first = voucher.advance ? await getVoucher(context, voucher.advance) : voucher;
  return [first, ...(await allVouchers(context).where('advance', '=', first.voucher).execute())];
}

const linesEver = ({ db, company }: Context, voucher: string) =>
  db
    .selectFrom('ap_voucher_line')
    .select(['date', 'entry'])
    .where((where) => where.and({ company, voucher }))
    .orderBy('line')
    .execute();

export async function checkCancellable(context: Context, given: Voucher): Promise<void> {
  for (const { voucher, cancelled, open, gross } of await familyOf(context, given)) {
    if (cancelled) refuse('already-cancelled', `Voucher ${voucher} was cancelled on ${shownDate(context, cancelled)}.`);
    if (open !== gross) refuse('paid', `Voucher ${voucher} has a payment or application. Void that in 5.2.7 first.`);
    await checkNotProposed(context, voucher);
  }
}

/** The last day on which anything was posted to it. */
export async function lastPosting(context: Context, given: Voucher): Promise<IsoDate> {
  const dates = [given.date];
  for (const { voucher } of await familyOf(context, given)) {
    dates.push(
      ...[...(await movementsOf(context, voucher)), ...(await linesEver(context, voucher))].map(({ date }) => date),
    );
  }
  return dates.reduce(laterOf);
}

export async function cancelVoucher(context: Context, given: Voucher, date: IsoDate, reason: string): Promise<void> {
  await checkCancellable(context, given);
  const last = await lastPosting(context, given);
  if (date < last)
    refuse('invalid', `It was last posted to on ${shownDate(context, last)}. Use that date or a later one.`, 'date');
  await checkPostingDate(context, date, ['AP'], { opening: given.origin === 'opening' });
  for (const member of await familyOf(context, given)) {
    const { voucher, entry, gross } = member;
    // Its reclassifications are reversed with it.
    for (const number of new Set([entry, ...(await linesEver(context, voucher)).map((line) => line.entry)])) {
      if (number)
        await mirrorEntry(context, number, {
          date,
          description: `Voucher ${voucher} cancelled: ${reason}`,
          document: voucherLink(voucher),
        });
    }
    await move(context, voucher, { date, kind: 'cancel', amount: fromCents(gross).neg() });
    await changeVoucherRow(context, voucher).set({ cancelled: date }).execute();
    await unmatch(context, member, date);
    await endLines(context, voucher, date);
    for (const hold of await holdsOn(context, voucher)) await releaseHold(context, voucher, hold, 'Cancelled');
  }
}
