import { withDescendants } from '../../src/books/ledger/chart.ts';
import { compareActivity } from '../../src/books/ledger/comparison.ts';
import { budgetComparison, byDepartment, incomeTotals } from '../../src/books/ledger/income-statement.ts';
import { choice, listing, report } from '../../src/dsl/index.ts';
import { budgetCode, budgetColumns, spare } from './comparison-columns.ts';
import { departmentChoice, departmentsHeading, periods, spanHeading } from './fields.ts';

export default report({
  help: 'Compares activity with a budget, for the periods and the year to date. A favorable variance is positive.',
  fields: {
    period: periods(),
    budget: budgetCode(),
    department: departmentChoice(),
    order: choice(['account', 'department'], {
      default: 'account',
      rare: true,
      help: 'By account, or a page for each department.',
    }),
  },
  async list(context, { period, budget, department, order }) {
    const separate = order === 'department';
    const compared = await compareActivity(
      context,
      period,
      { budget },
      { departments: await withDescendants(context, department), separate },
    );
    return listing({
      heading: [`${spanHeading(context, period)}, against budget ${budget}`, departmentsHeading(department)],
      columns: {
        account: 'code',
        department: separate && { kind: 'code', dataOnly: true },
        name: 'text',
        type: { kind: 'code', dataOnly: true },
        ...budgetColumns(''),
        ...spare(budgetColumns('_ytd')),
      },
      rows: separate ? byDepartment(context, compared, budgetComparison) : budgetComparison(compared),
      totals: () => incomeTotals(compared),
    });
  },
});
