import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { shipmentTotals, stillToBill, usualFreight } from './figure-bill.ts';
import { itemOf, linesOfOrder, notBelowZero, type Order, unshipped, valueOfPart } from './orders.ts';

async function depositsOn(context: Context, order: Order): Promise<Decimal> {
  const earmarked = await context.db
    .selectFrom('ar_item')
    .select(total('open').as('open'))
    .where((where) => where.and({ company: context.company, earmark_order: order.order }))
    .executeTakeFirst();
  return fromCents(earmarked?.open).neg();
}

/** All that an order has still to be billed, with freight, charges and tax. */
async function unbilledTotal(context: Context, order: Order, date: IsoDate): Promise<Decimal> {
  const sold = [];
  for (const line of (await linesOfOrder(context, order.order)).filter(({ is_open }) => is_open)) {
    const quantity = unshipped(line).plus(fromQuantity(line.shipped)).minus(fromQuantity(line.billed));
    const [item, extension] = [await itemOf(context, line), await valueOfPart(context, line, quantity)];
    sold.push({ item, quantity, extension, taxable: line.taxable });
  }
  const [customer, left] = [await customers.get(context, order.customer), await stillToBill(context, order)];
  const freight = left.freight ?? (await usualFreight(context, customer, sold, ZERO));
  const head = { ...order, ...left, freight, trade: fromCents(order.trade_discount) };
  return (await shipmentTotals(context, customer, date, sold, head)).total;
}

/** What an order's deposits do not yet cover. */
export const stillToPay = async (context: Context, order: Order, date: IsoDate): Promise<Decimal> =>
  notBelowZero((await unbilledTotal(context, order, date)).minus(await depositsOn(context, order)));

export const isPrepaid = async (context: Context, order: Order, date: IsoDate): Promise<boolean> =>
  (await depositsOn(context, order)).gt(0) && (await stillToPay(context, order, date)).isZero();
