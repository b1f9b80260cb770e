import { Decimal, fromCents, percentOf, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { endEarmark } from '../receivables/apply-automatically.ts';
import type { Context } from '../system/context.ts';
import {
  changeOrder,
  getOrder,
  itemOf,
  linesOfOrder,
  notBelowZero,
  type Order,
  type OrderLine,
  valueOfPart,
} from './orders.ts';
import { changeRelease, isInPick, linesOfRelease, releasesOf } from './releases.ts';

/** What some part of each of an order's lines comes to, after its discounts. */
export async function netValue(
  context: Context,
  order: Order,
  lines: readonly OrderLine[],
  partOf: (line: OrderLine) => Decimal,
  allowance: Decimal = fromCents(order.discount_amount),
): Promise<Decimal> {
  let [goods, discountable] = [ZERO, ZERO];
  for (const line of lines) {
    if (!line.item) continue;
    const value = await valueOfPart(context, line, partOf(line));
    goods = goods.plus(value);
    if ((await itemOf(context, line)).discountable) discountable = discountable.plus(value);
  }
  return goods.minus(
    Decimal.min(discountable, percentOf(discountable, fromCents(order.trade_discount)).plus(allowance)),
  );
}

/** Brings an order's value and status, and its releases' statuses, into line with its quantities. */
export async function settleOrder(context: Context, number: string): Promise<Order> {
  const order = await getOrder(context, number);
  const lines = await linesOfOrder(context, number);
  const releases = await releasesOf(context, number);
  const waits = order.ship_complete && lines.some(({ backordered }) => backordered > 0);
  for (const release of releases.filter(isInPick)) {
    const usual = release.status === 'H' ? 'H' : release.printed ? 'P' : waits ? 'W' : 'O';
    const status = (await linesOfRelease(context, release.release)).length === 0 ? 'X' : usual;
    if (status !== release.status) await changeRelease(context, release.release, { status });
  }
  const standing = (line: OrderLine): Decimal => fromQuantity(line.ordered).minus(fromQuantity(line.cancelled));
  const allowed = sumOf(releases, (one) =>
    one.status === 'B' && one.order === number ? fromCents(one.discount_amount) : null,
  );
  const allowance = notBelowZero(fromCents(order.discount_amount).minus(allowed));
  const ended = lines.some(({ shipped }) => shipped > 0) ? 'closed' : 'cancelled';
  const settled = {
    status: lines.some(({ is_open }) => is_open) ? 'open' : ended,
    value: toCents(await netValue(context, order, lines, standing)),
    open_value: toCents(
      await netValue(context, order, lines, (line) => standing(line).minus(fromQuantity(line.billed)), allowance),
    ),
  } as const;
  await changeOrder(context, number, settled);
  if (settled.status !== 'open') await endEarmark(context, number);
  return { ...order, ...settled };
}
