import { usualWarehouse } from '../../src/books/inventory/files.ts';
import { departments, jobs } from '../../src/books/ledger/chart.ts';
import { shipVias } from '../../src/books/ledger/ship-via.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { buyingTermsOf } from '../../src/books/payables/vendor-buying.ts';
import { termsOf, vendors } from '../../src/books/payables/vendors.ts';
import { checkNotBeforeOrder, usualExpected } from '../../src/books/purchasing/check-order.ts';
import type { OrderTerms } from '../../src/books/purchasing/orders.ts';
import { type CHOSEN_FIELDS, type FREE_DATES, purchasingSettings } from '../../src/books/purchasing/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  code,
  date,
  description,
  flag,
  fromColumns,
  type Rules,
  reference,
  text,
  toColumns,
  today,
  type ValuesOf,
} from '../../src/dsl/index.ts';
import { warehouseField } from '../inventory/fields.ts';
import { coding } from '../ledger/fields.ts';
import { rare } from '../receivables/fields.ts';
import { address, addressRules } from '../system/fields.ts';
import { SHORTFALLS, shortfallField } from './fields.ts';

/** A field that the company may hide or require. */
const chosen = (name: (typeof CHOSEN_FIELDS)[number]) => ({
  ...rare,
  asked: async (context: Context) => (await purchasingSettings.read(context))[`po_${name}`],
});

const captionOf = async (context: Context, number: (typeof FREE_DATES)[number]): Promise<string | undefined> =>
  (await purchasingSettings.read(context))[`date_caption_${number}`] ?? undefined;

const freeDate = (number: (typeof FREE_DATES)[number]) =>
  date({
    ...rare,
    help: 'A date of your own, named in the settings.',
    asked: async (context) => ((await captionOf(context, number)) ? 'optional' : 'hidden'),
  });

/** The fields of an order's header that are columns of its table. */
export const termsFields = {
  vendor: reference(vendors),
  warehouse: warehouseField(),
  date: date({ default: today, help: "The order's date, which decides the prices." }),
  expected: date({ help: 'When the goods should come. It starts as the order date and the lead days.' }),
  buyer: code({ ...rare, help: "Who placed it. It starts as the vendor's usual buyer, else as you." }),
  terms: reference(termsFile, rare),
  ship_via: reference(shipVias, chosen('ship_via')),
  shortfall: shortfallField({ rare: true }),

  cancel_after: date({ ...rare, page: 'More', number: 20, help: 'Receiving after this day takes override LATE.' }),
  vendor_reference: text({
    ...chosen('vendor_reference'),
    width: 16,
    label: 'Vendor ref',
    help: "The vendor's quote or confirmation.",
  }),
  fob: text({ ...chosen('fob'), width: 16, label: 'FOB', help: 'Where the goods become ours, such as Origin.' }),
  ordered_by: text({ ...chosen('ordered_by'), width: 16, help: 'Who asked for the goods.' }),
  department: reference(departments, {
    ...chosen('department'),
    help: 'The department charged for what is not stock.',
  }),
  job: reference(jobs, { ...chosen('job'), help: 'The job charged for what is not stock.' }),
  account: coding({
    ...rare,
    departmentLater: true,
    help: 'For lines that are not stock and have no account of their own.',
  }),
  blanket: flag({ rare: true, help: 'Y marks it as a blanket order on reports.' }),
  comment: description({ ...rare, width: 20, help: 'It prints on the order.' }),
  internal_comment: description({ ...rare, width: 20, label: 'Internal', help: 'It never prints.' }),
  date_1: freeDate(1),
  date_2: freeDate(2),
  date_3: freeDate(3),
  date_4: freeDate(4),
  date_5: freeDate(5),

  ship_to: choice(['warehouse', 'company', 'typed'], {
    page: 'Ship to',
    number: 40,
    default: 'warehouse',
    rare: true,
    help: "The warehouse's address, the company's, or one typed here.",
  }),
  ship_name: text({ label: 'Name', optional: true }),
  ...address,
};

export type Header = ValuesOf<typeof termsFields>;

const typedAddress = { when: ({ ship_to }: Header) => ship_to === 'typed' };
const captioned = (number: (typeof FREE_DATES)[number]) => ({
  beside: (_: unknown, context: Context) => captionOf(context, number),
});
const buying = ({ vendor }: Header, context: Context) => buyingTermsOf(context, vendor.vendor);

export const termsRules: Rules<Header, Header> = {
  warehouse: {
    default: async (header, context) => (await buying(header, context)).warehouse ?? usualWarehouse(context),
  },
  expected: {
    follows: ['date', 'vendor'],
    default: ({ vendor, date }, context) => usualExpected(context, vendor.vendor, date),
    check: (expected, { date }, context) => checkNotBeforeOrder(context, expected, date),
  },
  buyer: { default: async (header, context) => (await buying(header, context)).buyer ?? context.operator.operator },
  terms: { follows: ['vendor'], default: async ({ vendor }, context) => (await termsOf(context, vendor.vendor)).terms },
  ship_via: { follows: ['vendor'], default: async (header, context) => (await buying(header, context)).ship_via },
  shortfall: {
    default: async (_, context) => (await purchasingSettings.read(context)).shortfall,
    beside: ({ shortfall }) => SHORTFALLS[shortfall],
  },
  cancel_after: { check: (last, { date }, context) => checkNotBeforeOrder(context, last, date) },
  date_1: captioned(1),
  date_2: captioned(2),
  date_3: captioned(3),
  date_4: captioned(4),
  date_5: captioned(5),
  ship_name: typedAddress,
  address: { ...typedAddress, needed: () => true },
  address_2: typedAddress,
  city: typedAddress,
  state: { ...typedAddress, ...addressRules.state },
  postal_code: typedAddress,
  country: typedAddress,
};

export const termsFrom = (header: Header): OrderTerms => ({
  ...(toColumns(termsFields, header) as OrderTerms),
  blanket: header.blanket ? 1 : 0,
});

export const termsOnForm = (terms: OrderTerms) => fromColumns(termsFields, terms);
