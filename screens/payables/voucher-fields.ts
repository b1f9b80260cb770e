import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import type { EnteredVoucher } from '../../src/books/payables/enter-voucher.ts';
import { ONE_TIME, unfiledVendor, type Vendor, vendors } from '../../src/books/payables/vendors.ts';
import { type Charge, usualDiscount } from '../../src/books/payables/voucher-figures.ts';
import { VOUCHER_TYPES } from '../../src/books/payables/vouchers.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  code,
  date,
  type Field,
  fieldMaker,
  flag,
  type Input,
  money,
  reference,
  text,
  textUpTo,
  today,
  whole,
} from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { groupDigits } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { methodField } from '../banking/fields.ts';
import { address } from '../system/fields.ts';
import { rare, voucherBatchField } from './fields.ts';
import { amountsKeyed, expensesIn, matchesIn, type voucherLineFields } from './voucher-lines.ts';

const NOBODY = {
  name: 'One-time vendor',
  address: null,
  address_2: null,
  city: null,
  state: null,
  postal_code: null,
  country: 'US',
};

function vendorOrOneTime(): Field<Vendor, false> {
  const filed = reference(vendors, { help: `The vendor's code or name; ${ONE_TIME} for a one-time vendor.` });
  return {
    ...filed,
    parse: (typed, ...rest) =>
      typed.toUpperCase() === ONE_TIME ? unfiledVendor(ONE_TIME, NOBODY) : filed.parse(typed, ...rest),
  };
}

const chargeText = ({ value, percent }: Charge): string => (percent ? `${value.toFixed()}%` : value.toFixed(2));

const charge = fieldMaker<Charge>({
  type: 'money',
  kind: 'code',
  width: 13,
  places: 2,
  hint: 'An amount, or a percentage of the merchandise such as 6%.',
  parse(typed) {
    const percent = typed.endsWith('%');
    return { percent, value: percent ? parseNumber(typed.slice(0, -1), 4) : parseNumber(typed, 2) };
  },
  text: chargeText,
  show: (value) => groupDigits(chargeText(value)),
});

export const voucherFields = {
  vendor: { ...vendorOrOneTime(), page: 'Voucher' },
  payee: text({ page: 'Payee', number: 30, help: 'The name on the check.' }),
  ...address,
  invoice: textUpTo(20)({
    page: 'Voucher',
    number: 2,
    label: 'Invoice #',
    width: 14,
    aliases: ['Invoice number', 'Invoice no'],
    help: "The vendor's own number.",
  }),
  invoice_date: date({
    label: 'Inv date',
    aliases: ['Invoice date'],
    help: "The date on the vendor's invoice. It may be in a closed period.",
  }),
  terms: reference(termsFile, { optional: true }),
  due_date: date({ help: 'From the terms, unless typed.' }),
  merchandise: money({ optional: true, help: 'The amount before freight and tax. Blank takes it from the lines.' }),
  freight: money({ default: '0', help: 'Freight billed on the invoice. It earns no discount.' }),
  tax: charge({ default: '0' }),
  discount: money({ optional: true, min: 0, help: "Blank takes the terms' discount, shown beside it." }),
  type: choice(VOUCHER_TYPES, {
    default: 'I',
    rare: true,
    also: { invoice: 'I', credit: 'C', 'debit-memo': 'D', advance: 'A' },
    help: "I invoice, C vendor's credit, D our debit memo, A advance. Credits are typed positive.",
  }),
  date: date({
    label: 'Post date',
    default: today,
    rare: true,
    sticky: true,
    help: 'The posting date, which decides the period.',
  }),
  other: money({ default: '0', rare: true, help: 'Any other charge; negative for an allowance.' }),

  bank: reference(bankAccounts, { ...rare, page: 'Payment' }),
  method: methodField({ rare: true }),
  hold: flag({ rare: true, help: 'Y keeps it from being paid.' }),
  separate: flag({ rare: true, help: 'Y gives it a payment of its own.' }),
  memo: text({ ...rare, help: 'It prints on the check stub.' }),
  discount_date: date({ ...rare, help: 'The last day for the discount.' }),
  opening: flag({ rare: true, sticky: true, help: 'Y for a bill brought in from the old books. It has no lines.' }),
  credit_due_date: date({ ...rare, label: 'Credit due', help: 'When the credit for an advance falls due.' }),
  prepaid: flag({ rare: true, help: 'Y posts it with its full payment.' }),
  check: whole({
    optional: true,
    min: 1,
    label: 'Check #',
    help: "The check that paid it. Blank takes the bank's next number.",
  }),
  paid_date: date({ optional: true, help: 'Blank is the posting date.' }),
  reference: text({ optional: true, label: 'Bank ref', help: "The bank's reference for the payment." }),
  print_check: flag({ help: 'Y prints the check now.' }),
  slip: flag({
    rare: true,
    sticky: true,
    label: 'Print slip',
    help: 'Y prints a voucher slip to file with the invoice.',
  }),
  batch: voucherBatchField({
    ...rare,
    sticky: true,
    help: 'An open batch to keep it in, or NEW. Blank posts it at once.',
  }),
  number: code({ ...rare, label: 'Voucher #', help: 'Typed only where the number series allows that.' }),
  pull: code({
    optional: true,
    hidden: true,
    help: 'An order (P40001), receipt (R5091) or tag (T12) whose unbilled lines are billed, if no lines are given.',
  }),
};

export type VoucherInput = Input<typeof voucherFields, typeof voucherLineFields>;

export const termsDiscountOn = (context: Context, input: VoucherInput): Promise<Decimal> =>
  usualDiscount(context, input.type, input.terms, amountsKeyed(input).merchandise, expensesIn(input.lines));

/** The form as the books take it. */
export async function enteredFrom(context: Context, input: VoucherInput, vendor: string): Promise<EnteredVoucher> {
  const { payee, address, address_2, city, state, postal_code, country, batch, pull, ...keyed } = input;
  return {
    ...keyed,
    ...amountsKeyed(input),
    vendor,
    terms: input.terms?.terms ?? null,
    bank: input.bank?.bank ?? null,
    discount: input.discount ?? (await termsDiscountOn(context, input)),
    discount_typed: input.discount !== null,
    lines: expensesIn(input.lines),
    matches: await matchesIn(context, input),
  };
}
