import { rowsWith } from '../../store/tables.ts';
import { type Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { fromCost, fromQuantity } from '../inventory/figures.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { billLinesOf, type Sold, shipmentTotals, type Totals, usualFreight } from './figure-bill.ts';
import { priceLine } from './figure-line.ts';
import { getOrder } from './orders.ts';
import { extensionOf } from './pricing.ts';
import type { Release } from './releases.ts';
import type { Shipping } from './ship.ts';

/** What a release has of an item: at that place, or else first. */
export async function pickedOn(
  { db, company, connection }: Context,
  { release }: Release,
  item: string,
  place: number | null,
): Promise<{ unit: string | null; quantity: Decimal } | undefined> {
  const parts = await connection.remember('oe_release_line', `${company} ${release}`, () =>
    db
      .selectFrom('oe_release_line')
      .select(['order', 'line', 'quantity'])
      .where((where) => where.and({ company, release }))
      .orderBy('order')
      .orderBy('line')
      .execute(),
  );
  for (const { order, line, quantity } of place ? parts.slice(place - 1, place) : parts) {
    const ordered = await connection.remember('oe_line', `${company} ${order}`, async () => {
      const rows = await rowsWith(db, 'oe_line', { company, order });
      return new Map(rows.map((row) => [row.line, row]));
    });
    const found = ordered.get(line);
    if (found?.item === item) return { unit: found.unit, quantity: fromQuantity(quantity) };
  }
  return undefined;
}

/** What a shipment would be billed as it stands on the screen. */
export async function previewShipment(
  context: Context,
  release: Release,
  { date, head, lines }: Shipping,
): Promise<Totals> {
  const order = await getOrder(context, release.order);
  const customer = await customers.get(context, order.customer);
  const picked = await billLinesOf(context, release.release);
  const sold: Sold[] = [];
  for (const one of lines) {
    const { item, place } = one;
    const pick = place ? picked[place - 1] : undefined;
    const own = pick?.item.item === item.item ? pick : undefined;
    const quantity =
      own?.line.bill_as_ordered && one.quantity.gt(0)
        ? fromQuantity(own.part.quantity).plus(fromQuantity(own.line.backordered))
        : one.quantity;
    const price = own
      ? fromCost(own.line.price)
      : (await priceLine(context, { ...order, customer }, { ...one, level: null }))?.price;
    sold.push({
      item,
      taxable: own?.taxable ?? null,
      extension: await extensionOf(context, item, quantity, price ?? ZERO, fromCents(own?.line.discount_percent)),
    });
  }
  const own = { ...release, ...head };
  const freight =
    own.freight === null
      ? await usualFreight(context, customer, lines, fromCents(own.actual_freight))
      : fromCents(own.freight);
  return shipmentTotals(context, customer, date, sold, {
    ...own,
    freight,
    charge: fromCents(own.charge),
    trade: fromCents(own.trade_discount),
    allowance: fromCents(own.discount_amount),
  });
}
