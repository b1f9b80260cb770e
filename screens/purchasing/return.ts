import { formatQuantity } from '../../src/books/inventory/figures.ts';
import { isTracked } from '../../src/books/inventory/items.ts';
import { countedOn } from '../../src/books/purchasing/enter-receipt.ts';
import { inUnitOf } from '../../src/books/purchasing/line-figures.ts';
import { getOrderLine } from '../../src/books/purchasing/orders.ts';
import { getReceiptLine, linesOfReceipt, type Receipt } from '../../src/books/purchasing/receipts.ts';
import { checkPosted, lotsReturnable, returnable, returnGoods } from '../../src/books/purchasing/return-goods.ts';
import { returnNote, valueReturned } from '../../src/books/purchasing/return-note.ts';
import type { Context } from '../../src/books/system/context.ts';
import { entry, flag, text, whole } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { quantityField, seesCost, unitField } from '../inventory/fields.ts';
import { lotDetail, posted } from '../inventory/goods-lines.ts';
import { postingDate } from '../ledger/fields.ts';
import { receiptField } from './fields.ts';
import { checkSameItem, lineWithItem } from './named-line.ts';
import { itemOnDocument } from './receipt-lines.ts';

type Named = { header: { receipt: Receipt }; line: number };

/** The receipt's line, and the order's line that it was received against. */
async function bothLines({ header: { receipt }, line }: Named, context: Context) {
  const received = await getReceiptLine(context, receipt.receipt, line);
  return { received, ordered: await getOrderLine(context, receipt.order, received.order_line) };
}

async function linesWithItems(context: Context, { receipt, order }: Receipt) {
  const lines = [];
  for (const line of await linesOfReceipt(context, receipt))
    lines.push({ ...line, item: (await getOrderLine(context, order, line.order_line)).item });
  return lines;
}

export default entry({
  help: 'Sends goods back to the vendor against their receipt, and prints a return note. It also corrects a wrong receipt.',
  fields: {
    receipt: receiptField(1)({ check: checkPosted }),
    date: postingDate('PO'),
    reason: text({ width: 24, help: 'It prints on the return note.' }),
    replace: flag({ help: 'Y reopens the quantity on the order. N asks for a credit.' }),
    authorization: text({ optional: true, rare: true, width: 14, help: "The vendor's return number." }),
  },
  lines: {
    item: itemOnDocument(),
    unit: unitField({ optional: true, rare: true, label: 'UM', aliases: ['Unit'], width: 3 }),
    quantity: quantityField({
      label: 'Return',
      aliases: ['Quantity'],
      help: 'What goes back, or for a charge its amount.',
    }),
    lot: lotDetail,
    line: whole({ hidden: true, min: 1, help: "The receipt's line. Left out, it is found by its item." }),
  },
  usualLines: {
    follows: ['receipt'],
    lines: async ({ receipt }, context) =>
      (await linesWithItems(context, receipt))
        .filter((line) => returnable(line).gt(0))
        .map(({ line, item }) => ({ line, item, quantity: '0' })),
  },
  lineRules: {
    item: { passOver: ({ line }) => line !== null, alsoSets: () => ({ line: undefined, unit: undefined }) },
    line: {
      async default(values, context) {
        const { receipt } = values.header;
        if (!values.item) refuse('required', "Give the item, or the receipt's line.");
        const lines = await linesWithItems(context, receipt);
        const taken = (): number[] => values.above.map(({ line }) => line);
        return lineWithItem(`Receipt ${receipt.receipt}`, lines, values.item, (line) => returnable(line).gt(0), taken);
      },
      check: async (line, values, context) =>
        checkSameItem(line, (await bothLines(values, context)).ordered.item, values.item),
    },
    unit: { default: async (line, context) => (await bothLines(line, context)).received.unit },
    quantity: {
      check: async (quantity, line, context) =>
        countedOn(context, (await bothLines(line, context)).ordered, quantity, line.unit),
    },
    lot: {
      passOver: ({ item, quantity }) => !item || !isTracked(item) || quantity.count.isZero(),
      async default(line, context) {
        const lots = await lotsReturnable(context, (await bothLines(line, context)).received);
        return lots.length === 1 && !line.quantity.count.isZero() ? lots[0]?.lot : null;
      },
    },
  },
  lineShown: {
    Description: {
      after: 'item',
      value: async (line, context) => (await bothLines(line, context)).ordered.description,
    },
    Left: {
      after: 'item',
      width: 8,
      figure: true,
      async value(line, context) {
        const { received } = await bothLines(line, context);
        return formatQuantity(inUnitOf(received, returnable(received)));
      },
    },
  },
  async accept(context, input) {
    const note = await returnGoods(context, input);
    const value = await valueReturned(context, note.number);
    return {
      ...posted(context, 'Return', { number: note.number, value }, ` to ${input.receipt.vendor}`),
      print: [await returnNote(context, note, seesCost(context))],
    };
  },
});
