import { withDescendants } from '../../src/books/ledger/chart.ts';
import { compareActivity } from '../../src/books/ledger/comparison.ts';
import {
  byDepartment,
  departmentColumns,
  incomeStatement,
  incomeTotals,
} from '../../src/books/ledger/income-statement.ts';
import { thenYearToDate } from '../../src/books/ledger/year-to-date-pages.ts';
import { type Column, choice, listing, report } from '../../src/dsl/index.ts';
import { actualColumn, budgetCode, comparisonColumns, offPage, PERCENT, spare } from './comparison-columns.ts';
import { departmentChoice, departmentsHeading, periods, spanHeading } from './fields.ts';

export default report({
  help: 'States sales, costs and profit for the periods and the year to date, with each as a percentage of sales.',
  fields: {
    period: periods(),
    compare: choice(['none', 'budget', 'last-year', 'both'], {
      default: 'none',
      rare: true,
      help: 'What stands beside the figures: none, budget, last-year or both.',
    }),
    budget: budgetCode({ rare: true }),
    department: departmentChoice(),
    layout: choice(
      {
        merged: 'All departments together',
        pages: 'A page for each department',
        columns: 'A column for each department',
      },
      { default: 'merged', rare: true, help: 'How departments are shown: merged, pages or columns.' },
    ),
  },
  rules: { compare: { when: ({ layout }) => layout !== 'columns' } },
  async list(context, { period, compare, budget, department, layout }) {
    const against = {
      budget: compare === 'budget' || compare === 'both' ? budget : null,
      lastYear: compare === 'last-year' || compare === 'both',
    };
    const selection = { departments: await withDescendants(context, department), separate: layout !== 'merged' };
    const compared = await compareActivity(context, period, against, selection);
    const figures = (ytd: '' | '_ytd') => ({
      ...actualColumn(ytd),
      [`percent${ytd}`]: PERCENT,
      ...(against.budget && comparisonColumns('budget', ytd)),
      ...(against.lastYear && comparisonColumns('last_year', ytd)),
    });
    // Columns by department show the periods alone, so what moved only earlier in the year would be all zeros.
    const shown = layout === 'columns' ? compared.filter(({ actual }) => !actual.isZero()) : compared;
    const spread = departmentColumns(shown).map(([name, label]): [string, Column] => [name, { kind: 'money', label }]);
    const rows = layout === 'pages' ? byDepartment(context, compared, incomeStatement) : incomeStatement(shown);
    return listing({
      heading: [
        spanHeading(context, period),
        against.budget && `Against budget ${budget}`,
        departmentsHeading(department),
      ],
      columns: {
        account: 'code',
        department: layout === 'pages' && { kind: 'code', dataOnly: true },
        name: 'text',
        type: { kind: 'code', dataOnly: true },
        ...(layout === 'columns'
          ? { ...Object.fromEntries(spread), actual: { kind: 'money', label: 'Total' } }
          : { ...figures(''), ...offPage(spare(figures('_ytd')), compare === 'both') }),
      },
      rows: compare === 'both' ? thenYearToDate(rows) : rows,
      totals: () => incomeTotals(compared),
    });
  },
});
