import { corrections } from '../../src/books/receivables/corrections.ts';
import { accountCodeOf } from '../../src/books/receivables/customers.ts';
import { listing, report } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { customerField, rare } from './fields.ts';

export default report({
  help: 'Lists the adjustments, refunds, applications, reversals and returned checks, with who posted each and why.',
  fields: { ...dateRange, customer: customerField(rare) },
  rules: dateRangeRules,
  list(context, { customer, ...dates }) {
    return listing({
      heading: [datesHeading(context, dates)],
      columns: {
        date: 'date',
        posting: 'code',
        customer: 'code',
        item: { kind: 'code', label: 'Document' },
        code: { kind: 'code', spare: true },
        account: { kind: 'code', spare: true },
        operator: { kind: 'code', spare: true },
        reason: 'text',
        amount: 'sum',
      },
      rows: corrections(context, dates, customer && accountCodeOf(customer)),
    });
  },
});
