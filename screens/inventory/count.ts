import { enterCounts, findTicket, sheetTickets } from '../../src/books/inventory/count-tickets.ts';
import type { Count } from '../../src/books/inventory/counts.ts';
import { fromQuantity } from '../../src/books/inventory/figures.ts';
import { checkStocked, isTracked } from '../../src/books/inventory/items.ts';
import { inStockUnits } from '../../src/books/inventory/units.ts';
import type { Context } from '../../src/books/system/context.ts';
import { code, entry, flag, whole } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { countField, countUnderWay } from './document-fields.ts';
import { itemField, quantityField } from './fields.ts';
import { binDetail, describedItem } from './goods-lines.ts';

type OnTicket = { ticket: number | null; header: { count: Count } };

const ticketOn = async ({ ticket, header }: OnTicket, context: Context) =>
  ticket === null ? undefined : findTicket(context, header.count.count, ticket);

export default entry({
  help: 'Records what was counted, a sheet or a ticket at a time. Enter skips a line and 0 counts none. A ticket keyed again replaces its count.',
  fields: {
    count: countField('frozen')({ sticky: true }),
    sheet: whole({
      optional: true,
      help: "Brings up that sheet's lines; blank to key tickets. Sheet 0 is the spare tickets.",
    }),
  },
  lines: {
    ticket: whole({
      optional: true,
      min: 1,
      width: 6,
      help: "The ticket's number. One that is not on the sheets is a spare.",
    }),
    item: itemField({ check: checkStocked }),
    lot: code({ optional: true, detail: true, label: 'Lot or serial' }),
    bin: binDetail,
    quantity: quantityField({
      optional: true,
      label: 'Counted',
      aliases: ['Quantity'],
      help: 'Enter skips the line, and 0 counts none.',
    }),
    recount: flag({
      rare: true,
      help: 'Y if this was counted just now. The book is refreshed and its other tickets are dropped.',
    }),
  },
  usualLines: {
    follows: ['count', 'sheet'],
    async lines({ count, sheet }, context) {
      const tickets = sheet === null ? [] : await sheetTickets(context, count, sheet);
      return tickets.map(({ ticket, quantity }) => ({
        ticket,
        quantity: quantity === null ? '' : fromQuantity(quantity).toFixed(),
      }));
    },
  },
  rules: {
    count: countUnderWay,
    sheet: {
      check: async (sheet, { count }, context) =>
        (await sheetTickets(context, count, sheet)).length > 0 ||
        refuse('not-found', `Count ${count.count} has no sheet ${sheet}.`),
    },
  },
  lineRules: {
    ticket: { passOver: ({ ticket }) => ticket !== null },
    item: {
      default: async (line, context) => (await ticketOn(line, context))?.item,
      passOver: ({ item }) => Boolean(item),
    },
    lot: {
      when: ({ item }) => isTracked(item),
      needed: () => true,
      default: async (line, context) => (await ticketOn(line, context))?.lot,
    },
    bin: { default: async (line, context) => (await ticketOn(line, context))?.bin },
    quantity: { check: (keyed, { item }, context) => inStockUnits(context, item, keyed) },
  },
  lineShown: {
    Description: describedItem,
    Lot: { after: 'item', width: 10, value: ({ lot }) => lot },
    Unit: { after: 'quantity', width: 4, value: ({ item }) => item.unit },
  },
  async accept(context, { count, lines }) {
    const tickets = [];
    for (const line of lines)
      tickets.push({ ...line, quantity: line.quantity && (await inStockUnits(context, line.item, line.quantity)) });
    const entered = await enterCounts(context, count, tickets);
    const number = count.count;
    return {
      message: `${counted(entered, 'ticket')} entered in count ${number}.`,
      record: `count ${number}`,
      event: 'change',
      result: { number, tickets: entered },
    };
  },
});
