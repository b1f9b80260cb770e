import { positions } from '../../src/books/inventory/reorder.ts';
import { flag, inData, listing, report } from '../../src/dsl/index.ts';
import { itemLink, quantityColumn, selectionFields, selectionHeading, selectionOf } from './report-fields.ts';

export default report({
  help: 'Lists, vendor by vendor, the items whose position is down to their minimum, and what to order in stock units.',
  fields: {
    ...selectionFields,
    vendor: { ...selectionFields.vendor, rare: false },
    all_items: flag({ help: 'Y lists the items that are not low too.' }),
  },
  list(context, input) {
    const selection = selectionOf(input);
    async function* rows() {
      for await (const row of positions(context, selection)) if (row.low || input.all_items) yield row;
    }
    return listing({
      heading: [input.all_items ? 'All active items' : 'Low items', selectionHeading(selection)],
      columns: {
        vendor: inData('code'),
        blanket: inData('flag'),
        warehouse: { kind: 'code', label: 'Whse' },
        item: 'code',
        description: 'text',
        available: { kind: 'decimal', label: 'Avail' },
        on_order: quantityColumn('On order'),
        unissued: { ...quantityColumn('Unissued'), spare: true },
        inbound: { ...quantityColumn('Transit'), spare: true },
        position: 'decimal',
        minimum: { kind: 'decimal', label: 'Min' },
        maximum: { kind: 'decimal', label: 'Max' },
        reorder_quantity: inData('decimal'),
        low: inData('flag'),
        suggested: { kind: 'decimal', label: 'Suggest' },
        last_ordered: { kind: 'date', label: 'Ordered', spare: true },
        last_received: { kind: 'date', label: 'Received', spare: true },
      },
      rows: rows(),
      group: ({ vendor, blanket }) =>
        `${vendor ? `Vendor ${vendor}` : 'No vendor'}${blanket ? ', on blanket orders' : ''}`,
      drill: itemLink,
    });
  },
});
