import { type Cancellation, cancellable, cancelOrder } from '../../src/books/purchasing/cancel-order.ts';
import { countedOn } from '../../src/books/purchasing/enter-receipt.ts';
import { inUnitOf, valueOn } from '../../src/books/purchasing/line-figures.ts';
import { checkStatus, getOrderLine, linesOfOrder, type Order } from '../../src/books/purchasing/orders.ts';
import { voidOrder } from '../../src/books/purchasing/save-order.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Listing, listing, process, text, type ValuesOf, whole } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { blaming, refuse } from '../../src/values/refusal.ts';
import { itemField, quantityField, seesCost } from '../inventory/fields.ts';
import { orderField } from './fields.ts';
import { checkSameItem, lineWithItem } from './named-line.ts';
import { orderListing } from './order-listing.ts';
import { orderOutcome } from './order-outcome.ts';

const CANCELLABLE = ['ENTERED', 'OPEN', 'PARTIAL'] as const;

const fields = {
  order: orderField(CANCELLABLE)({ check: (order) => checkStatus(order, CANCELLABLE) }),
  reason: text({ help: 'Why it is cancelled. It prints on the register.' }),
  order_line: whole({ optional: true, min: 1, help: 'Blank cancels all that is open on the order.' }),
  quantity: quantityField({ optional: true, help: "In the line's unit. Blank cancels all that is open on the line." }),
  item: itemField({ optional: true, rare: true, help: 'Names the line by its item.' }),
};

async function chosen(
  context: Context,
  { order, order_line, quantity }: ValuesOf<typeof fields>,
): Promise<Cancellation[]> {
  const only = order_line === null ? undefined : await getOrderLine(context, order.order, order_line);
  const part =
    only && quantity ? await blaming('quantity', () => countedOn(context, only, quantity, only.unit)) : undefined;
  return cancellable(context, order, only, part);
}

const register = (
  context: Context,
  { order, vendor }: Order,
  parts: readonly Cancellation[],
  reason: string,
): Listing =>
  listing({
    heading: [`Cancelled on order ${order} of ${vendor}: ${reason}`],
    columns: {
      line: 'count',
      item: 'code',
      description: 'text',
      quantity: 'decimal',
      unit: { kind: 'code', label: 'UM' },
      value: seesCost(context) && 'sum',
    },
    rows: parts.map(({ line, quantity }) => ({
      ...line,
      quantity: line.type === 'F' ? null : inUnitOf(line, quantity),
      value: valueOn(line, quantity),
    })),
  });

export default process({
  help: 'Cancels what is open on an order, on one line, or part of that. An order that was never issued becomes void.',
  needs: 'change',
  fields,
  rules: {
    order_line: {
      default: async ({ order, item }, context) =>
        item &&
        lineWithItem(`Order ${order.order}`, await linesOfOrder(context, order.order), item, ({ open }) => open > 0),
      async check(line, { order, item }, context) {
        if (!order.issued)
          refuse('wrong-status', `Order ${order.order} has not been issued. Change its lines in 2.1.1.`);
        checkSameItem(line, (await getOrderLine(context, order.order, line)).item, item);
      },
    },
    quantity: { when: ({ order_line }) => order_line !== null },
  },
  preview: async (context, input) =>
    input.order.issued
      ? register(context, input.order, await chosen(context, input), input.reason)
      : orderListing(context, input.order, { first: 'This order was never issued. It becomes void.' }),
  async run(context, input) {
    const { order, reason } = input;
    if (!order.issued) return orderOutcome(await voidOrder(context, order, reason), `is void: ${reason}`);
    const parts = await chosen(context, input);
    const now = await cancelOrder(context, order, parts, reason);
    return {
      ...orderOutcome(
        now,
        `is ${now.status.toLowerCase()}, with ${counted(parts.length, 'line')} cancelled: ${reason}`,
      ),
      event: 'change',
      print: [{ title: 'Cancellation Register', register: register(context, order, parts, reason) }],
    };
  },
});
