import { fromQuantity, QUANTITY_PLACES } from '../../src/books/inventory/figures.ts';
import { type Allocation, allocate, lineName, planAllocation, valueByClass } from '../../src/books/sales/allocate.ts';
import { orderLink, valueOfPart } from '../../src/books/sales/orders.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, date, description, listing, process, today, type ValuesOf } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { itemField, warehouseField } from '../inventory/fields.ts';
import { rare } from '../receivables/fields.ts';

function parseQuantities(typed: string | null): Map<string, Decimal> {
  return new Map(
    (
      typed
        ?.toUpperCase()
        .split(/[\s,]+/)
        .filter(Boolean) ?? []
    ).map((word) => {
      const [, line, quantity] = /^(\S+\.\d+)=(.+)$/.exec(word) ?? [];
      return line && quantity
        ? [line, parseNumber(quantity, QUANTITY_PLACES)]
        : refuse('invalid', `Type ${word} as an order, its line and a quantity, like 100063.2=25.`);
    }),
  );
}

const fields = {
  warehouse: warehouseField({ optional: true, help: 'A space clears it, for every warehouse.' }),
  item: itemField({ optional: true, help: 'Blank is every item.' }),
  by: choice(['item', 'customer'], { rare: true, default: 'item', label: 'Preview by' }),
  date: date({ rare: true, default: today, help: "The releases' date, as of which credit is tested." }),
  quantities: description({
    ...rare,
    width: 20,
    check: parseQuantities,
    help: 'Stock units in place of those proposed. 10063.2=25 gives line 2 of that order 25.',
  }),
};

async function planFor(
  context: Context,
  { warehouse, item, by, quantities }: ValuesOf<typeof fields>,
): Promise<Allocation[]> {
  const plan = await planAllocation(
    context,
    warehouse?.warehouse ?? null,
    item && [item.item],
    parseQuantities(quantities),
  );
  return by === 'item' ? plan : plan.sort((a, b) => a.order.customer.localeCompare(b.order.customer));
}

export default process({
  help: 'Gives free stock to backorders by priority and age, and makes their releases.',
  prompt: 'ENTER LINE # TO CHANGE, Q3 25 TO SET WHAT L3 GETS, 0 TO ACCEPT',
  fields,
  commands: [
    {
      usage: 'Q *',
      help: 'Q3 25 gives row 3 that quantity; Q3 +25 and Q3 -25 move it.',
      async run({ values, text }, context) {
        const [, row, sign = '', figure = ''] =
          /^(\d+) +([+-]?)(.+)$/.exec(text) ?? refuse('invalid', 'Type the row and the quantity, as in Q3 25.');
        const one = (await planFor(context, values))[Number(row) - 1] ?? refuse('not-found', `There is no row ${row}.`);
        const change = parseNumber(sign + figure, QUANTITY_PLACES);
        const typed = parseQuantities(values.quantities).set(
          lineName(one.line),
          sign ? one.quantity.plus(change) : change,
        );
        await planAllocation(context, values.warehouse?.warehouse ?? null, values.item && [values.item.item], typed);
        return { set: { quantities: [...typed].map(([line, quantity]) => `${line}=${quantity.toFixed()}`).join(' ') } };
      },
    },
  ],
  async preview(context, input) {
    const rows: {
      item: string;
      class: string;
      order: string;
      line: string;
      customer: string;
      priority: number;
      date: string;
      backordered: Decimal;
      quantity: Decimal;
      value: Decimal;
    }[] = [];
    for (const { order, line, item, quantity } of await planFor(context, input)) {
      rows.push({
        ...order,
        item: item.item,
        class: item.class,
        line: lineName(line),
        backordered: fromQuantity(line.backordered),
        quantity,
        value: await valueOfPart(context, line, quantity),
      });
    }
    return listing({
      columns: {
        item: 'code',
        line: { kind: 'code', label: 'Order.ln' },
        customer: 'code',
        priority: { kind: 'count', label: 'Pri' },
        date: 'date',
        backordered: { kind: 'decimal', label: 'B/O' },
        quantity: { kind: 'decimal', label: 'Gets' },
        value: 'sum',
      },
      rows,
      drill: ({ order }) => orderLink(order),
      closing: () =>
        valueByClass(rows).map(([name, value]) => ({ caption: 'note', label: `Of which class ${name}`, value })),
    });
  },
  async run(context, input) {
    const plan = (await planFor(context, input)).filter(({ quantity }) => quantity.gt(0));
    const releases = await allocate(context, plan, input.date);
    const lines = plan.map(({ order, line, quantity }) => ({
      order: order.order,
      line: line.line,
      item: line.item,
      quantity: quantity.toFixed(),
    }));
    return {
      message: `${counted(plan.length, 'line')} allocated on ${counted(releases.length, 'release')}.`,
      result: { releases, lines },
    };
  },
});
