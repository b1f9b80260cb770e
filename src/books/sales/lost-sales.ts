import { insertAll, type Row } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { toQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { getOrder, type OrderLine, shiftLine, valueOfPart } from './orders.ts';
import { type Buyer, candidatesFor, extensionOf, winningPrice } from './pricing.ts';

export interface Loss {
  date: IsoDate;
  /** None where the customer's own rule, or a discontinued item, cancelled it. */
  reason: string | null;
}

async function logLostSale(
  context: Context,
  lost: Loss & Pick<Row<'oe_lost_sale'>, 'customer' | 'order' | 'item' | 'warehouse'>,
  quantity: Decimal,
  value: Decimal,
): Promise<void> {
  const event = await nextCount(context, 'lost sale');
  const { company, operator } = context;
  await insertAll(context.db, 'oe_lost_sale', [
    { ...lost, company, event, operator: operator.operator, quantity: toQuantity(quantity), value: toCents(value) },
  ]);
}

/** Cancels a quantity as a lost sale, out of one part of the line or out of new demand. */
export async function loseSale(
  context: Context,
  line: OrderLine,
  quantity: Decimal,
  { date, reason }: Loss,
  from?: 'backordered' | 'in_pick',
): Promise<void> {
  if (quantity.isZero()) return;
  await shiftLine(context, line, { cancelled: quantity, ...(from && { [from]: quantity.neg() }) });
  const { order, customer } = await getOrder(context, line.order);
  const lost = { date, reason, order, customer, item: line.item ?? '', warehouse: line.warehouse };
  await logLostSale(context, lost, quantity, await valueOfPart(context, line, quantity));
}

/** Logs demand that never became an order line, at the price that it would have had. Gives that value. */
export async function loseInquiry(
  context: Context,
  buyer: Buyer,
  item: Item,
  quantity: Decimal,
  reason: string,
): Promise<Decimal> {
  if (quantity.lte(0)) refuse('out-of-range', 'The quantity must be above zero.', 'quantity');
  const priced = winningPrice(await candidatesFor(context, buyer, item), quantity);
  const value = await extensionOf(context, item, quantity, priced?.price ?? ZERO, ZERO);
  const { date, warehouse } = buyer;
  const lost = { date, reason, customer: buyer.customer.customer || null, order: null, item: item.item, warehouse };
  await logLostSale(context, lost, quantity, value);
  return value;
}
