import { upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, round } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { fromCost, toCost } from './figures.ts';

export const PRICE_LEVELS = 15;

/** A price per pricing unit. Level 1 is list. Both dates are inclusive. */
interface LevelPrice {
  level: number;
  from: IsoDate | null;
  to: IsoDate | null;
  price: Decimal;
}

/** All of an item's prices, by level and then date. */
export const levelPrices = ({ db, connection, company }: Context, item: string): Awaitable<LevelPrice[]> =>
  connection.remember('in_price', `${company} ${item}`, async () => {
    const rows = await db
      .selectFrom('in_price')
      .selectAll()
      .where((where) => where.and({ company, item }))
      .orderBy('level')
      .orderBy('from_date')
      .execute();
    return rows.map((row) => ({
      level: row.level,
      from: row.from_date || null,
      to: row.to_date,
      price: fromCost(row.price),
    }));
  });

const overlaps = (a: Pick<LevelPrice, 'from' | 'to'>, b: Pick<LevelPrice, 'from' | 'to'>): boolean =>
  (!a.from || !b.to || a.from <= b.to) && (!b.from || !a.to || b.from <= a.to);

/** The price of each level that has one in force on the date. */
export const pricesOn = async (context: Context, item: string, date: IsoDate): Promise<LevelPrice[]> =>
  (await levelPrices(context, item)).filter((price) => overlaps(price, { from: date, to: date }));

/** Adds a price, or changes the one with the same level and start. */
export async function saveLevelPrice(context: Context, item: string, given: LevelPrice): Promise<void> {
  const { level, from, to } = given;
  if (from && to && to < from) refuse('invalid', 'The price would end before it starts. Type a later date.', 'to');
  const others = (await levelPrices(context, item)).filter((other) => other.level === level && other.from !== from);
  if (others.some((other) => overlaps(other, given))) {
    refuse('overlap', `Level ${level} of ${item} has another price within these dates. End that one first.`, 'from');
  }
  await upsert(context.db, 'in_price', ['company', 'item', 'level', 'from_date'], {
    company: context.company,
    item,
    level,
    from_date: from ?? '',
    to_date: to,
    price: toCost(given.price),
  });
}

export async function removeLevelPrice(context: Context, item: string, level: number, from: IsoDate | null) {
  await context.db
    .deleteFrom('in_price')
    .where((where) => where.and({ company: context.company, item, level, from_date: from ?? '' }))
    .execute();
}

/** Replaces or removes the price in force today. Where none is, the new one fills the gap between the others. */
export async function setPriceInForce(context: Context, item: string, level: number, price: Decimal | null) {
  const { today } = context;
  const present = (await pricesOn(context, item, today)).find((other) => other.level === level);
  if (!price) return present && removeLevelPrice(context, item, level, present.from);
  if (present) return present.price.eq(price) ? undefined : saveLevelPrice(context, item, { ...present, price });
  const others = (await levelPrices(context, item)).filter((other) => other.level === level);
  const ended = others.findLast(({ to }) => to && to < today)?.to;
  const starts = others.find(({ from }) => from && from > today)?.from;
  const dates = { from: ended ? addDays(ended, 1) : null, to: starts ? addDays(starts, -1) : null };
  return saveLevelPrice(context, item, { level, price, ...dates });
}

/** The percentage of a price that is left over a cost. */
export const marginOf = (price: Decimal, cost: Decimal): Decimal | null =>
  price.isZero() ? null : round(price.minus(cost).times(100).div(price));
