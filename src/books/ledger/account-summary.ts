import { sql } from 'kysely';
import { type Decimal, fromCents, type StoredInteger, ZERO } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { type Account, isProfitAndLoss, normalSign } from './account-types.ts';
import type { Selection } from './balances.ts';
import { calendarOf, periodName } from './calendar.ts';
import { addUp, withVariances } from './comparison.ts';

/** One account's figures for each period of a year, in its normal sign. */
export async function accountSummary(
  context: Context,
  account: Account,
  year: number,
  budget: string,
  departments: Selection['departments'],
) {
  const { db, company } = context;
  const calendar = await calendarOf(context);
  const periods = calendar.within(calendar.year(year));
  const sign = normalSign(account);

  async function byPeriod(table: 'gl_balance' | 'gl_budget', amount: string): Promise<Map<string, Decimal>> {
    let query = db
      .selectFrom(table)
      .select(['period', sql<StoredInteger>`sum(${sql.raw(amount)})`.as('cents')])
      .where((where) => where.and({ company, account: account.account, ...(table === 'gl_budget' && { budget }) }))
      .where('period', '>', periodName(year - 1, 0))
      .where('period', '<', periodName(year + 1, 0));
    if (departments) query = query.where('department', 'in', departments);
    return new Map((await query.groupBy('period').execute()).map(({ period, cents }) => [period, fromCents(cents)]));
  }

  const [actuals, budgets] = [await byPeriod('gl_balance', 'debits - credits'), await byPeriod('gl_budget', 'amount')];
  let figures = addUp([]);
  return periods.map(({ name, number }): { period: string } & Record<string, Decimal | string | undefined> => {
    const actual = actuals.get(name) ?? ZERO;
    const planned = (budgets.get(name) ?? ZERO).times(sign);
    const last_year = actuals.get(periodName(year - 1, number)) ?? ZERO;
    figures = {
      actual,
      actual_ytd: figures.actual_ytd.plus(actual),
      budget: planned,
      budget_ytd: figures.budget_ytd.plus(planned),
      last_year,
      last_year_ytd: figures.last_year_ytd.plus(last_year),
    };
    return { period: name, ...withVariances(figures, sign, isProfitAndLoss(account.type)) };
  });
}
