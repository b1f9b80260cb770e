import { termsFile } from '../../src/books/ledger/terms.ts';
import { customerBalance } from '../../src/books/receivables/credit.ts';
import { billedAccount } from '../../src/books/receivables/customers.ts';
import { approve, authorizeCustomer, cancelHeld } from '../../src/books/sales/credit-holds.ts';
import { findOrders } from '../../src/books/sales/inquiries.ts';
import { type Order, orderLink } from '../../src/books/sales/orders.ts';
import { ordersOn, releasesOf } from '../../src/books/sales/releases.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { choice, date, listing, process, reference, today } from '../../src/dsl/index.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { capitalized } from '../../src/values/text.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { lostSaleField, orderFieldOf, releaseField } from './fields.ts';

const checkHeld = ({ order, hold, status }: Order): unknown =>
  (hold && status === 'open') || refuse('not-held', `Order ${order} is not on credit hold.`);

async function* heldOrders(context: Context, sought: { order?: string; customer?: string }) {
  for await (const order of findOrders(context, { ...sought, status: 'held' })) {
    const held = (await releasesOf(context, order.order)).filter(({ status }) => status === 'H');
    yield { ...order, releases: held.map(({ release }) => release.slice(-3)).join(' ') };
  }
}

export default process({
  help: "Approves an order or one release that is on credit hold, cancels a held release, or passes all of a customer's orders through a date.",
  fields: {
    order: orderFieldOf('held')({
      optional: true,
      check: checkHeld,
      help: 'The order to approve whole, or blank to list all that are held.',
    }),
    release: releaseField(['H'])({
      ...rare,
      width: 10,
      help: 'Only this release. The rest of the order stays held.',
      check: ({ release, status }) => status === 'H' || refuse('not-held', `Release ${release} is not on credit hold.`),
    }),
    action: choice(
      { approve: 'Approve it', cancel: 'Cancel the release as lost sales' },
      { rare: true, default: 'approve' },
    ),
    terms: reference(termsFile, { ...rare, help: 'New terms to approve it on.' }),
    reason: lostSaleField(),
    customer: customerField({ ...rare, help: "In place of an order: passes all this customer's orders." }),
    through: date({ rare: true, default: today, help: "The last day on which the customer's orders pass." }),
  },
  rules: {
    order: { default: ({ release }) => release?.order },
    reason: { when: ({ action }) => action === 'cancel' },
    release: { needed: ({ action }) => action === 'cancel' },
    through: { when: ({ customer }) => customer !== null },
  },
  preview: (context, { order, customer }) =>
    listing({
      columns: {
        order: 'code',
        releases: 'code',
        customer: 'code',
        date: 'date',
        open_value: { kind: 'sum', label: 'Value' },
        hold: { kind: 'text', label: 'Why' },
      },
      rows: heldOrders(context, { order: order?.order, customer: customer?.customer }),
      drill: (row) => orderLink(row.order),
    }),
  async run(context, { order, release, action, terms, reason, customer, through }) {
    const decide = (what: string): void => context.override('CREDIT', `This ${what}.`, { guarded: true });
    if (!order) {
      if (!customer) refuse('required', 'Name the order, release or customer.', 'order');
      decide(`passes every order of ${customer.customer} through ${shownDate(context, through)}`);
      const approved = await authorizeCustomer(context, customer.customer, through, terms?.terms ?? null);
      const balance = await customerBalance(context, (await billedAccount(context, customer)).customer);
      return {
        message: `${customer.customer}, owing ${formatMoney(balance)}, is authorized through ${shownDate(context, through)}.`,
        record: `customer ${customer.customer}`,
        event: 'change',
        result: { orders: approved },
      };
    }
    if (release && !(await ordersOn(context, release)).includes(order.order))
      refuse('invalid', `Release ${release.release} is not of order ${order.order}.`, 'release');
    const named = release ? `release ${release.release}` : `order ${order.order}`;
    decide(`${action}s ${named}, which is on credit hold`);
    if (release && action === 'cancel') await cancelHeld(context, order, release, reason.reason);
    else await approve(context, order, release, terms?.terms ?? null);
    const message = `${capitalized(named)} ${action === 'cancel' ? 'cancelled' : 'approved'}.`;
    return {
      message,
      record: `order ${order.order}`,
      event: null,
      result: { number: release?.release ?? order.order },
    };
  },
});
