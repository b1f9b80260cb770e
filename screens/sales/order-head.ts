import { usualWarehouse, warehouses } from '../../src/books/inventory/files.ts';
import { shipVias } from '../../src/books/ledger/ship-via.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { creditFigures } from '../../src/books/receivables/credit.ts';
import { customerTerms, licencesOf } from '../../src/books/receivables/customers.ts';
import { salespeople } from '../../src/books/receivables/salespeople.ts';
import { shipToFor } from '../../src/books/receivables/ship-tos.ts';
import { taxCodesFor } from '../../src/books/receivables/tax-basis.ts';
import { creditFailure } from '../../src/books/sales/credit-check.ts';
import { checkDue, type OrderHead } from '../../src/books/sales/save-order.ts';
import { salesSettings } from '../../src/books/sales/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  code,
  date,
  description,
  flag,
  money,
  percent,
  type Rules,
  reference,
  text,
  textUpTo,
  toColumns,
  today,
  type ValuesOf,
  whole,
} from '../../src/dsl/index.ts';
import { fromCents, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { warehouseField } from '../inventory/fields.ts';
import {
  cardFields,
  checkNumberField,
  commissionRateField,
  customerField,
  rare,
  shipToRules,
} from '../receivables/fields.ts';
import { codeField, creditField, taxCodesField, taxCodesText, tendersField } from './fields.ts';

const first = {
  customer: customerField({
    page: 'Order',
    help: 'Who is buying; #10063 changes that order, * repeats your last.',
  }),
  po: textUpTo(30)({ optional: true, label: 'Cust PO', width: 14, help: "The customer's own order number." }),
  caller: text({ optional: true, width: 14, help: 'Who placed the order.' }),
  name: text({ ...rare, width: 20, help: "A walk-in's name, with any address after semicolons." }),
  ship_to: code({ ...rare, help: "One of the customer's ship-tos. S is the sold-to address, and M types one." }),
  date: date({ default: today, rare: true, help: 'The order date, as of which it is priced.' }),
  required: date({ rare: true, help: 'When the customer needs it.' }),
  ship_via: reference(shipVias, rare),
  terms: reference(termsFile, rare),
  warehouse: warehouseField({ rare: true, help: 'The selling warehouse.' }),

  trade_discount: percent({
    page: 'Totals',
    rare: true,
    label: 'Discount %',
    help: 'The trade discount on discountable lines.',
  }),
  discount_amount: money({
    rare: true,
    min: 0,
    default: ZERO,
    help: 'A further discount, carried forward until it is used.',
  }),
  freight: money({ ...rare, min: 0, help: 'Billed on the first invoice. Blank figures it on each.' }),
  charge: money({ rare: true, min: 0, default: ZERO, help: 'A charge billed on the first invoice.' }),
  charge_name: textUpTo(20)({ ...rare, width: 14, help: 'What the invoice calls the charge.' }),
  age_from: date({ ...rare, help: 'The terms count from this day instead of the invoice date.' }),
};

const more = {
  ship_from: warehouseField({ page: 'More', rare: true, help: 'The shipping warehouse.' }),
  ship_address: description({
    ...rare,
    width: 20,
    help: 'A name and address to ship to, its lines parted by semicolons.',
  }),
  instructions: description({ ...rare, width: 20, help: 'Printed on the pick ticket and packing slip.' }),
  salesperson: reference(salespeople, rare),
  commission: commissionRateField({ ...rare, label: 'Commission %', help: 'A rate in place of the usual one.' }),
  source: codeField('source', 'How the order came.'),
  reference: text({
    ...rare,
    width: 14,
    label: 'Dept/req/veh',
    help: "The customer's department, requisition or vehicle.",
  }),
  licences: text({ ...rare, width: 14, help: "The customer's licences that this order is sold under." }),
  priority: whole({ rare: true, min: 1, max: 9, width: 1, help: '1 is first in line for backorders.' }),
};

/** The fields that are columns of an order. */
export const orderColumns = { ...first, ...more };

export const headFields = {
  ...first,
  tax_codes: taxCodesField(),
  under_minimum: choice(
    { accept: 'Take it as it is', backorder: 'Backorder all of it', surcharge: 'Add the surcharge' },
    { ...rare, help: 'What to do with an order under the minimum.' },
  ),
  credit: creditField(),
  ...more,
  stop_at_price: flag({
    rare: true,
    default: async (context) => (await salesSettings.read(context)).stop_at_price,
    help: "Y stops at each line's price.",
  }),
};

export const payingFields = {
  tenders: tendersField({
    ...rare,
    page: 'Payment',
    help: 'What is paid now, such as CASH 20 CARD. With an order it is a deposit.',
  }),
  check: checkNumberField({ ...rare, label: 'Check #' }),
  ...cardFields,
};

export type Head = ValuesOf<typeof headFields>;

const shipToOf = ({ customer, ship_to }: Head, context: Context) => shipToFor(context, customer.customer, ship_to);

export const headRules = {
  customer: {
    async check(customer, { date, terms }, context) {
      if (!context.form) return;
      if (customer.comment) context.warn('comment', customer.comment);
      const failure = await creditFailure(context, customer, {
        at: 'order',
        date,
        terms: terms?.terms ?? null,
        value: ZERO,
      });
      if (failure) context.warn('credit', failure);
    },
  },
  name: {
    passOver: ({ customer }) => !customer.cash_customer && !customer.one_time,
    needed: ({ customer }) => customer.one_time === 1,
  },
  caller: { passOver: ({ customer }) => customer.cash_customer === 1 },
  ship_to: {
    ...shipToRules,
    shorthand: [
      {
        usage: 'S',
        help: 'Ships to the sold-to address.',
        match: /^S$/i,
        read: () => ({ set: { ship_to: null, ship_address: null } }),
      },
      {
        usage: 'M',
        help: 'Asks for an address.',
        match: /^M$/i,
        read: () => ({ set: { ship_to: null }, ask: ['ship_address'] }),
      },
    ],
  },
  required: { default: ({ date }) => date, check: (required, { date }, context) => checkDue(context, required, date) },
  ship_via: { default: async (head, context) => (await shipToOf(head, context))?.ship_via ?? head.customer.ship_via },
  terms: { default: ({ customer }, context) => customerTerms(context, customer) },
  warehouse: {
    default: async (head, context) =>
      (await shipToOf(head, context))?.warehouse ?? head.customer.warehouse ?? usualWarehouse(context),
  },
  ship_from: { default: ({ warehouse }) => warehouse },
  trade_discount: { default: ({ customer }) => fromCents(customer.trade_discount) },
  instructions: { default: ({ customer }) => customer.instructions },
  salesperson: {
    default: async (head, context) => (await shipToOf(head, context))?.salesperson ?? head.customer.salesperson,
  },
  licences: {
    default: async ({ customer }, context) =>
      (await licencesOf(context, customer.customer))
        .map(({ licence }) => licence)
        .join(' ')
        .slice(0, 120),
  },
  priority: { default: ({ customer }) => customer.priority },
  tax_codes: {
    follows: ['ship_to', 'ship_via'],
    async default(head, context) {
      const collected = head.ship_via?.pickup && (await warehouses.get(context, head.ship_from.warehouse)).tax_code;
      return collected || (await taxCodesFor(context, head.customer, await shipToOf(head, context))).join(' ');
    },
  },
} satisfies Rules<Head, Head>;

export const headOf = (
  head: Head,
  waits: Pick<OrderHead, 'ship_complete' | 'invoice_complete' | 'monthly_bill'>,
): OrderHead => ({ ...toColumns(orderColumns, head), ...waits, tax_codes: taxCodesText(head.tax_codes) }) as OrderHead;

/** The customer and its credit, in the one row that stays while lines are keyed. */
export async function briefOf({ customer, name, po, date }: Head, context: Context): Promise<string> {
  const { limit, balance, hold } = await creditFigures(context, customer, date);
  const credit = [
    po && `PO ${po}`,
    hold && 'ON HOLD',
    limit && `LIMIT ${formatMoney(limit)}`,
    `OWES ${formatMoney(balance)}`,
  ]
    .filter(Boolean)
    .join('  ');
  const room = Math.max(10, 76 - credit.length);
  return `${`${customer.customer} ${name ?? customer.name}`.slice(0, room).padEnd(room)}  ${credit}`;
}
