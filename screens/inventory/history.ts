import { newestMovements } from '../../src/books/inventory/history.ts';
import { choice, code, date, inData, inquiry, listing } from '../../src/dsl/index.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { seesCost } from './fields.ts';
import { MOVEMENT_TYPES } from './movement-types.ts';
import { COST, costly, selectionFields } from './report-fields.ts';

export default inquiry({
  help: 'Lists stock movements, newest first. A line opens its document.',
  fields: {
    item: { ...selectionFields.item, rare: false, help: 'Blank is all items.' },
    warehouse: { ...selectionFields.warehouse, rare: true },
    customer: customerField({ ...rare, inactiveToo: true }),
    vendor: selectionFields.vendor,
    type: choice(MOVEMENT_TYPES, { ...rare, help: 'One kind of movement, such as sale or receipt.' }),
    from: date({ ...rare, help: 'The first day.' }),
    to: date({ ...rare, help: 'The last day.' }),
    lot: code({ ...rare, label: 'Lot or serial' }),
  },
  list(context, { item, warehouse, customer, vendor, type, ...more }) {
    const costs = seesCost(context);
    const codes = {
      item: item?.item,
      warehouse: warehouse?.warehouse,
      customer: customer?.customer,
      vendor: vendor?.vendor,
    };
    return listing({
      columns: {
        movement: inData('count'),
        date: 'date',
        item: item ? inData('code') : 'code',
        warehouse: { kind: 'code', label: 'Whse' },
        type: 'code',
        reversal: inData('flag'),
        kind: inData('code'),
        document: { kind: 'code', label: 'Number' },
        party: 'text',
        quantity: 'decimal',
        cost: costly(costs, item ? COST : { ...COST, dataOnly: true }),
        value: costly(costs, 'money'),
      },
      rows: newestMovements(context, {
        ...codes,
        type: type ?? undefined,
        from: more.from,
        to: more.to,
        lot: more.lot,
      }),
      drill: ({ opens }) => opens,
    });
  },
});
