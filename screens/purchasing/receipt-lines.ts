import { formatQuantity } from '../../src/books/inventory/figures.ts';
import { isTracked } from '../../src/books/inventory/items.ts';
import { quantified } from '../../src/books/inventory/lots.ts';
import { findStock } from '../../src/books/inventory/stock.ts';
import { type KeyedQuantity, plainQuantity } from '../../src/books/inventory/units.ts';
import { countedOn, itemOn, stillToCome } from '../../src/books/purchasing/enter-receipt.ts';
import { inUnitOf, keyedIn } from '../../src/books/purchasing/line-figures.ts';
import { getOrderLine, linesOfOrder, type Order, type OrderLine } from '../../src/books/purchasing/orders.ts';
import { purchasingSettings } from '../../src/books/purchasing/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Around, type Rules, type ValuesOf, whole } from '../../src/dsl/index.ts';
import { Decimal, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { binField, binRule, costField, itemField, quantityField, seesCost, unitField } from '../inventory/fields.ts';
import { expiryDetail, lotDetail } from '../inventory/goods-lines.ts';
import { checkSameItem, lineWithItem } from './named-line.ts';

/** The item of a line that is on another document already, so it will do even if it has gone inactive. */
export function itemOnDocument() {
  const field = itemField({ optional: true, width: 10, help: 'Enter on an empty line ends the lines.' });
  return { ...field, parse: (typed: string, context: Context) => field.parse(typed, context, false) };
}

export const receiptLineFields = {
  item: itemOnDocument(),
  unit: unitField({
    optional: true,
    rare: true,
    label: 'UM',
    aliases: ['Unit'],
    width: 3,
    help: 'Any unit of the item.',
  }),
  quantity: quantityField({
    label: 'Received',
    aliases: ['Quantity'],
    width: 8,
    help: 'What came, or for a charge its amount. 10C receives 10 and cancels the rest.',
  }),
  cancel: quantityField({ optional: true, rare: true, width: 6, help: 'How much of the rest is not to come.' }),
  bin: binField({ optional: true, rare: true, width: 6, help: 'Where it is put.' }),
  lot: lotDetail,
  expiry: expiryDetail,
  price: {
    ...costField({
      optional: true,
      detail: true,
      help: "Blank takes the order's price. Another takes override BUY-PRICE.",
    }),
    asked: (context: Context) => (seesCost(context) ? 'optional' : 'hidden'),
  } as const,
  line: whole({ hidden: true, min: 1, help: "The order's line. Left out, it is found by its item." }),
};

type ReceiptLineInput = ValuesOf<typeof receiptLineFields>;

interface ReceiptHeader {
  order: Order;
  receipt: string | null;
}

type Line = ReceiptLineInput & { header: ReceiptHeader };

const orderedOn = ({ header, line }: Line, context: Context): Promise<OrderLine> =>
  getOrderLine(context, header.order.order, line);

const countOf = async (line: Line, context: Context, quantity = line.quantity): Promise<Decimal> =>
  countedOn(context, await orderedOn(line, context), quantity, line.unit);

/** What is still to come on a line, less so much, as it would be keyed. */
async function restOf(
  line: Pick<Line, 'line' | 'header' | 'unit'>,
  context: Context,
  less = ZERO,
): Promise<KeyedQuantity> {
  const ordered = await getOrderLine(context, line.header.order.order, line.line);
  const rest = Decimal.max(0, (await stillToCome(context, ordered, line.header.receipt)).minus(less));
  const keyed = keyedIn(ordered, rest);
  return line.unit === ordered.unit ? keyed : { ...keyed, unit: ordered.unit };
}

const takesLots = ({ item, quantity }: ReceiptLineInput): boolean =>
  item !== null && isTracked(item) && !(quantity.count.isZero() && quantity.loose.isZero());

export const receiptLineRules: Rules<ReceiptLineInput, ReceiptLineInput & Around<ReceiptHeader, ReceiptLineInput>> = {
  item: {
    passOver: ({ line }) => line !== null,
    alsoSets: () => ({ line: undefined, unit: undefined, bin: undefined }),
  },
  line: {
    async default(values, context) {
      const { item } = values;
      const { order } = values.header.order;
      if (!item) refuse('required', "Give the item, or the order's line.");
      const taken = (): number[] => values.above.map(({ line }) => line);
      return lineWithItem(`Order ${order}`, await linesOfOrder(context, order), item, ({ open }) => open > 0, taken);
    },
    check: async (line, values, context) => checkSameItem(line, (await orderedOn(values, context)).item, values.item),
  },
  unit: { default: async (line, context) => (await orderedOn(line, context)).unit },
  quantity: {
    default: (line, context) => restOf(line, context),
    check: (_, line, context) => countOf(line, context),
    async alsoSets(line, context) {
      if (line.quantity.unit !== 'C' || !line.quantity.loose.isZero()) return {};
      const quantity = plainQuantity(line.quantity.count);
      return { quantity, cancel: await restOf(line, context, await countOf(line, context, quantity)) };
    },
  },
  cancel: { check: (cancel, line, context) => countOf(line, context, cancel) },
  bin: {
    async default(line, context) {
      const { item, to_stock } = await orderedOn(line, context);
      return item && to_stock ? (await findStock(context, item, line.header.order.warehouse))?.bin : null;
    },
    ...binRule(({ order }: ReceiptHeader) => order.warehouse),
  },
  lot: {
    passOver: (line) => !takesLots(line),
    async check(lots, line, context) {
      const ordered = await orderedOn(line, context);
      const item = ordered.to_stock ? await itemOn(context, ordered) : null;
      if (!item || !isTracked(item)) refuse('not-applicable', 'This line is not tracked by lot. Leave the lot blank.');
      const units = await countOf(line, context);
      if (units.gt(0)) quantified(item, lots, units);
    },
  },
};

/** The open lines of an order, with what is to come on each or else with zero. */
export async function openOrderLines(header: ReceiptHeader, context: Context) {
  const { receive_complete } = await purchasingSettings.read(context);
  const open = (await linesOfOrder(context, header.order.order)).filter((line) => line.open > 0);
  return open.map(({ line, item }) => ({ line, item, quantity: receive_complete ? undefined : '0' }));
}

async function shownOpen(line: Line, context: Context): Promise<string> {
  const ordered = await orderedOn(line, context);
  const open = await stillToCome(context, ordered, line.header.receipt);
  if (ordered.type === 'F') return formatMoney(open);
  return `${formatQuantity(inUnitOf(ordered, open))}${line.unit === ordered.unit ? '' : ordered.unit}`;
}

export const receiptLineShown = {
  Description: {
    after: 'item',
    value: async (line: Line, context: Context) => (await orderedOn(line, context)).description,
  },
  Open: { after: 'item', width: 6, figure: true, value: shownOpen },
  For: {
    after: 'bin',
    width: 3,
    value: async (line: Line, context: Context) => (await orderedOn(line, context)).ordered_for?.slice(0, 10),
  },
} as const;
