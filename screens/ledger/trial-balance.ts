import { datesOf, profitIn, trialBalance } from '../../src/books/ledger/balances.ts';
import { withDescendants } from '../../src/books/ledger/chart.ts';
import { sidesOf } from '../../src/books/ledger/journal.ts';
import { type Column, choice, flag, listing, report } from '../../src/dsl/index.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { SIDES } from './entry-listing.ts';
import { departmentChoice, departmentsHeading, periods, spanHeading } from './fields.ts';

const blank = (label: string): Column => ({ kind: 'money', label, width: 13 });

export default report({
  help: "Lists each account's opening balance, debits, credits and closing balance. Debit balances are positive.",
  fields: {
    period: periods(),
    department: departmentChoice(),
    separate: flag({ label: 'By department', rare: true, help: 'Y gives each department of an account its own row.' }),
    style: choice(
      {
        full: 'Opening, debits, credits and closing',
        closing: 'Closing balances in debit and credit columns',
        worksheet: 'Closing balances with blank columns for adjustments',
      },
      { default: 'full', rare: true, help: 'Which columns it has: full, closing or worksheet.' },
    ),
    zeros: flag({ label: 'Zero accounts', rare: true, help: 'Y lists accounts that have no figures too.' }),
  },
  async list(context, { period, department, separate, style, zeros }) {
    const departments = await withDescendants(context, department);
    const balances = await trialBalance(context, datesOf(period), { departments, separate, zeros });
    const net_income_ytd = profitIn(balances);
    const unfilled = { adjust_debit: null, adjust_credit: null, adjusted_debit: null, adjusted_credit: null };
    return listing({
      heading: [spanHeading(context, period), departmentsHeading(department)],
      columns: {
        account: 'code',
        department: separate && { kind: 'code', label: 'Dept' },
        name: 'text',
        ...(style === 'full' ? { opening: 'sum', debits: 'sum', credits: 'sum', closing: 'sum' } : SIDES),
        ...(style === 'worksheet' && { adjust_debit: blank('Adjust Dr'), adjust_credit: blank('Adjust Cr') }),
        ...(style === 'worksheet' && { adjusted_debit: blank('Adjusted Dr'), adjusted_credit: blank('Adjusted Cr') }),
      },
      rows: balances
        .filter(({ closing }) => zeros || style === 'full' || !closing.isZero())
        .map((row) => ({ ...row, ...sidesOf(row.closing), ...unfilled })),
      closing: () => [
        {
          caption: 'note',
          label: `${net_income_ytd.lt(0) ? 'Loss' : 'Profit'} for the year so far: ${formatMoney(net_income_ytd.abs())}`,
        },
      ],
      totals: () => ({ net_income_ytd }),
    });
  },
});
