import { salesHistory } from '../../src/books/sales/inquiries.ts';
import { invoiceLink } from '../../src/books/sales/invoices.ts';
import { code, date, inData, inquiry, listing, text } from '../../src/dsl/index.ts';
import { itemField, priceColumn, seesCost } from '../inventory/fields.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { invoiceField } from './fields.ts';

export default inquiry({
  help: 'Lists the lines of invoices and credit memos, newest first, in stock units. A line opens its document.',
  fields: {
    customer: customerField({ optional: true, inactiveToo: true }),
    item: itemField({ optional: true }),
    lot: code({ optional: true, label: 'Lot or serial' }),
    po: text({ ...rare, label: 'Cust PO', width: 20 }),
    invoice: invoiceField(rare),
    from: date({ ...rare, help: 'Leaves out what is older.' }),
  },
  list: (context, { customer, item, lot, po, invoice, from }) =>
    listing({
      columns: {
        date: 'date',
        invoice: 'code',
        type: 'code',
        customer: 'code',
        item: 'code',
        quantity: { kind: 'decimal', label: 'Qty' },
        price: priceColumn,
        net: 'money',
        cost: seesCost(context) && inData('money'),
        order: inData('code'),
        lots: inData('text'),
        warranty_ends: lot || item?.warranty_days ? { kind: 'date', label: 'Warranty' } : inData('date'),
      },
      rows: salesHistory(
        context,
        { customer: customer?.customer, item: item?.item, invoice: invoice?.invoice, lot, po },
        from,
      ),
      drill: (row) => invoiceLink(row.invoice),
    }),
});
