import { layerRows } from '../../src/books/inventory/stock-inquiry.ts';
import { requireRight } from '../../src/books/system/rights.ts';
import { inquiry, listing } from '../../src/dsl/index.ts';
import { itemField } from './fields.ts';
import { COST } from './report-fields.ts';

export default inquiry({
  help: "Shows what an item's stock cost, layer by layer where it has layers.",
  fields: { item: itemField() },
  list(context, { item }) {
    requireRight(context, 'SEE-COST');
    return listing({
      heading: [`Costed at ${item.method}`],
      columns: {
        warehouse: 'code',
        date: 'date',
        lot: item.method === 'LOT' && 'code',
        quantity: 'decimal',
        cost: COST,
        value: 'sum',
        last_cost: COST,
      },
      rows: layerRows(context, item),
    });
  },
});
