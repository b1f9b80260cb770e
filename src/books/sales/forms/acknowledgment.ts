import { businessForm } from '../../../values/business-form.ts';
import { type Decimal, fromCents, sumOf } from '../../../values/decimal.ts';
import { formatMoney } from '../../../values/format-number.ts';
import { fromQuantity } from '../../inventory/figures.ts';
import { type Context, shownDate } from '../../system/context.ts';
import { itemOf, linesOfOrder, type Order, shownIn, valueOfPart } from '../orders.ts';
import {
  addresses,
  commentOn,
  discountNote,
  figures,
  GOODS,
  notesOf,
  type Pages,
  pricePer,
  type Rows,
  sender,
  termsName,
  unlessZero,
  viaName,
} from './parts.ts';

export async function acknowledgmentPages(context: Context, order: Order): Promise<Pages> {
  const rows: Rows = [];
  const amounts: Decimal[] = [];
  for (const line of await linesOfOrder(context, order.order)) {
    const quantity = fromQuantity(line.ordered).minus(fromQuantity(line.cancelled));
    if (!line.item) rows.push(...commentOn(line, 'I'));
    if (quantity.isZero()) continue;
    const [item, amount] = [await itemOf(context, line), await valueOfPart(context, line, quantity)];
    const waiting = line.backordered ? await shownIn(context, item, fromQuantity(line.backordered), line.unit) : '';
    amounts.push(amount);
    rows.push(
      [
        item.item,
        item.description,
        line.unit ?? item.unit,
        await shownIn(context, item, quantity, line.unit),
        waiting,
        pricePer(line, item),
        formatMoney(amount),
      ],
      ...notesOf(line, item, 'I', null),
      ...discountNote(line),
    );
  }
  const [{ billed, shipped }, goods] = [await addresses(context, order), sumOf(amounts, (amount) => amount)];
  return businessForm({
    title: 'Acknowledgment',
    stamp: order.acknowledged ? 'REPRINT' : null,
    from: await sender(context),
    particulars: [
      ['Order', order.order],
      ['Date', shownDate(context, order.date)],
      ['Account', order.customer],
    ],
    parties: [
      { label: 'Sold to', lines: billed },
      { label: 'Ship to', lines: shipped },
    ],
    facts: [
      ['Your order', order.po],
      ['Required', shownDate(context, order.required)],
      ['Ship via', await viaName(context, order.ship_via)],
      ['Terms', await termsName(context, order.terms)],
    ],
    columns: [...GOODS, ...figures('Ordered', 'B/O', 'Price', 'Amount')],
    rows,
    totals: [
      ['Goods', formatMoney(goods)],
      ['Discount', unlessZero(fromCents(order.value).minus(goods))],
      ['Order value', formatMoney(fromCents(order.value))],
    ],
    notes: ['This is not an invoice. Freight, charges and tax are added on shipping.'],
  });
}
