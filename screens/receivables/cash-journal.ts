import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { accountCodeOf } from '../../src/books/receivables/customers.ts';
import {
  CASH_FIGURES,
  type CashRow,
  cashByCode,
  cashForOthers,
  cashLines,
  cashRows,
  RECEIPT_ORDERS,
} from '../../src/books/receivables/journals.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, flag, listing, reference, report } from '../../src/dsl/index.ts';
import { summedRuns } from '../../src/values/runs.ts';
import { capitalized, labelFor } from '../../src/values/text.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { anyBatchField } from './batch-fields.ts';
import { CASH_COLUMNS, receiptColumns } from './cash-columns.ts';
import { customerField, rare } from './fields.ts';

export default report({
  help: 'Lists the posted receipts with their discounts and write-offs. Reversals are in the adjustment journal.',
  fields: {
    ...dateRange,
    by: choice([...RECEIPT_ORDERS, 'code'], {
      default: 'batch',
      help: 'batch, day, customer, bank or method; or code, for the deductions alone.',
    }),
    detail: flag({ help: 'Y lists each item paid.' }),
    totals_only: flag({ rare: true, help: 'Y gives one line for each batch, day or other group.' }),
    only: choice(['counter', 'cards', 'misc', 'other-companies'], {
      ...rare,
      help: 'counter, cards, misc (miscellaneous cash) or other-companies. The last is what was taken in for them.',
    }),
    batch: anyBatchField(rare),
    bank: reference(bankAccounts, rare),
    customer: customerField(rare),
  },
  rules: {
    from: { default: ({ batch, period }) => batch?.date ?? period.first.start },
    to: { ...dateRangeRules.to, default: ({ batch, period }) => batch?.date ?? period.last.end },
  },
  async list(context, { by, detail, totals_only, batch, bank, customer, ...input }) {
    const chosen = { batch: batch?.batch, bank: bank?.bank, customer: customer && accountCodeOf(customer) };
    const receipts = cashRows(context, { ...input, ...chosen, posted: true, by: by === 'code' ? 'day' : by });
    const forOthers = input.only === 'other-companies';
    function rowsChosen() {
      if (forOthers) return cashForOthers(context, receipts);
      if (by === 'code') return cashByCode(context, receipts);
      return detail ? cashLines(context, receipts) : receipts;
    }
    const rows = await rowsChosen();
    function groupOf(row: CashRow): string {
      if (forOthers) return `for company ${row.for_company}`;
      if (by === 'day') return shownDate(context, row.date);
      if (by === 'customer') return row.customer ? `${row.customer} ${row.payer}` : 'miscellaneous';
      const code = by === 'code' ? row.codes : row[by];
      return code ? `${by} ${code}` : 'outside batches';
    }
    const heading = [datesHeading(context, input), input.only && `Only ${input.only.replace('-', ' ')}`];
    if (!totals_only)
      return listing({
        heading,
        columns: { ...receiptColumns(detail || forOthers || by === 'code'), ...CASH_COLUMNS },
        rows,
        group: groupOf,
      });
    async function* totals() {
      for await (const run of summedRuns(rows, groupOf, CASH_FIGURES))
        yield { ...run, group: capitalized(groupOf(run)) };
    }
    return listing({
      heading,
      columns: { group: { kind: 'text', label: labelFor(by) }, count: 'count', ...CASH_COLUMNS },
      rows: totals(),
    });
  },
});
