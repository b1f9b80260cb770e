import { actionLink } from '../../src/books/receivables/actions.ts';
import { accountCodeOf } from '../../src/books/receivables/customers.ts';
import { type CashRow, cashRows } from '../../src/books/receivables/journals.ts';
import { inquiry, listing } from '../../src/dsl/index.ts';
import { anyBatchField } from './batch-fields.ts';
import { customerField } from './fields.ts';

const formOf = ({ customer, receipt }: CashRow) => ({
  program: customer ? 'ar.cash' : 'ar.misc-cash',
  input: { number: receipt },
});

export default inquiry({
  help: 'Lists the receipts of a batch or a customer. A number opens one: to change it while it is unposted, or to see what it paid.',
  fields: { batch: anyBatchField({ optional: true }), customer: customerField({ optional: true }) },
  list: (context, { batch, customer }) =>
    listing({
      prompt: batch && !batch.posted ? 'D3 TO DELETE' : undefined,
      columns: {
        receipt: 'code',
        date: 'date',
        batch: !batch && 'code',
        payer: 'text',
        check_number: { kind: 'code', label: 'Check' },
        cash: 'sum',
      },
      rows: cashRows(context, { batch: batch?.batch, customer: customer && accountCodeOf(customer) }),
      drill: (row) => (row.action ? actionLink(row.action) : formOf(row)),
      commands: [
        {
          word: 'D',
          help: 'Deletes an unposted receipt.',
          run: (row) => ({ perform: { ...formOf(row), delete: true } }),
        },
      ],
    }),
});
