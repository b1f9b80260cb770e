import { vendors } from '../../src/books/payables/vendors.ts';
import { receiptRegister } from '../../src/books/purchasing/receipt-register.ts';
import { receiptLink } from '../../src/books/purchasing/receipts.ts';
import { choice, flag, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { itemField, seesCost } from '../inventory/fields.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { rare } from '../receivables/fields.ts';
import { orderField, sparePriceColumn } from './fields.ts';

const SHOWN = {
  posted: 'Posted receipts and returns',
  receipts: 'Posted receipts',
  returns: 'Returns',
  'in-progress': 'Receipts in progress',
  all: 'All receipts and returns',
};

export default report({
  help: 'Lists what was received on purchase orders, and what was returned.',
  fields: {
    ...dateRange,
    by: choice(['date', 'order', 'vendor', 'item'], { default: 'date' }),
    show: choice(SHOWN, { default: 'posted' }),
    order: orderField()(rare),
    vendor: reference(vendors, rare),
    item: itemField(rare),
    page_per_order: flag({ rare: true, help: 'Y starts a page for each order.' }),
  },
  rules: { ...dateRangeRules, page_per_order: { when: ({ by }) => by === 'order' } },
  list(context, { from, to, by, show, order, vendor, item, page_per_order }) {
    const costs = seesCost(context);
    return listing({
      heading: [`${SHOWN[show]}, ${datesHeading(context, { from, to })}`],
      columns: {
        date: 'date',
        receipt: 'code',
        return: 'code',
        order: 'code',
        vendor: 'code',
        status: show === 'all' ? 'code' : inData('code'),
        item: 'code',
        description: 'text',
        quantity: { kind: 'decimal', label: 'Qty' },
        unit: { kind: 'code', label: 'UM' },
        price: costs && sparePriceColumn,
        price_unit: costs && { kind: 'code', label: 'Per', spare: true },
        value: costs && 'sum',
      },
      rows: receiptRegister(context, {
        from,
        to,
        by,
        show,
        order: order?.order,
        vendor: vendor?.vendor,
        item: item?.item,
      }),
      group: (row) => (by === 'date' ? undefined : row[by] ? `${by} ${row[by]}` : 'other lines'),
      pageEach: page_per_order,
      drill: ({ receipt }) => receiptLink(receipt),
    });
  },
});
