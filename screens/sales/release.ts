import { formatQuantity, fromQuantity } from '../../src/books/inventory/figures.ts';
import type { Item } from '../../src/books/inventory/items.ts';
import { checkOpen, findLine, getOrder, type Order } from '../../src/books/sales/orders.ts';
import { releasable, releaseByHand } from '../../src/books/sales/release-by-hand.ts';
import { freeStock } from '../../src/books/sales/reserve.ts';
import type { Context } from '../../src/books/system/context.ts';
import { date, entry, flag, today, whole } from '../../src/dsl/index.ts';
import { listed } from '../../src/values/text.ts';
import { itemField, stockQuantity } from '../inventory/fields.ts';
import { rare } from '../receivables/fields.ts';
import { creditField, lostSaleField, orderFieldOf } from './fields.ts';

const lineOn = (
  { header, item, line }: { header: { order: Order }; item: Item; line: number | null },
  context: Context,
) => findLine(context, header.order.order, item.item, line);

export default entry({
  help: "Releases an order's backorders from free stock, whatever their priority, or cancels them.",
  fields: {
    order: orderFieldOf('open')({ check: checkOpen }),
    date: date({ rare: true, default: today, help: "The release's date, as of which credit is tested." }),
    reason: lostSaleField(),
    credit: creditField(),
  },
  lines: {
    item: itemField(),
    quantity: stockQuantity({ min: 0, label: 'Release', width: 7, help: 'Stock units to put in pick.' }),
    substitute: itemField({ ...rare, width: 10, help: 'An item to send in its place.' }),
    cancel: flag({ rare: true, help: 'Y cancels the rest of the backorder as a lost sale.' }),
    line: whole({ optional: true, hidden: true, help: 'Its line on the order, where an item is on several.' }),
  },
  usualLines: {
    follows: ['order'],
    lines: ({ order }, context) => releasable(context, order),
  },
  lineShown: {
    Description: { after: 'item', value: ({ item }) => item.description },
    'B/O': {
      after: 'item',
      width: 6,
      figure: true,
      value: async (line, context) => {
        const waiting = await lineOn(line, context);
        return waiting && formatQuantity(fromQuantity(waiting.backordered));
      },
    },
    Free: {
      after: 'item',
      width: 6,
      figure: true,
      async value(line, context) {
        const warehouse = (await lineOn(line, context))?.warehouse ?? line.header.order.ship_from;
        const free = await freeStock(context, line.substitute ?? line.item, warehouse);
        return free && formatQuantity(free);
      },
    },
  },
  keying: { preset: true, changes: ['quantity', 'substitute', 'cancel'] },
  async accept(context, { order, date, reason, credit, lines }) {
    const releases = await releaseByHand(context, order, lines, { date, reason: reason.reason }, credit);
    const { status, hold } = await getOrder(context, order.order);
    const made =
      releases.length > 0
        ? `released on ${listed(releases, 'and')}${hold ? ', on credit hold' : ''}`
        : `has nothing released, and is ${status}`;
    return {
      message: `Order ${order.order} ${made}.`,
      record: `order ${order.order}`,
      result: { number: releases[0] ?? null, releases, status },
    };
  },
});
