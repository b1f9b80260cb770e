import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { parseNumber } from '../../values/parse-number.ts';
import { refuse } from '../../values/refusal.ts';
import { DISCOUNT, type PayMethod, payMethods } from '../receivables/codes.ts';
import { enterReceipt } from '../receivables/enter-receipt.ts';
import type { Item as Receivable } from '../receivables/items.ts';
import { parseDeductions } from '../receivables/settle-line.ts';
import type { Context } from '../system/context.ts';
import { notBelowZero, type Order } from './orders.ts';
import { stillToPay } from './prepaid.ts';

/** With no amount it is all that is left to pay. */
export interface KeyedTender {
  method: PayMethod;
  amount?: Decimal;
}

export interface Paying {
  tenders: readonly KeyedTender[] | null;
  date: IsoDate;
  check: string | null;
  approval: string | null;
  last_four: string | null;
}

/** Reads `CASH 20 CARD`. An amount alone is cash. */
export async function parseTenders(typed: string, context: Context): Promise<KeyedTender[]> {
  const tenders: KeyedTender[] = [];
  for (const word of typed.toUpperCase().split(/\s+/).filter(Boolean)) {
    const isAmount = /^[-$\d.]/.test(word);
    if (!isAmount || tenders.length === 0)
      tenders.push({ method: await payMethods.getActive(context, isAmount ? 'CASH' : word) });
    const last = tenders.at(-1);
    if (!isAmount || !last) continue;
    if (last.amount) refuse('invalid', `Name the method of ${word}, as in CASH 20 CARD 5.`);
    last.amount = parseNumber(word, 2);
    if (last.amount.lte(0)) refuse('out-of-range', 'A tender must be above zero.');
  }
  if (tenders.filter(({ amount }) => !amount).length > 1)
    refuse('required', 'Only one tender may be left without an amount.');
  return tenders;
}

export const tendersText = (tenders: readonly KeyedTender[]): string =>
  tenders.map(({ method, amount }) => (amount ? `${method.method} ${amount.toFixed(2)}` : method.method)).join(' ');

/** What each tender pays of a total, and the change, which only cash gives. */
export function settleTenders(
  tenders: readonly KeyedTender[] | null,
  total: Decimal,
): { paid: Required<KeyedTender>[]; change: Decimal; due: Decimal } {
  const keyed = sumOf(tenders ?? [], ({ amount }) => amount);
  const change = notBelowZero(keyed.minus(total));
  let owed = change;
  const paid = (tenders ?? []).map(({ method, amount = notBelowZero(total.minus(keyed)) }) => {
    const back = method.class === 'cash' ? Decimal.min(owed, amount) : ZERO;
    owed = owed.minus(back);
    return { method, amount: amount.minus(back) };
  });
  if (owed.gt(0))
    refuse('out-of-range', `That is over the total of ${formatMoney(total)}, and only cash gives change.`, 'tenders');
  return {
    paid: paid.filter(({ amount }) => amount.gt(0)),
    change,
    due: total.minus(sumOf(paid, ({ amount }) => amount)),
  };
}

const receiptOf = (customer: string, method: PayMethod, { date, check, approval, last_four }: Paying) => ({
  customer,
  date,
  method: method.method,
  counter: true,
  check: method.class === 'check' ? check : null,
  ...(method.class === 'card' && { approval, last_four }),
});

/** A tender with no amount pays what is still to be billed and is not yet covered. */
export async function takeDeposit(context: Context, order: Order, paying: Paying): Promise<void> {
  if (!paying.tenders) return;
  const total = await stillToPay(context, order, paying.date);
  const keyed = sumOf(paying.tenders, ({ amount }) => amount);
  for (const { method, amount } of settleTenders(paying.tenders, Decimal.max(total, keyed)).paid) {
    await enterReceipt(context, {
      ...receiptOf(order.customer, method, paying),
      on_account: amount,
      earmark_order: order.order,
    });
  }
}

/** Pays an invoice at the counter, with no terms discount. */
export async function payInvoice(context: Context, invoice: Receivable, paying: Paying): Promise<void> {
  const deductions = parseDeductions(`${DISCOUNT} 0`);
  let open = fromCents(invoice.open);
  for (const { method, amount } of settleTenders(paying.tenders, fromCents(invoice.total)).paid) {
    // A balance-forward customer's older credits may already have paid some of it.
    const applied = Decimal.min(open, amount);
    const lines = applied.isZero() ? [] : [{ invoice: invoice.item, amount: applied, deductions }];
    await enterReceipt(context, {
      ...receiptOf(invoice.sold_to, method, paying),
      lines,
      on_account: amount.minus(applied),
    });
    open = open.minus(applied);
  }
}
