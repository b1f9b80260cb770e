import { type Column, code, type FieldMaker } from '../../src/dsl/index.ts';

type Ytd = '' | '_ytd';

export const budgetCode: FieldMaker<string> = (options) =>
  code({ default: 'ORIG', help: 'Which budget: ORIG, REV or any other code.', ...options });

export const actualColumn = (ytd: Ytd) => ({
  [`actual${ytd}`]: { kind: 'money', label: ytd ? 'YTD actual' : 'Actual' } as const,
});

export const PERCENT = { kind: 'decimal', label: '%', places: 1 } as const;

export const VARIANCE_PERCENT = { ...PERCENT, label: 'Var %' } as const;

const LABELS = { budget: 'Budget', budget_ytd: 'YTD budget', last_year: 'Last year', last_year_ytd: 'Last YTD' };

/** What the actual figure is compared with, the variance, and that as a percentage. */
export const comparisonColumns = (against: 'budget' | 'last_year', ytd: Ytd) => ({
  [`${against}${ytd}`]: { kind: 'money', label: LABELS[`${against}${ytd}`] } as const,
  [`${against}_variance${ytd}`]: { kind: 'money', label: 'Variance' } as const,
  [`${against}_percent${ytd}`]: VARIANCE_PERCENT,
});

export const budgetColumns = (ytd: Ytd) => ({ ...actualColumn(ytd), ...comparisonColumns('budget', ytd) });

/** The same columns, which the viewer leaves out at first if the report is too wide for the window. */
export const spare = (columns: Record<string, Exclude<Column, string>>): typeof columns =>
  Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, { ...column, spare: true }]));

/** The same columns, left off the page if `dataOnly`. */
export const offPage = (columns: Record<string, Exclude<Column, string>>, dataOnly: boolean): Record<string, Column> =>
  Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, { ...column, dataOnly }]));
