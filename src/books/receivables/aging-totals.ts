import { sql } from 'kysely';
import { inBatches, total } from '../../store/tables.ts';
import { addDays } from '../../values/date.ts';
import type { StoredInteger } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { type Aging, bucketsOf } from './aging.ts';
import { visibleCustomers } from './customers.ts';

/** What each item owed at the end of the day, and the date that it ages from. */
function owedOn({ db, company }: Context, { as_of, basis }: Aging) {
  const since = db
    .selectFrom('ar_movement as later')
    .select(total('later.amount').as('cents'))
    .where('later.company', '=', company)
    .where('later.item', '=', sql.ref<string>('item.item'))
    .where('later.date', '>', as_of);
  const items = db
    .selectFrom('ar_item as item')
    .select(['item.customer', sql.ref<string>(basis === 'due-date' ? 'due_date' : 'document_date').as('start')])
    .where('item.company', '=', company)
    // Wrapped, or the index of dates would be chosen, which narrows nothing.
    .where(sql`coalesce(item.date, '')`, '<=', as_of);
  const still = items.select('open as owed').where('is_open', '=', 1).where(sql`coalesce(last_date, '')`, '<=', as_of);
  return still.unionAll(items.select(sql<StoredInteger>`open - ${since}`.as('owed')).where('last_date', '>', as_of));
}

/**
 * The balance and buckets of `agedAccounts` in cents, each bucket under its name. The database adds them up, which is
 * ten times quicker than reading the items, but it nets no credits and takes in nothing posted later.
 */
export function agedTotals(context: Context, aging: Aging) {
  const { db, company } = context;
  const { as_of, limits, order = 'customer' } = aging;
  const firstDays = limits.map((limit) => addDays(as_of, -limit));
  const names = bucketsOf(limits).map(({ name }) => name);
  const inBucket = (at: number) => {
    const [first = '', before = '9'] = [firstDays[at], firstDays[at - 1]];
    return sql<StoredInteger>`coalesce(sum(case when start >= ${first} and start < ${before} then owed end), 0)`;
  };
  let sums = db
    .selectFrom(owedOn(context, aging).as('item'))
    .select(['customer as owner', total('owed').as('balance')])
    .select(names.map((name, at) => inBucket(at).as(name as 'current')))
    .where('owed', '<>', 0)
    .groupBy('customer');
  if (context.operator.salesperson) sums = sums.where('customer', 'in', visibleCustomers(context));
  const accounts = db
    .selectFrom(sums.as('sums'))
    // A cross join keeps SQLite from starting with the customers.
    .crossJoin('ar_customer')
    .where('company', '=', company)
    .whereRef('customer', '=', 'owner')
    .select(['customer', 'name', 'phone', 'terms', 'bill_to', 'credit_limit', 'balance'])
    .select(names.map((name) => sql.ref(name).as(name as 'current')))
    .select(sql.ref<string | null>(order).as('sorted_by'));
  const sorted = order === 'customer' ? accounts : accounts.orderBy(sql`coalesce(${sql.ref(order)}, '')`);
  return inBatches(db, sorted.orderBy('owner'));
}
