import { accountCodeOf } from '../../src/books/receivables/customers.ts';
import { chargesPosted } from '../../src/books/receivables/finance-charges.ts';
import { choice, date, listing, report } from '../../src/dsl/index.ts';
import { labelFor } from '../../src/values/text.ts';
import { customerField, rare } from './fields.ts';

export default report({
  help: 'Lists the finance charges, with what has been paid and written off and what is still open.',
  fields: {
    status: choice(['open', 'paid', 'written-off', 'all'], { default: 'open' }),
    from: date({ optional: true, help: 'The first posting date. Blank is from the start.' }),
    to: date({ ...rare, help: 'The last posting date.' }),
    customer: customerField(rare),
  },
  list(context, { status, from, to, customer }) {
    return listing({
      heading: [`${labelFor(status.replace('-', ' '))} charges`],
      columns: {
        customer: 'code',
        name: 'text',
        number: 'code',
        date: 'date',
        charge: 'sum',
        paid: { kind: 'sum', blankZero: true },
        written_off: { kind: 'sum', blankZero: true },
        open: 'sum',
      },
      rows: chargesPosted(context, { status, from, to, customer: customer && accountCodeOf(customer) }),
    });
  },
});
