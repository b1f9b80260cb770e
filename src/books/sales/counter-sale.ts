import { type Decimal, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { refuse } from '../../values/refusal.ts';
import { getItem, type Item as Receivable } from '../receivables/items.ts';
import type { Context } from '../system/context.ts';
import { type CreditAnswer, checkCredit } from './credit-check.ts';
import { linesOfOrder, type Order } from './orders.ts';
import { releasesOf } from './releases.ts';
import { backorderAll, type KeyedOrder, saveOrder } from './save-order.ts';
import { settleOrder } from './settle-order.ts';
import { asPicked, shipRelease, totalToShip } from './ship.ts';
import { type Paying, payInvoice, settleTenders, takeDeposit } from './tenders.ts';

interface CounterSale {
  order: Order;
  invoice?: Receivable;
  change: Decimal;
}

/** Enters, ships, bills and takes payment at once. */
export async function sellAtCounter(
  context: Context,
  keyed: KeyedOrder,
  paying: Paying,
  answer: CreditAnswer | null,
): Promise<CounterSale> {
  const { customer } = keyed;
  const { date } = paying;
  const { order } = await saveOrder(context, keyed);
  const [release] = (await releasesOf(context, order.order)).filter(({ status }) => status === 'O');
  const total = release ? await totalToShip(context, order, release, date) : ZERO;
  const { due, change } = release ? settleTenders(paying.tenders, total) : { due: ZERO, change: ZERO };
  if (customer.cash_customer && due.gt(0))
    refuse('unpaid', `A cash customer pays in full, and ${formatMoney(due)} is still due.`, 'tenders');
  const passed = await checkCredit(
    context,
    order,
    { at: 'counter', date, paidInFull: release !== undefined && due.isZero() },
    answer,
  );
  if (!passed || !release) {
    await backorderAll(context, order.order);
    await takeDeposit(context, order, paying);
    return { order: await settleOrder(context, order.order), change: ZERO };
  }
  if ((await linesOfOrder(context, order.order)).some(({ margin_hold }) => margin_hold))
    context.override('PRICE', 'A line is outside the margin limits.');
  const { invoice } = await shipRelease(context, release, {
    date,
    lines: await asPicked(context, release.release),
    head: {},
    cleared: true,
  });
  if (invoice) await payInvoice(context, invoice, paying);
  return {
    order: await settleOrder(context, order.order),
    invoice: invoice && (await getItem(context, invoice.item)),
    change,
  };
}
