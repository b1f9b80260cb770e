import { businessForm } from '../../../values/business-form.ts';
import { type Decimal, fromCents } from '../../../values/decimal.ts';
import { fromQuantity } from '../../inventory/figures.ts';
import { findStock } from '../../inventory/stock.ts';
import { byNumber } from '../../receivables/items.ts';
import { type Context, shownDate } from '../../system/context.ts';
import { lotsToPick } from '../choose-lots.ts';
import { getLine, getOrder, itemOf, shownIn } from '../orders.ts';
import { isShipped, linesOfRelease, ordersOn, type Release } from '../releases.ts';
import {
  addresses,
  backorderRows,
  figures,
  GOODS,
  notesOf,
  type Pages,
  type Rows,
  sender,
  textLines,
  viaName,
} from './parts.ts';

/** A pick ticket goes in bin order. A packing slip has no prices either, and shows what is still to come. */
export async function releasePages(context: Context, release: Release, form: 'pick' | 'packing'): Promise<Pages> {
  const order = await getOrder(context, release.order);
  const picking = form === 'pick';
  const goods: { bin: string; item: string; rows: Rows }[] = [];
  const parts = await linesOfRelease(context, release.release);
  const proposed = picking && !isShipped(release) ? await lotsToPick(context, release, context.today) : [];
  for (const [index, part] of parts.entries()) {
    const line = await getLine(context, part);
    const [item, quantity] = [await itemOf(context, line), fromQuantity(part.quantity)];
    const stock = await findStock(context, item.item, line.warehouse);
    const bin = (picking && (stock?.pick_bin ?? stock?.bin)) || '';
    const shown = (some: Decimal): Promise<string> => shownIn(context, item, some, line.unit);
    const lots = part.lots ?? proposed[index] ?? null;
    const named = [item.item, item.description, line.unit ?? item.unit];
    const row = picking
      ? [bin, ...named, await shown(quantity), '________']
      : [
          ...named,
          await shown(fromQuantity(line.ordered)),
          await shown(quantity),
          line.backordered ? await shown(fromQuantity(line.backordered)) : '',
        ];
    goods.push({ bin, item: picking ? item.item : '', rows: [row, ...notesOf(line, item, 'P', lots)] });
  }
  goods.sort((a, b) => Number(!a.bin) - Number(!b.bin) || byNumber(a.bin, b.bin) || a.item.localeCompare(b.item));
  const { billed, shipped } = await addresses(context, order);
  const orders = await ordersOn(context, release);
  const waiting = picking
    ? []
    : await backorderRows(
        context,
        order.order,
        parts.filter((part) => part.order === order.order).map(({ line }) => line),
      );
  return businessForm({
    title: picking ? 'Pick ticket' : 'Packing slip',
    stamp: (picking ? release.printed : release.packed) ? 'REPRINT' : picking && release.revised ? 'REVISED' : null,
    from: await sender(context),
    particulars: [
      ['Release', release.release],
      ['Date', shownDate(context, release.shipped ?? context.today)],
      ['Account', order.customer],
      ['Warehouse', release.warehouse],
      ['Orders', orders.length > 1 ? orders.join(' ') : null],
    ],
    parties: [
      { label: 'Ship to', lines: shipped },
      { label: 'Sold to', lines: billed },
    ],
    facts: [
      ['Your order', order.po],
      ['Ordered by', order.caller],
      ['Required', shownDate(context, order.required)],
      ['Ship via', await viaName(context, release.ship_via)],
      ['Cartons', release.cartons?.toString()],
      ['Weight', release.weight ? fromCents(release.weight).toFixed() : null],
    ],
    columns: picking
      ? [{ label: 'Bin', kind: 'code' }, ...GOODS, ...figures('Pick', 'Picked')]
      : [...GOODS, ...figures('Ordered', 'Shipped', 'B/O')],
    rows: [...goods.flatMap(({ rows }) => rows), ...waiting, ...(await textLines(context, orders, 'P'))],
    notes: [
      ...(order.instructions ? [order.instructions] : []),
      picking
        ? 'Picked by __________   Packed by __________   Cartons ______   Weight ______'
        : 'Received by ______________________________   Date ______________',
    ],
  });
}
