import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { deposits } from '../../src/books/receivables/deposits.ts';
import type { CashRow } from '../../src/books/receivables/journals.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { date, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { anyBatchField } from './batch-fields.ts';
import { rare } from './fields.ts';

export default report({
  help: 'Lists the posted receipts by bank, deposit and method, to go to the bank. What went to a clearing account stands apart.',
  fields: {
    batch: anyBatchField({ optional: true, help: 'Blank is every batch and counter receipt of the dates.' }),
    from: date({ help: 'The first posting date.' }),
    to: date({ help: 'The last posting date.' }),
    bank: reference(bankAccounts, rare),
  },
  rules: {
    from: { default: ({ batch }, context) => batch?.date ?? context.today },
    to: { ...dateRangeRules.to, default: ({ from }) => from },
  },
  list(context, input) {
    const { rows, byMethod } = deposits(context, { ...input, batch: input.batch?.batch, bank: input.bank?.bank });
    const depositOf = ({ bank, date, batch }: CashRow): string =>
      `${bank} ${shownDate(context, date)}, ${batch ? `batch ${batch}` : 'outside batches'}`;
    return listing({
      heading: [datesHeading(context, input)],
      columns: {
        bank: inData('code'),
        date: inData('date'),
        batch: inData('code'),
        method: 'code',
        receipt: 'code',
        payer: 'text',
        check_number: { kind: 'code', label: 'Check' },
        deposit: { kind: 'sum', blankZero: true },
        clearing: { kind: 'sum', blankZero: true },
      },
      rows,
      group: depositOf,
      closing: () => [
        ...(byMethod.size > 0 ? [{ caption: 'heading', label: 'By bank and method' } as const] : []),
        ...[...byMethod].map(([label, sums]) => ({ ...sums, caption: 'note', label }) as const),
      ],
    });
  },
});
