import { departments } from '../../src/books/ledger/chart.ts';
import { orderLink } from '../../src/books/payables/match-history.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { findOrders, orderAnywhere } from '../../src/books/purchasing/find-orders.ts';
import { choice, code, date, inData, inquiry, listing, reference } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { seesCost } from '../inventory/fields.ts';
import { rare } from '../receivables/fields.ts';
import { orderOffer } from './fields.ts';
import { orderListing } from './order-listing.ts';

const searching = { passOver: ({ order }: { order: string | null }) => order !== null };

const opens = (usage: string, help: string, program: string) => ({
  usage,
  help,
  run: ({ values: { order } }: { values: { order: string | null } }) =>
    order ? { open: { program, input: { order } } } : refuse('required', 'Open an order first, by its line number.'),
});

export default inquiry({
  help: 'Shows one purchase order, in any company that you may see, or finds orders, newest first.',
  fields: {
    order: {
      ...code({
        optional: true,
        help: 'Blank finds orders by what follows.',
        check: (order, context) => orderAnywhere(context, order),
      }),
      offer: orderOffer(),
    },
    vendor: reference(vendors, { optional: true }),
    status: choice(['ENTERED', 'OPEN', 'PARTIAL', 'CLOSED', 'CANCELLED', 'VOID'], { optional: true }),
    buyer: code({ ...rare, help: 'Who placed them.' }),
    department: reference(departments, rare),
    from: date({ ...rare, help: 'The first order date.' }),
    to: date({ ...rare, help: 'The last order date.' }),
  },
  rules: { vendor: searching, status: searching },
  commands: [
    opens('R', "The order's receipts.", 'po.receipt-inquiry'),
    opens('V', 'The vouchers that bill it.', 'ap.voucher-inquiry'),
    opens('H', 'Its issue, revisions and cancellations.', 'po.revisions'),
  ],
  async list(context, { order, vendor, status, buyer, department, from, to }) {
    if (order) {
      const [home, found] = await orderAnywhere(context, order);
      const own = { prompt: 'R RECEIPTS, V VOUCHERS, H HISTORY', drills: true };
      return orderListing(home, found, home === context ? own : { first: `In company ${home.company}` });
    }
    const search = { vendor: vendor?.vendor, buyer: buyer ?? undefined, department: department?.department, from, to };
    return listing({
      columns: {
        order: 'code',
        revision: inData('count'),
        vendor: 'code',
        warehouse: { kind: 'code', label: 'Whse' },
        date: 'date',
        expected: 'date',
        buyer: 'code',
        status: 'code',
        total: seesCost(context) && 'money',
      },
      rows: findOrders(context, { ...search, statuses: status ? [status] : undefined }),
      drill: (row) => orderLink(row.order),
    });
  },
});
