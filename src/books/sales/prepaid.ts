import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { shipmentTotals, stillToBill, usualFreight } from './figure-bill.ts';
import { itemOf, linesOfOrder, type Order, unshipped, valueOfPart } from './orders.ts';

/** Whether an order's deposits cover all that it has still to be billed, with freight, charges and tax. */
export async function isPrepaid(context: Context, order: Order, date: IsoDate): Promise<boolean> {
  const earmarked = await context.db
    .selectFrom('ar_item')
    .select(total('open').as('open'))
    .where((where) => where.and({ company: context.company, earmark_order: order.order }))
    .executeTakeFirst();
  const deposits = fromCents(earmarked?.open).neg();
  if (deposits.isZero()) return false;
  const sold = [];
  for (const line of (await linesOfOrder(context, order.order)).filter(({ is_open }) => is_open)) {
    const quantity = unshipped(line).plus(fromQuantity(line.shipped)).minus(fromQuantity(line.billed));
    const [item, extension] = [await itemOf(context, line), await valueOfPart(context, line, quantity)];
    sold.push({ item, quantity, extension, taxable: line.taxable });
  }
  const [customer, left] = [await customers.get(context, order.customer), await stillToBill(context, order)];
  const freight = left.freight ?? (await usualFreight(context, customer, sold, ZERO));
  const head = { ...order, ...left, freight, trade: fromCents(order.trade_discount) };
  return deposits.gte((await shipmentTotals(context, customer, date, sold, head)).total);
}
