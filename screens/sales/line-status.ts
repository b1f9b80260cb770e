import { availabilityOf, substitutesFor } from '../../src/books/inventory/availability.ts';
import { formatPrice, formatQuantity, fromCost } from '../../src/books/inventory/figures.ts';
import { isStocked, relatedItems } from '../../src/books/inventory/items.ts';
import { lineMargin } from '../../src/books/sales/figure-line.ts';
import { nextDelivery } from '../../src/books/sales/find-goods.ts';
import { lastSale } from '../../src/books/sales/pricing.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { seesCost } from '../inventory/fields.ts';
import { reservedBy, splitOf } from './line-split.ts';
import { briefOf } from './order-head.ts';
import { type LineScope, stockUnitsOf } from './order-lines.ts';

const joined = (...parts: unknown[]): string => parts.filter(Boolean).join('  ');

/** What the clerk needs with the customer on the phone: stock on one row; price, substitutes and related items on the other. */
async function status(line: LineScope, context: Context): Promise<string[]> {
  const { item, header } = line;
  if (!item) return [];
  const { warehouse } = line.warehouse;
  const stock = isStocked(item) ? await availabilityOf(context, item, warehouse) : undefined;
  const due = stock?.onOrder.gt(0) && (await nextDelivery(context, item.item, warehouse));
  const figures =
    stock &&
    Object.entries({
      'ON HAND': stock.onHand,
      'IN PICK': stock.inPick,
      'B/O': stock.backordered,
      AVAIL: stock.available,
      'ON PO': stock.onOrder,
    });
  const last = await lastSale(context, header.customer.customer, item.item);
  const short = line.quantity ? (await splitOf(line, context)).short.gt(0) : stock?.available.lte(0);
  const others =
    short && header.customer.substitutes
      ? (await substitutesFor(context, item, warehouse)).filter(({ available }) => available?.gt(0))
      : [];
  const per = item.pricing_unit ?? item.unit;
  const related = (await relatedItems(context, item)).map((one) => one.item).join(' ');
  const costed = {
    quantity: await stockUnitsOf(line, context),
    warehouse,
    discount_percent: line.discount_percent,
    cost: line.cost,
  };
  const margin = seesCost(context) && stock && line.price && (await lineMargin(context, item, costed, line.price));
  return [
    joined(
      item.item,
      ...(figures?.map(([label, quantity]) => `${label} ${formatQuantity(quantity)}`) ?? ['NOT STOCKED']),
      due && `DUE ${shownDate(context, due).slice(0, 5)}`,
    ),
    joined(
      others.length > 0 &&
        `/S FOR ${others.map(({ number, available }) => `${number} (${formatQuantity(available ?? ZERO)})`).join(' ')}`,
      last && `LAST PAID ${formatPrice(fromCost(last.price))} ON ${shownDate(context, last.date)}`,
      per !== line.unit && `PRICED PER ${per}`,
      line.discount_percent.gt(0) && `LESS ${line.discount_percent}%`,
      margin && `MARGIN ${margin.toFixed(2)}%`,
      related && `ALSO ${related}`,
    ),
  ];
}

export const keying = {
  alikeBy: 'item',
  brief: briefOf,
  status,
  reserves: reservedBy,
  changes: ['item', 'quantity', 'price'],
};
