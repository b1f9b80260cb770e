import { vendors } from '../../src/books/payables/vendors.ts';
import { findReceipts } from '../../src/books/purchasing/receipt-register.ts';
import { type Receipt, receiptLink } from '../../src/books/purchasing/receipts.ts';
import type { Link } from '../../src/books/system/context.ts';
import { inquiry, listing, reference } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { orderField, receiptField } from './fields.ts';
import { receiptColumns, receiptListing } from './receipt-listing.ts';

const searching = { passOver: ({ receipt }: { receipt: unknown }) => receipt !== null };

const opens = (usage: string, help: string, link: (receipt: Receipt) => Link) => ({
  usage,
  help,
  run: ({ values: { receipt } }: { values: { receipt: Receipt | null } }) =>
    receipt ? { open: link(receipt) } : refuse('required', 'Open a receipt first, by its line number.'),
});

export default inquiry({
  help: 'Shows one receipt of a purchase order with its returns, or finds receipts, newest first.',
  fields: {
    receipt: receiptField()({ optional: true, help: 'Blank finds receipts by what follows.' }),
    order: orderField()({ optional: true }),
    vendor: reference(vendors, { optional: true }),
  },
  rules: { order: searching, vendor: searching },
  commands: [
    opens('V', 'The vouchers of its order.', ({ order }) => ({ program: 'ap.voucher-inquiry', input: { order } })),
    opens('E', 'Its ledger entry.', ({ entry }) => ({
      program: 'gl.entry',
      input: { number: entry ?? refuse('not-found', 'It has posted nothing to the ledger.') },
    })),
  ],
  list: (context, { receipt, order, vendor }) =>
    receipt
      ? receiptListing(context, receipt, 'V VOUCHERS, E ENTRY')
      : listing({
          columns: { ...receiptColumns, posted: 'flag' },
          rows: findReceipts(context, { order: order?.order, vendor: vendor?.vendor }),
          drill: (row) => receiptLink(row.receipt),
        }),
});
