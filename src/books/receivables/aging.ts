import { total } from '../../store/tables.ts';
import { daysBetween, type IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sum, sumOf, ZERO } from '../../values/decimal.ts';
import { controlTotal } from '../ledger/control-balances.ts';
import type { Context } from '../system/context.ts';
import { wordsIn } from '../system/rights.ts';
import { type Customer, customers, visibleCustomers } from './customers.ts';
import { type Item, isCredit } from './items.ts';

type AgingBasis = 'due-date' | 'document-date';
export const AGING_ORDERS = ['customer', 'name', 'salesperson', 'collector', 'warehouse', 'terms'] as const;

export interface Aging {
  as_of: IsoDate;
  basis: AgingBasis;
  /** The last day of each bucket but the last. */
  limits: readonly number[];
  /** Credits reduce the oldest buckets, instead of aging by their own date. */
  netted?: boolean;
  /** Takes in what is open of the items posted later, outside the balance. */
  future?: boolean;
  customer?: string | null;
  order?: (typeof AGING_ORDERS)[number];
}

export interface AgingFilters {
  over_days?: number | null;
  /** At least this much in `bucket`, counted from 1, and those older. */
  at_least?: Decimal | null;
  bucket?: number | null;
  over_limit?: boolean;
  credit_balances?: boolean;
}

const AGED = ['item', 'type', 'po', 'document_date', 'date', 'due_date', 'total', 'disputed', 'memo'] as const;

interface AgedItem extends Pick<Item, (typeof AGED)[number]> {
  age: number;
  balance: Decimal;
  future: Decimal;
  buckets: Decimal[];
}

export interface AgedAccount {
  customer: Customer;
  items: AgedItem[];
  balance: Decimal;
  future: Decimal;
  buckets: Decimal[];
}

export const limitsIn = (text: string): number[] => wordsIn(text).map(Number);

/** Each bucket's name in data and its heading. The usual limits give the names that payables uses. */
export function bucketsOf(limits: readonly number[]): { name: string; label: string }[] {
  const last = limits.at(-1) ?? 0;
  const bounded = limits.map((limit, index) => {
    const from = (limits[index - 1] ?? -1) + 1;
    return limit === 0
      ? { name: 'current', label: 'Current' }
      : { name: `days_${from}_${limit}`, label: `${from}-${limit}` };
  });
  return [...bounded, { name: `over_${last}`, label: `Over ${last}` }];
}

/** What was open at the end of a day, found by working back from today's amounts. */
function openOn(context: Context, { as_of, customer, future, order = 'customer' }: Aging) {
  const { db, company } = context;
  const later = db
    .selectFrom('ar_movement as later')
    .where('later.company', '=', company)
    .where('later.date', '>', as_of);
  const ours = db.selectFrom('ar_item as ours').select('ours.item').where('ours.company', '=', company);
  let query = db
    .selectFrom('ar_item as item')
    .innerJoin('ar_customer as owner', (join) =>
      join.onRef('owner.company', '=', 'item.company').onRef('owner.customer', '=', 'item.customer'),
    )
    .select(['item.customer', 'open', ...AGED])
    .select((row) =>
      later.select(total('later.amount').as('cents')).where('later.item', '=', row.ref('item.item')).as('since'),
    )
    .where('item.company', '=', company)
    // Without a customer to narrow it, each half must be a range of its own index.
    .where((where) =>
      customer
        ? where('is_open', '=', 1).or('last_date', '>', as_of)
        : where(
            'item.item',
            'in',
            ours.where('ours.is_open', '=', 1).unionAll(ours.where('ours.last_date', '>', as_of)),
          ),
    );
  if (!future) query = query.where('item.date', '<=', as_of);
  if (customer) query = query.where('item.customer', '=', customer);
  if (context.operator.salesperson) query = query.where('item.customer', 'in', visibleCustomers(context));
  const sorted = order === 'customer' ? query : query.orderBy((row) => row.fn.coalesce(`owner.${order}`, row.val('')));
  return sorted.orderBy('item.customer').orderBy('document_date').orderBy('item.item');
}

/** Takes each credit off the oldest buckets. What is left over stands in the first. */
function netCredits(items: readonly AgedItem[], size: number): void {
  const owed = Array.from({ length: size }, (_, at) =>
    sumOf(items, (item) => (isCredit(item) ? null : item.buckets[at])),
  );
  for (const credit of items.filter(isCredit)) {
    let left = credit.balance.neg();
    for (let at = size - 1; at >= 0; at--) {
      const taken = at === 0 ? left : Decimal.min(left, owed[at] ?? ZERO);
      credit.buckets[at] = ZERO.minus(taken);
      owed[at] = (owed[at] ?? ZERO).minus(taken);
      left = left.minus(taken);
    }
  }
}

export function agedAccount(customer: Customer, items: AgedItem[], { limits, netted }: Aging): AgedAccount {
  const size = limits.length + 1;
  if (netted) netCredits(items, size);
  return {
    customer,
    items,
    balance: sumOf(items, ({ balance }) => balance),
    future: sumOf(items, ({ future }) => future),
    buckets: Array.from({ length: size }, (_, at) => sumOf(items, ({ buckets }) => buckets[at])),
  };
}

/** The accounts that had anything open, one at a time. */
export async function* agedAccounts(context: Context, aging: Aging): AsyncGenerator<AgedAccount> {
  const { as_of, limits } = aging;
  const ages = new Map<IsoDate, number>();
  let [owner, items]: [string, AgedItem[]] = ['', []];
  for await (const { customer, open, since, ...row } of openOn(context, aging).stream()) {
    const isFuture = row.date > as_of;
    const balance = isFuture ? ZERO : fromCents(open).minus(fromCents(since));
    const future = isFuture ? fromCents(open) : ZERO;
    if (balance.isZero() && future.isZero()) continue;
    if (customer !== owner && items.length > 0) yield agedAccount(await customers.get(context, owner), items, aging);
    if (customer !== owner) [owner, items] = [customer, []];
    const from = aging.basis === 'due-date' ? row.due_date : row.document_date;
    const age = ages.get(from) ?? daysBetween(from, as_of);
    ages.set(from, age);
    const bucket = limits.filter((limit) => age > limit).length;
    items.push({
      ...row,
      age,
      balance,
      future,
      buckets: [...limits, 0].map((_, at) => (at === bucket ? balance : ZERO)),
    });
  }
  if (items.length > 0) yield agedAccount(await customers.get(context, owner), items, aging);
}

export function passes({ customer, items, balance, buckets }: AgedAccount, filters: AgingFilters): boolean {
  const { over_days, at_least } = filters;
  if (typeof over_days === 'number' && !items.some((item) => item.balance.gt(0) && item.age > over_days)) return false;
  if (at_least && sum(buckets.slice((filters.bucket ?? 1) - 1)).lt(at_least)) return false;
  if (filters.over_limit && (customer.credit_limit === null || balance.lte(fromCents(customer.credit_limit))))
    return false;
  return !filters.credit_balances || balance.lt(0);
}

/** What the ledger says is owed, on every account that is or has been a receivables account of these companies. */
export async function receivablesInLedger(places: readonly Context[], date: IsoDate): Promise<Decimal> {
  let owed = ZERO;
  for (const context of places) owed = owed.plus(await controlTotal(context, 'receivables', date));
  return owed;
}
