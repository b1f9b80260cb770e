import { accountSummary } from '../../src/books/ledger/account-summary.ts';
import { accounts, withDescendants } from '../../src/books/ledger/chart.ts';
import { choice, inquiry, listing, reference, whole } from '../../src/dsl/index.ts';
import { budgetCode, budgetColumns, offPage } from './comparison-columns.ts';
import { departmentChoice, thisYear } from './fields.ts';

export default inquiry({
  help: "Shows an account's activity in each period beside its budget and last year's, in its normal sign. A line opens that period's lines.",
  fields: {
    account: reference(accounts),
    department: departmentChoice(),
    year: whole({ default: thisYear, width: 4, help: 'The fiscal year.' }),
    budget: budgetCode({ rare: true }),
    show: choice(
      { period: 'Each period by itself', 'to-date': 'The year to the end of each period' },
      { default: 'period', rare: true, help: 'Each period by itself, or the year to date.' },
    ),
  },
  commands: [
    {
      usage: 'T',
      help: 'Switches between each period and the year to date.',
      run: ({ values }) => ({ set: { show: values.show === 'period' ? 'to-date' : 'period' } }),
    },
  ],
  async list(context, { account, department, year, budget, show }) {
    const columns = (ytd: '' | '_ytd') => {
      const dataOnly = (ytd === '') !== (show === 'period');
      const all = {
        ...budgetColumns(ytd),
        [`last_year${ytd}`]: { kind: 'money', label: ytd ? 'Last YTD' : 'Last year' } as const,
      };
      return offPage(all, dataOnly);
    };
    return listing({
      prompt: show === 'period' ? 'T FOR TO DATE' : 'T FOR EACH PERIOD',
      columns: { period: 'code', ...columns(''), ...columns('_ytd') },
      rows: await accountSummary(context, account, year, budget, await withDescendants(context, department)),
      drill: ({ period }) => ({
        program: 'gl.inquiry',
        input: { account: account.account, period, department: department?.map((one) => one.department).join(' ') },
      }),
    });
  },
});
