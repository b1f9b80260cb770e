import { asPercent, type Decimal, sumOf } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { type Account, byAccountNumber, normalSign } from './account-types.ts';
import { datesOf, type Selection, trialBalance } from './balances.ts';
import { budgetOver } from './budgets.ts';
import { calendarOf, type Span } from './calendar.ts';
import { accounts } from './chart.ts';

const FIGURES = ['actual', 'actual_ytd', 'budget', 'budget_ytd', 'last_year', 'last_year_ytd'] as const;

/** An account's activity beside its budget and last year's, all debit positive. */
export type Compared = Record<(typeof FIGURES)[number], Decimal>;
export type ComparedAccount = Compared &
  Pick<Account, 'account' | 'name' | 'type' | 'normal_balance'> & { department: string | null };

export const addUp = (rows: readonly Compared[]): Compared =>
  Object.fromEntries(FIGURES.map((figure) => [figure, sumOf(rows, (row) => row[figure])])) as Compared;

export interface Against {
  budget?: string | null;
  lastYear?: boolean;
}

/** Activity for some periods of one year and for the year to their end. */
export async function compareActivity(
  context: Context,
  span: Span,
  { budget, lastYear }: Against,
  selection: Selection,
): Promise<ComparedAccount[]> {
  const calendar = await calendarOf(context);
  const chart = new Map((await accounts.all(context)).map((account) => [account.account, account]));
  const rows = new Map<string, ComparedAccount>();
  function add(figure: keyof Compared, of: { account: string; department: string | null }, amount: Decimal): void {
    const account = chart.get(of.account);
    if (!account || amount.isZero()) return;
    const department = selection.separate ? of.department : null;
    const row = rows.get(`${of.account}-${department}`) ?? { ...account, department, ...addUp([]) };
    rows.set(`${of.account}-${department}`, { ...row, [figure]: row[figure].plus(amount) });
  }
  const toDate = ({ last }: Span): Span => ({ first: calendar.period(last.year, 1), last });
  const [first, last] = [calendar.step(span.first, -calendar.perYear), calendar.step(span.last, -calendar.perYear)];
  const yearBefore = lastYear && first && last && { first, last };
  for (const [figure, over] of [
    ['actual', span],
    ['actual_ytd', toDate(span)],
    ['last_year', yearBefore],
    ['last_year_ytd', yearBefore && toDate(yearBefore)],
  ] as const) {
    for (const row of over ? await trialBalance(context, datesOf(over), selection) : [])
      add(figure, row, row.debits.minus(row.credits));
  }
  for (const [figure, over] of [
    ['budget', span],
    ['budget_ytd', toDate(span)],
  ] as const) {
    for (const row of budget ? await budgetOver(context, budget, over) : []) {
      if (selection.departments && !selection.departments.includes(row.department ?? '')) continue;
      add(figure, row, row.amount.times(normalSign(chart.get(row.account) as Account)));
    }
  }
  return [...rows.values()].sort(
    (a, b) => byAccountNumber(a.account, b.account) || ((a.department ?? '') < (b.department ?? '') ? -1 : 1),
  );
}

/**
 * Figures as they print: times `sign`, with variances. On the income statement a variance is positive when favorable;
 * on the balance sheet it is actual less comparison.
 */
export function withVariances(
  figures: Compared,
  sign: 1 | -1,
  profitAndLoss: boolean,
): Record<string, Decimal | undefined> {
  const printed: Record<string, Decimal | undefined> = {};
  for (const figure of FIGURES) printed[figure] = figures[figure].times(sign);
  for (const against of ['budget', 'last_year'] as const) {
    for (const ytd of ['', '_ytd'] as const) {
      const comparison = figures[`${against}${ytd}`];
      const variance = figures[`actual${ytd}`].minus(comparison).times(profitAndLoss ? -1 : sign);
      printed[`${against}_variance${ytd}`] = variance;
      printed[`${against}_percent${ytd}`] = asPercent(variance, comparison.abs());
    }
  }
  return printed;
}
