import { accounts } from '../../src/books/ledger/chart.ts';
import { expenseDistribution } from '../../src/books/payables/expense-distribution.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { choice, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';

export default report({
  help: "Lists vouchers' expense lines by account, department or job, with a subtotal for each period.",
  fields: {
    ...dateRange,
    order: choice(['account', 'department', 'job'], { default: 'account' }),
    account: reference(accounts, { optional: true, rare: true }),
    vendor: reference(vendors, { optional: true, rare: true }),
  },
  rules: dateRangeRules,
  list: (context, { from, to, order, account, vendor }) =>
    listing({
      heading: [datesHeading(context, { from, to })],
      columns: {
        account: order === 'account' ? inData('code') : 'code',
        name: inData('text'),
        period: inData('code'),
        date: 'date',
        voucher: 'code',
        vendor: 'code',
        invoice: 'text',
        department: { kind: 'code', label: 'Dept' },
        job: 'code',
        use_tax: { kind: 'sum', blankZero: true },
        amount: 'sum',
      },
      rows: expenseDistribution(context, { from, to, order, account: account?.account, vendor: vendor?.vendor }),
      group: (row) =>
        `${order === 'account' ? `${row.account} ${row.name}` : `${order} ${row[order] ?? 'none'}`}, ${row.period}`,
    }),
});
