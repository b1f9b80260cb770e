import { substitutesFor } from '../../src/books/inventory/availability.ts';
import { formatPrice, formatQuantity, fromCost } from '../../src/books/inventory/figures.ts';
import { usualWarehouse } from '../../src/books/inventory/files.ts';
import { type Item, itemBeside, successorOf } from '../../src/books/inventory/items.ts';
import { pricesOn } from '../../src/books/inventory/prices.ts';
import { warehouseRows } from '../../src/books/inventory/stock-inquiry.ts';
import type { Context } from '../../src/books/system/context.ts';
import { inData, inquiry, listing } from '../../src/dsl/index.ts';
import { wrap } from '../../src/values/width.ts';
import { itemField, seesCost } from './fields.ts';

type Shown = { values: { item: Item } };

const opens = (usage: string, help: string, program: string) => ({
  usage,
  help,
  run: ({ values }: Shown) => ({ open: { program, input: { item: values.item.item } } }),
});

const steps = (usage: string, next: boolean) => ({
  usage,
  help: `The ${next ? 'next' : 'previous'} item.`,
  async run({ values }: Shown, context: Context) {
    const found = await itemBeside(context, values.item.item, next);
    return found
      ? { set: { item: found.item } }
      : { message: `${values.item.item} is the ${next ? 'last' : 'first'} item.` };
  },
});

async function headingOf(context: Context, item: Item): Promise<(string | null | undefined)[]> {
  const prices = (await pricesOn(context, item.item, context.today)).map(
    ({ level, price }) => `${level === 1 ? 'List' : `L${level}`}=${formatPrice(price)}`,
  );
  const substitutes = (await substitutesFor(context, item, (await usualWarehouse(context)) ?? '')).map(
    ({ number, available }) => `${number} (${available ? `${formatQuantity(available)} available` : 'NOT STOCKED'})`,
  );
  const successor = await successorOf(context, item);
  const facts = [
    `Unit ${item.unit}`,
    item.type === 'STOCK' ? item.method : item.type,
    item.tracking !== 'none' && `By ${item.tracking}`,
    item.status !== 'active' && item.status.toUpperCase(),
    item.vendor && `Vendor ${item.vendor}`,
    seesCost(context) && `Repl cost ${formatPrice(fromCost(item.replacement_cost))}`,
  ];
  return [
    facts.filter(Boolean).join('   '),
    ...wrap(prices.join(' '), 60).map((line) => line.replaceAll(' ', '   ').replaceAll('=', ' ')),
    substitutes.length > 0 ? `Substitute ${substitutes.join(', ')}` : null,
    successor && `Superseded by ${successor.item}`,
    item.warning_message,
  ];
}

export default inquiry({
  help: "Shows an item's prices and what each warehouse has, has promised and expects of it.",
  fields: { item: itemField() },
  commands: [
    opens('M', 'Its movements.', 'in.history'),
    opens('U', 'Its usage in the last twelve months.', 'in.usage'),
    opens('O', 'Its open sales orders.', 'oe.order-inquiry'),
    opens('P', 'Its open purchase orders.', 'po.on-order'),
    opens('L', 'Its lots or serial numbers.', 'in.lot-trace'),
    opens('C', 'Its cost layers.', 'in.layers'),
    opens('V', 'The vendors that have supplied it.', 'in.suppliers'),
    steps('+', true),
    steps('-', false),
  ],
  async list(context, { item }) {
    const costs = seesCost(context);
    const figure = (label: string) => ({ kind: 'decimal', label }) as const;
    return listing({
      heading: await headingOf(context, item),
      prompt: 'M MOVES, U USAGE, O ORDERS, P ON PO, L LOTS, C LAYERS, V VENDORS, + NEXT',
      columns: {
        warehouse: { kind: 'code', label: 'Whse' },
        bin: 'code',
        on_hand: 'decimal',
        held: 'decimal',
        in_pick: inData('decimal'),
        backordered: inData('decimal'),
        committed: figure('Commit'),
        free: inData('decimal'),
        available: figure('Avail'),
        on_order: 'decimal',
        in_transit: figure('Transit'),
        minimum: figure('Min'),
        maximum: figure('Max'),
        cost: costs && inData('decimal'),
        last_cost: costs && inData('decimal'),
        value: costs && inData('money'),
      },
      rows: warehouseRows(context, item),
    });
  },
});
