import { sideTotal, total } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, type StoredInteger, sumOf, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { type Account, byAccountNumber, isProfitAndLoss } from './account-types.ts';
import { type Calendar, calendarOf, type Span } from './calendar.ts';
import { accounts } from './chart.ts';
import { ruleFor } from './posting-rules.ts';
import { YEAR_END } from './sources.ts';

export interface Dates {
  from: IsoDate;
  to: IsoDate;
}

export interface Selection {
  /** With their descendants; nothing for the whole company. */
  departments?: readonly string[] | null;
  /** A row for each account and department, rather than for each account. */
  separate?: boolean;
  /** Just this one, which is far quicker. */
  account?: string | null;
  /** Lists accounts with no figures too. */
  zeros?: boolean;
}

/** Debit positive. On the computed row for earlier years' profit, `account` is ''. */
export interface Balance extends Pick<Account, 'account' | 'name' | 'type' | 'cash_flow' | 'normal_balance'> {
  department: string | null;
  opening: Decimal;
  debits: Decimal;
  credits: Decimal;
  closing: Decimal;
}

interface Movement {
  account: string;
  department: string | null;
  debits: StoredInteger;
  credits: StoredInteger;
}

export const datesOf = ({ first, last }: Span): Dates => ({ from: first.start, to: last.end });

/** Whole periods come from the stored balances, so only the odd days at either end read any lines. */
async function movements(
  context: Context,
  calendar: Calendar,
  from: IsoDate | undefined,
  to: IsoDate,
  only?: string,
): Promise<Movement[]> {
  const { db, company } = context;
  if (to < calendar.openingDay || (from && from > to)) return [];
  // A cross join makes SQLite start with the table whose dates are given.
  const joined = only
    ? db.selectFrom('gl_line as line').crossJoin('gl_entry as entry').where('account', '=', only)
    : db.selectFrom('gl_entry as entry').crossJoin('gl_line as line');
  const start = only ? 'line' : 'entry';
  const ofLines = (first: IsoDate, last: IsoDate): Promise<Movement[]> =>
    joined
      .whereRef('line.company', '=', 'entry.company')
      .whereRef('line.entry', '=', 'entry.number')
      .select(['account', 'department', sideTotal('amount', 1).as('debits'), sideTotal('amount', -1).as('credits')])
      .where(`${start}.company`, '=', company)
      .where(`${start}.date`, '>=', first)
      .where(`${start}.date`, '<=', last)
      .where('source', '<>', YEAR_END)
      .groupBy(['account', 'department'])
      .execute();

  const [first, last] = [
    from && from >= calendar.start ? calendar.containing(from) : undefined,
    calendar.containing(to),
  ];
  if (from && first && from > first.start) {
    return first.end >= to
      ? ofLines(from, to)
      : [...(await ofLines(from, first.end)), ...(await movements(context, calendar, addDays(first.end, 1), to, only))];
  }
  // From today on there is little after the date, so it is quicker to take that off the whole period.
  const fromEnd = to === last.end || (to >= context.today && to >= last.start);
  const whole = await db
    .selectFrom('gl_balance')
    .select(['account', 'department', total('debits').as('debits'), total('credits').as('credits')])
    .where('company', '=', company)
    .$if(Boolean(only), (query) => query.where('account', '=', only ?? ''))
    .where('period', '>=', first?.name ?? '')
    .where('period', fromEnd ? '<=' : '<', last.name)
    .groupBy(['account', 'department'])
    .execute();
  if (!fromEnd) return [...whole, ...(await ofLines(last.start, to))];
  const later = to === last.end ? [] : await ofLines(addDays(to, 1), last.end);
  return [...whole, ...later.map((row) => ({ ...row, debits: -row.debits, credits: -row.credits }))];
}

const COMPUTED = {
  account: '',
  name: "Earlier years' profit",
  type: 'retained-earnings',
  cash_flow: null,
  normal_balance: 'credit',
} as const;

/** The account that holds earlier years' profit: by its rule, else the first of its type. */
export async function retainedEarningsAccount(context: Context): Promise<Account | undefined> {
  const rule = await ruleFor(context, 'retained-earnings');
  if (rule) return accounts.get(context, rule.account);
  return (await accounts.all(context))
    .filter(({ type }) => type === 'retained-earnings')
    .sort((a, b) => byAccountNumber(a.account, b.account))[0];
}

