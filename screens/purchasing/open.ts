import { warehouses } from '../../src/books/inventory/files.ts';
import { orderLink } from '../../src/books/payables/match-history.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { openLines, openOrders, percentReceived } from '../../src/books/purchasing/find-orders.ts';
import { choice, flag, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { itemField, seesCost } from '../inventory/fields.ts';
import { rare } from '../receivables/fields.ts';
import { sparePriceColumn } from './fields.ts';

const SHOWN = {
  open: 'Issued orders',
  overdue: 'Overdue lines only',
  unissued: 'Unissued orders only',
  all: 'Issued and unissued orders',
};

export default report({
  help: 'Lists the purchase orders that are not finished, with their value and how much of it has come.',
  fields: {
    by: choice(['order', 'vendor', 'item'], { default: 'order' }),
    only: choice(SHOWN, { default: 'open', label: 'Show' }),
    detail: flag({ help: 'Y lists each open line. By item it always does.' }),
    vendor: reference(vendors, rare),
    item: itemField(rare),
    warehouse: reference(warehouses, rare),
  },
  list(context, { by, only, vendor, item, warehouse, ...asked }) {
    const detail = asked.detail || by === 'item';
    const filter = { by, only, vendor: vendor?.vendor, item: item?.item, warehouse: warehouse?.warehouse };
    const costs = seesCost(context);
    return listing({
      heading: [`${SHOWN[only]}, by ${by}`],
      columns: {
        order: 'code',
        line: detail && inData('count'),
        vendor: 'code',
        name: detail ? inData('text') : { kind: 'text', spare: true },
        warehouse: detail ? inData('code') : { kind: 'code', label: 'Whse' },
        date: detail ? inData('date') : { kind: 'date', spare: true },
        expected: 'date',
        state: { kind: 'code', label: 'Status' },
        blanket: detail ? inData('flag') : { kind: 'flag', spare: true },
        item: detail && 'code',
        description: detail && 'text',
        unit: detail && { kind: 'code', label: 'UM' },
        ordered: detail && { kind: 'decimal', spare: true },
        received: detail && { kind: 'decimal', spare: true },
        open: detail && 'decimal',
        price: detail && costs && sparePriceColumn,
        price_unit: detail && costs && { kind: 'code', label: 'Per', spare: true },
        value: costs && (detail ? inData('sum') : 'sum'),
        received_value: costs && (detail ? inData('sum') : { kind: 'sum', label: 'Received' }),
        open_value: costs && 'sum',
        percent_received: { kind: 'decimal', places: 1, label: '% rec', spare: detail },
      },
      rows: detail ? openLines(context, filter) : openOrders(context, filter),
      group: (row) =>
        by === 'vendor' ? `${row.vendor} ${row.name}` : by === 'item' ? (row.item ?? 'other lines') : undefined,
      totals: (sums) => ({ percent_received: percentReceived(sums)?.toFixed(1) }),
      drill: ({ order }) => orderLink(order),
    });
  },
});
