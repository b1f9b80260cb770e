import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { ruleOf, termsFile } from '../../src/books/ledger/terms.ts';
import { discountDate, dueDate } from '../../src/books/ledger/terms-dates.ts';
import {
  changeableOf,
  changeVoucher,
  keyedLinesOf,
  leftToReclassify,
  reclassify,
} from '../../src/books/payables/change-voucher.ts';
import { asKeyed } from '../../src/books/payables/distribution.ts';
import { usualDiscount } from '../../src/books/payables/voucher-figures.ts';
import { expenseLinesOf, getVoucher, signOf } from '../../src/books/payables/vouchers.ts';
import { date, entry, flag, money, reference, text, textUpTo, today } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { methodField } from '../banking/fields.ts';
import { jobRule } from '../ledger/journal-lines.ts';
import { expenseLines, keyedFrom, lineOnForm } from './expense-lines.ts';
import { voucherField } from './fields.ts';

export default entry({
  help: "Changes how a voucher is to be paid, or moves its expense to other accounts. V lists all the vendor's open vouchers to change.",
  fields: {
    voucher: voucherField(),
    invoice: textUpTo(20)({ label: 'Invoice #' }),
    terms: reference(termsFile, { optional: true, help: 'New terms give new dates and a new discount.' }),
    due_date: date(),
    discount_date: date({ optional: true }),
    discount: money({ min: 0 }),
    bank: reference(bankAccounts, { optional: true }),
    method: methodField(),
    hold: flag({ help: 'Y keeps it from being paid.' }),
    separate: flag({ help: 'Y gives it a payment of its own.' }),
    memo: text({ optional: true, help: 'It prints on the check stub.' }),
    date: date({ label: 'Post date', default: today, help: 'The date on which a change in the lines posts.' }),
  },
  lines: expenseLines,
  linesOptional: true,
  rules: {
    due_date: {
      follows: ['terms'],
      default: ({ voucher, terms }) =>
        terms && voucher.type === 'I' ? dueDate(ruleOf(terms), voucher.invoice_date) : voucher.due_date,
    },
    discount_date: {
      follows: ['terms'],
      default: ({ voucher, terms }) =>
        terms && voucher.type === 'I' ? discountDate(ruleOf(terms), voucher.invoice_date) : null,
    },
    discount: {
      follows: ['terms'],
      async default({ voucher, terms }, context) {
        const keyed = (await expenseLinesOf(context, voucher.voucher)).filter(({ kind }) => kind === 'expense');
        const lines = keyed.map((line) => asKeyed(line, signOf(voucher)));
        return usualDiscount(context, voucher.type, terms, fromCents(voucher.merchandise), lines);
      },
    },
  },
  lineRules: {
    job: jobRule,
    amount: { default: ({ header, above }, context) => leftToReclassify(context, header.voucher, above) },
  },
  shown: { Open: { after: 'discount', value: ({ voucher }) => fromCents(voucher.open) } },
  footer: async ({ voucher, lines }, context) =>
    lines.length > 0
      ? [{ label: 'To distribute', figures: { amount: await leftToReclassify(context, voucher, lines) } }]
      : [],
  commands: [
    {
      usage: 'V',
      help: "Opens a grid of the vendor's open vouchers.",
      run: ({ values }) => ({ open: { program: 'ap.change-grid', input: { vendor: values.voucher.vendor } } }),
    },
  ],
  kept: {
    noun: 'voucher',
    key: ['voucher'],
    async load(context, keys) {
      const voucher = await getVoucher(context, keys.voucher.voucher);
      const lines = (await keyedLinesOf(context, voucher)).map(lineOnForm);
      return { ...(await changeableOf(context, voucher)), lines };
    },
  },
  async accept(context, { voucher, terms, bank, date, lines, ...changes }) {
    await changeVoucher(context, voucher, { ...changes, terms: terms?.terms ?? null, bank: bank?.bank ?? null });
    const posted = await reclassify(context, voucher, lines.map(keyedFrom), date);
    return {
      message: `Voucher ${voucher.voucher} saved.${posted ? ` Entry ${posted} reclassifies it.` : ''}`,
      result: { number: voucher.voucher, entry: posted && String(posted) },
    };
  },
});
