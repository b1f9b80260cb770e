import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { accounts } from '../ledger/chart.ts';
import { codingText } from '../ledger/coding.ts';
import type { Context, Link } from '../system/context.ts';
import { asKeyed } from './distribution.ts';
import { allHolds } from './holds.ts';
import { matchStory } from './match-history.ts';
import { allPayments, paymentLink, paymentName } from './payments.ts';
import { movementsOf, type Voucher, voucherLines } from './vouchers.ts';

interface StoryRow {
  kind: 'billed' | 'cleared' | 'line' | 'payment' | 'void' | 'cancel' | 'hold' | 'release';
  date: IsoDate;
  reference?: string;
  description: string;
  job?: string | null;
  amount?: Decimal;
  link?: Link;
}

/** What a voucher matched, then its lines, then what has happened to its balance, then its holds. */
export async function voucherStory(context: Context, given: Voucher): Promise<StoryRow[]> {
  const { voucher } = given;
  const rows: StoryRow[] = await matchStory(context, given);
  for (const line of await voucherLines(context, voucher)) {
    const { name } = await accounts.get(await context.forCompany(line.for_company), line.account);
    const link = line.entry ? { program: 'gl.entry', input: { number: line.entry } } : undefined;
    const { date, job, memo } = line;
    rows.push({
      kind: 'line',
      date,
      reference: codingText(asKeyed(line, 1)),
      description: memo ?? name,
      job,
      amount: fromCents(line.amount),
      link,
    });
  }
  for (const { kind, date, amount, discount, payment: id } of await movementsOf(context, voucher)) {
    if (kind === 'voucher') continue;
    const payment = id === null ? undefined : await allPayments(context).where('payment', '=', id).executeTakeFirst();
    const how =
      kind === 'void'
        ? ` voided: ${payment?.void_reason}`
        : discount === 0
          ? ''
          : `, discount ${formatMoney(fromCents(discount))}`;
    const description = payment ? paymentName(payment) + how : 'Cancelled';
    rows.push({
      kind,
      date,
      reference: payment?.number,
      description,
      amount: fromCents(amount),
      link: payment && paymentLink(payment),
    });
  }
  for (const { hold, date, reason, variance, released, released_by, release_reason } of await allHolds(
    context,
    voucher,
  ).execute()) {
    rows.push({
      kind: 'hold',
      date,
      reference: `Hold ${hold}`,
      description: reason,
      amount: variance === null ? undefined : fromCents(variance),
    });
    if (released)
      rows.push({
        kind: 'release',
        date: released,
        reference: `Hold ${hold}`,
        description: `Released by ${released_by}: ${release_reason}`,
      });
  }
  return rows;
}
