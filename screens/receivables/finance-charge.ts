import {
  assess,
  chargesDue,
  type FinanceRates,
  financeBase,
  usualFinanceRates,
} from '../../src/books/receivables/finance-charges.ts';
import { invoicePages, markPrinted } from '../../src/books/receivables/forms/invoice-form.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, date, listing, money, percent, process } from '../../src/dsl/index.ts';
import { fromCents, sumOf } from '../../src/values/decimal.ts';
import type { FormLine } from '../../src/values/form.ts';
import { counted, formatMoney } from '../../src/values/format-number.ts';
import { blaming, lineField } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { STATEMENT_CYCLES } from './customer-fields.ts';
import { customerField } from './fields.ts';

const usual = (name: keyof FinanceRates) => ({
  rare: true,
  default: async (context: Context) => (await usualFinanceRates(context))[name],
});

export default process({
  help: 'Charges the customers that are subject to it for what is past due, once in a period. The lines are the proposal: change or drop any.',
  fields: {
    date: postingDate('AR'),
    cutoff: date({ label: 'Cut-off', help: 'The day on which what is past due is measured.' }),
    cycle: choice(STATEMENT_CYCLES, { optional: true, help: 'A statement cycle. Blank is all of them.' }),
    rate: percent({ ...usual('rate'), label: 'Rate %', help: 'For this run, on the base up to the break.' }),
    break: money({
      ...usual('break'),
      optional: true,
      min: 0,
      help: 'Blank charges the first rate on all of the base.',
    }),
    rate_2: percent({ ...usual('rate_2'), label: 'Rate above %' }),
    minimum: money({ ...usual('minimum'), min: 0 }),
  },
  lines: { customer: customerField({ inactiveToo: true, rare: true }), charge: money({ min: 0, help: '0 drops it.' }) },
  linesOptional: true,
  usualLines: {
    follows: ['date', 'cutoff', 'cycle', 'rate', 'break', 'rate_2', 'minimum'],
    async lines({ date, cutoff, cycle, rate, break: upTo, rate_2, minimum }, context) {
      const run = { date, cutoff, cycle, rate, break: upTo, rate_2, minimum };
      const lines = [];
      for await (const { customer, charge } of chargesDue(context, run)) lines.push({ customer, charge });
      return lines;
    },
  },
  rules: { cutoff: { default: ({ date }) => date } },
  lineShown: {
    Name: { after: 'customer', value: ({ customer }) => customer.name },
    Base: {
      after: 'customer',
      width: 12,
      figure: true,
      value: ({ customer, header }, context) => financeBase(context, customer.customer, header.cutoff),
    },
  },
  footer: ({ lines }) => [{ label: 'Total', figures: { charge: sumOf(lines, ({ charge }) => charge) } }],
  commands: [
    {
      usage: 'C# =*',
      help: 'Changes the charge on that line. D3 drops it.',
      run: ({ text }) => ({ setLine: { charge: text } }),
    },
  ],
  preview: (_, { lines }) =>
    listing({
      columns: { customer: 'code', name: 'text', charge: 'sum' },
      rows: lines.map(({ customer, charge }) => ({ ...customer, charge })),
      drill: ({ customer }) => ({ program: 'ar.inquiry', input: { customer } }),
    }),
  async run(context, input) {
    const charges = [];
    const pages: FormLine[][] = [];
    for (const [index, { customer, charge }] of input.lines.entries()) {
      await context.progress('customer');
      const item = await blaming(lineField(index, 'customer'), () => assess(context, customer, charge, input));
      if (!item) continue;
      charges.push({ number: item.item, customer: customer.customer, charge: fromCents(item.total) });
      if (customer.finance_charge !== 'P') continue;
      pages.push(...(await invoicePages(context, item)));
      await markPrinted(context, [item.item]);
    }
    const total = sumOf(charges, ({ charge }) => charge);
    return {
      message: `${counted(charges.length, 'finance charge')} posted, ${formatMoney(total)}.`,
      result: { total, charges },
      print: pages.length > 0 ? [{ title: 'Finance Charges', form: 'invoice', pages }] : [],
    };
  },
});