/** The trial balance between two dates of one fiscal year. Every statement is drawn from it. */
export async function trialBalance(
  context: Context,
  { from, to }: Dates,
  selection: Selection = {},
): Promise<Balance[]> {
  const calendar = await calendarOf(context);
  const { year } = calendar.containing(from);
  if (to > calendar.year(year).last.end)
    refuse('invalid', `These periods run past the end of fiscal ${year}. Keep within one year.`, 'period');
  const yearStart = calendar.year(year).first.start;
  const retained = await retainedEarningsAccount(context);
  // Retained earnings takes in the earlier years of other accounts.
  const only = (selection.account !== retained?.account && selection.account) || undefined;
  const wanted = only ? [await accounts.get(context, only)] : await accounts.all(context);
  const chart = new Map(wanted.map((account) => [account.account, account]));
  const rows = new Map<string, Balance>();

  function rowFor(of: Account | typeof COMPUTED, given: string | null): Balance {
    const { account, name, type, cash_flow, normal_balance } = of;
    const department = (selection.separate && given) || null;
    const figures = { opening: ZERO, debits: ZERO, credits: ZERO, closing: ZERO };
    const row = rows.get(`${account}-${department}`) ?? {
      account,
      name,
      type,
      cash_flow,
      normal_balance,
      department,
      ...figures,
    };
    rows.set(`${account}-${department}`, row);
    return row;
  }

  async function add(
    start: IsoDate | undefined,
    end: IsoDate,
    part: 'earlier years' | 'opening' | 'activity',
  ): Promise<void> {
    for (const moved of await movements(context, calendar, start, end, only)) {
      const account = chart.get(moved.account) as Account;
      const closedOut = part === 'earlier years' && isProfitAndLoss(account.type);
      const department = closedOut && retained?.department_use !== 'required' ? null : moved.department;
      if (selection.departments && !selection.departments.includes(department ?? '')) continue;
      const row = rowFor(closedOut ? (retained ?? COMPUTED) : account, department);
      const [debits, credits] = [fromCents(moved.debits), fromCents(moved.credits)];
      if (part === 'activity') [row.debits, row.credits] = [row.debits.plus(debits), row.credits.plus(credits)];
      else row.opening = row.opening.plus(debits).minus(credits);
      row.closing = row.closing.plus(debits).minus(credits);
    }
  }

  if (to >= calendar.openingDay) await add(undefined, addDays(yearStart, -1), 'earlier years');
  await add(yearStart, addDays(from, -1), 'opening');
  await add(from < yearStart ? yearStart : from, to, 'activity');
  const moved = new Set([...rows.values()].map(({ account }) => account));
  for (const account of selection.zeros ? chart.values() : []) {
    if (account.type !== 'statistical' && !moved.has(account.account)) rowFor(account, null);
  }
  const place = ({ account }: Balance): string => account || '9'.repeat(9);
  return [...rows.values()]
    .filter(({ account }) => !selection.account || account === selection.account)
    .filter((row) => selection.zeros || ![row.opening, row.debits, row.credits].every((figure) => figure.isZero()))
    .sort((a, b) => byAccountNumber(place(a), place(b)) || ((a.department ?? '') < (b.department ?? '') ? -1 : 1));
}

/** Every balance at the end of a day. */
export async function balancesAsOf(context: Context, date: IsoDate, selection: Selection = {}): Promise<Balance[]> {
  return trialBalance(context, { from: (await calendarOf(context)).containing(date).start, to: date }, selection);
}

/** The year's profit at the close of a trial balance. */
export const profitIn = (balances: readonly Balance[]): Decimal =>
  sumOf(balances, ({ type, closing }) => (isProfitAndLoss(type) ? closing : ZERO)).neg();

/** One account's balance at the end of a day, debit positive. */
export const balanceOf = async (context: Context, account: string, date: IsoDate): Promise<Decimal> =>
  sumOf(await balancesAsOf(context, date, { account }), ({ closing }) => closing);
