import { fromCents } from '../../values/decimal.ts';
import type { Dates } from '../ledger/balances.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { codingText } from '../ledger/coding.ts';
import type { Context } from '../system/context.ts';

interface LineFilter extends Dates {
  order: 'account' | 'department' | 'job';
  account?: string | null;
  vendor?: string | null;
}

/** Expense lines as they reached the ledger: each on its date, and with the opposite sign on the date it was taken out. */
export async function* expenseDistribution(context: Context, { from, to, order, account, vendor }: LineFilter) {
  const { db, company } = context;
  const calendar = await calendarOf(context);
  const side = (column: 'line.date' | 'line.until', sign: 1 | -1) => {
    let query = db
      .selectFrom('ap_voucher_line as line')
      .innerJoin('ap_voucher as voucher', (join) =>
        join.onRef('voucher.company', '=', 'line.company').onRef('voucher.voucher', '=', 'line.voucher'),
      )
      .innerJoin('gl_account as chart', (join) =>
        join.onRef('chart.company', '=', 'line.for_company').onRef('chart.account', '=', 'line.account'),
      )
      .select([
        'line.voucher',
        'vendor',
        'invoice',
        'sequence',
        'line.line',
        'for_company',
        'line.account',
        'line.department',
        'job',
        'name',
        'amount',
        'use_tax_amount',
      ])
      .select((row) => [row.ref(column).$castTo<string>().as('date'), row.lit<number>(sign).as('sign')])
      .where('line.company', '=', company)
      .where(column, '>=', from)
      .where(column, '<=', to);
    if (account) query = query.where('line.account', '=', account);
    return vendor ? query.where('vendor', '=', vendor) : query;
  };
  const both = db.selectFrom(side('line.date', 1).unionAll(side('line.until', -1)).as('sides')).selectAll();
  const grouped =
    order === 'account'
      ? both.orderBy('for_company').orderBy('account')
      : both.orderBy((row) => row.fn.coalesce(order, row.val('')));
  for await (const { sign, for_company, ...row } of grouped
    .orderBy('date')
    .orderBy('sequence')
    .orderBy('line')
    .orderBy('sign', 'desc')
    .stream()) {
    const main = codingText({ company: for_company === company ? null : for_company, account: row.account });
    const amounts = { amount: fromCents(row.amount).times(sign), use_tax: fromCents(row.use_tax_amount).times(sign) };
    yield { ...row, ...amounts, account: main, period: calendar.containing(row.date).name };
  }
}
