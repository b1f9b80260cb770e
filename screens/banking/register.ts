import { bankRegister } from '../../src/books/banking/register.ts';
import { flag, inData, inquiry, listing } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules } from '../ledger/date-range.ts';
import { bankField, entryOfItem } from './fields.ts';

export default inquiry({
  help: "Lists a bank account's payments and deposits with its running balance. A line opens its entry, and D there its document.",
  fields: {
    bank: bankField(),
    ...dateRange,
    show_status: flag({ default: true, rare: true, help: 'N leaves out what can still change: cleared and void.' }),
  },
  rules: dateRangeRules,
  list: (context, { bank, from, to, show_status }) =>
    listing({
      columns: {
        date: 'date',
        source: { kind: 'code', label: 'Src' },
        number: 'code',
        payee: 'text',
        amount: 'sum',
        balance: 'money',
        status: show_status && 'code',
        item: inData('count'),
        kind: inData('code'),
        reference: inData('text'),
        entry: inData('code'),
        file: inData('code'),
        cleared_date: show_status && inData('date'),
        paid_amount: show_status && inData('money'),
        statement: show_status && inData('count'),
        void_date: show_status && inData('date'),
      },
      rows: bankRegister(context, bank, from, to),
      drill: entryOfItem,
    }),
});
