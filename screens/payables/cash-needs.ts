import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { cashNeeds, NEED_COLUMNS } from '../../src/books/payables/cash-needs.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { type Column, date, flag, inData, listing, reference, report, today } from '../../src/dsl/index.ts';
import { addDays } from '../../src/values/date.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { refuse } from '../../src/values/refusal.ts';
import { summedRuns } from '../../src/values/runs.ts';

const checkAfter = (context: Context, later: string, earlier: string): unknown =>
  later <= earlier && refuse('invalid', `Type a date after ${shownDate(context, earlier)}.`);

export default report({
  help: 'Shows the cash needed by each of three dates, taking every discount still to be had. Held vouchers go under Future.',
  fields: {
    first_date: date({ default: today, help: 'What must be paid by this day is payable now.' }),
    second_date: date({ help: 'The last day of the second column.' }),
    third_date: date({ help: 'What can wait past this day goes under Future.' }),
    detail: flag({ help: 'Y lists each voucher.' }),
    bank: reference(bankAccounts, { optional: true, rare: true, help: 'Blank is every bank account.' }),
    credits: flag({ default: true, rare: true, help: 'N leaves credits out.' }),
  },
  rules: {
    second_date: {
      default: ({ first_date }) => addDays(first_date, 7),
      check: (day, { first_date }, context) => checkAfter(context, day, first_date),
    },
    third_date: {
      default: ({ second_date }) => addDays(second_date, 7),
      check: (day, { second_date }, context) => checkAfter(context, day, second_date),
    },
  },
  list(context, { first_date, second_date, third_date, detail, bank, credits }) {
    const rows = cashNeeds(context, { dates: [first_date, second_date, third_date], bank: bank?.bank, credits });
    const by = (day: string): Column => ({ kind: 'sum', label: `By ${shownDate(context, day)}`, blankZero: true });
    return listing({
      heading: [bank && `Bank account ${bank.bank} ${bank.name}`],
      columns: {
        vendor: detail ? inData('code') : 'code',
        name: { kind: 'text', spare: true, dataOnly: detail },
        voucher: detail && 'code',
        invoice: detail && { kind: 'text', spare: true },
        pay_by: detail && 'date',
        held: detail && { kind: 'flag', spare: true },
        discount: { kind: 'sum', blankZero: true, spare: detail },
        first: by(first_date),
        second: by(second_date),
        third: by(third_date),
        future: { kind: 'sum', blankZero: true },
        net: { kind: 'sum', label: 'Total' },
      },
      rows: detail ? rows : summedRuns(rows, ({ vendor }) => vendor, ['discount', 'net', ...NEED_COLUMNS]),
      group: ({ vendor, name }) => (detail ? `${vendor} ${name}` : undefined),
      closing: ({ first = ZERO }) => [{ caption: 'note', label: 'Payable now', net: first }],
      totals: ({ first }) => ({ payable_now: first }),
    });
  },
});
