import { OPEN_KINDS, openLines } from '../../src/books/sales/inquiries.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, listing, report } from '../../src/dsl/index.ts';
import { itemField, warehouseField } from '../inventory/fields.ts';
import { customerField, rare } from '../receivables/fields.ts';

export default report({
  help: 'Lists what is ordered and not yet billed, in stock units, at the order price before any trade discount.',
  fields: {
    show: choice(OPEN_KINDS, {
      default: 'all',
      help: 'All, backordered, special, held or unbilled. Held is for credit, and unbilled has shipped.',
    }),
    by: choice(['customer', 'item', 'vendor', 'due'], { default: 'customer' }),
    customer: customerField({ ...rare, inactiveToo: true }),
    item: itemField(rare),
    warehouse: warehouseField({ ...rare, default: null }),
  },
  list: (context, { show, by, customer, item, warehouse }) =>
    listing({
      heading: [`${show === 'all' ? 'All open' : `Only ${show}`} lines, by ${by === 'due' ? 'due date' : by}`],
      columns: {
        order: 'code',
        line: { kind: 'count', label: 'Ln' },
        customer: { kind: 'code', spare: by === 'customer' },
        due: 'date',
        warehouse: { kind: 'code', label: 'Whse', spare: true },
        item: 'code',
        description: { kind: 'text', spare: true },
        in_pick: { kind: 'decimal', blankZero: true },
        backordered: { kind: 'decimal', label: 'B/O', blankZero: true },
        unbilled: { kind: 'decimal', blankZero: true },
        quantity: { kind: 'decimal', label: 'Open' },
        value: 'sum',
      },
      rows: openLines(context, show, by, {
        customer: customer?.customer,
        item: item?.item,
        warehouse: warehouse?.warehouse,
      }),
      group: (row) => `${by} ${by === 'due' ? shownDate(context, row.due) : (row[by] ?? 'none')}`,
    }),
});
