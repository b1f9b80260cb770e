import type { Item } from '../../src/books/inventory/items.ts';
import { tracedLots } from '../../src/books/inventory/lot-reports.ts';
import { code, inquiry, listing } from '../../src/dsl/index.ts';
import { costField, seesCost, stockQuantity } from './fields.ts';
import { COST, costly, selectionFields, selectionOf } from './report-fields.ts';

const fields = {
  item: { ...selectionFields.item, rare: false, help: 'Blank to look for a lot of any item.' },
  lot: code({
    optional: true,
    label: 'Lot or serial',
    help: 'One lot, even if it is all gone. Blank lists those on hand.',
  }),
  at_least: stockQuantity({ optional: true, rare: true, min: 0, help: 'Leaves out smaller lots.' }),
  price: costField({
    optional: true,
    rare: true,
    label: 'Trial price',
    help: 'A price for one stock unit, to show the margin on each lot.',
  }),
  warehouse: { ...selectionFields.warehouse, rare: true },
};

export default inquiry({
  help: 'Lists lots and serial numbers, with where each came from and who bought from it. A line opens its movements.',
  fields,
  rules: { lot: { needed: ({ item }: { item: Item | null }) => item === null } },
  list(context, input) {
    const costs = seesCost(context);
    return listing({
      columns: {
        item: { kind: 'code', dataOnly: input.item !== null },
        lot: 'code',
        warehouse: { kind: 'code', label: 'Whse' },
        bin: 'code',
        quantity: { kind: 'decimal', label: 'Qty' },
        expiry: 'date',
        hold: 'code',
        cost: costly(costs, COST),
        margin: costly(costs && input.price !== null, { kind: 'decimal', places: 2 }),
        source: 'text',
        buyers: 'text',
      },
      rows: tracedLots(context, { ...selectionOf(input), lot: input.lot, at_least: input.at_least }, input.price),
      drill: ({ item, lot }) => ({ program: 'in.history', input: { item, lot } }),
    });
  },
});
