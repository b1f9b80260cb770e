import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { limits } from '../../values/limits.ts';
import { refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import { postEntry } from '../ledger/post-entry.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import type { Holding, LotPart, Step } from './costing/pool.ts';
import { fromCost, fromQuantity, toCost, toQuantity } from './figures.ts';
import type { Item } from './items.ts';
import { merged } from './lots.ts';
import type { Movement, MovementType, StockDocument } from './movements.ts';
import { RewoundPool } from './rewind-pool.ts';
import { changeStock, type PoolKey, poolKey, type Stock, stockAccount, stockFor } from './stock.ts';

const TOO_LARGE = new Decimal(10).pow(limits.wholeDigits);

export const nextMovement = async (context: Context): Promise<number> => nextCount(context, 'stock movement');

export type Day = Holding & { date: IsoDate };

/** What the movements of each day after a date add up to, as they were booked. */
export async function daysAfter({ db }: Context, key: PoolKey, date: IsoDate): Promise<Day[]> {
  const rows = await db
    .selectFrom('in_movement')
    .select(['date', total('quantity').as('quantity'), total('value').as('value')])
    .where((where) => where.and(poolKey(key)))
    .where('date', '>', date)
    .groupBy('date')
    .orderBy('date')
    .execute();
  return rows.map((row) => ({ date: row.date, quantity: fromQuantity(row.quantity), value: fromCents(row.value) }));
}

/** The pool, ready to move. On its first movement it takes on the item's method and standard of each date. */
export async function startedPool(context: Context, item: Item, warehouse: string): Promise<Stock> {
  const stock = await stockFor(context, item, warehouse);
  if (stock.method) return stock;
  const changes = await context.db
    .selectFrom('in_costing_change')
    .selectAll()
    .where((where) => where.and({ company: context.company, item: item.item }))
    .orderBy('date')
    .orderBy('movement')
    .execute();
  const [first] = changes;
  if (first) {
    const run = new RewoundPool(context, { method: first.old_method, standard_cost: first.old_standard }, stock, '');
    for (const { date, movement, method, standard } of changes) {
      run.run({ kind: 'revalue', date, movement, method, standard: fromCost(standard), lots: [] });
    }
    await run.save();
  }
  return { ...stock, method: item.method, standard: item.standard_cost };
}

export interface NewMovement extends Holding, Partial<Pick<Movement, 'bin' | 'line' | 'reference' | 'reverses'>> {
  movement: number;
  type: MovementType;
}

export async function writeMovement(
  context: Context,
  key: PoolKey,
  document: StockDocument,
  { account, department }: Coding,
  given: NewMovement,
): Promise<void> {
  const { date, kind, vendor, customer, reason } = document;
  await context.db
    .insertInto('in_movement')
    .values({
      ...poolKey(key),
      ...given,
      quantity: toQuantity(given.quantity),
      value: toCents(given.value),
      date,
      account,
      department,
      kind,
      document: document.number,
      link: document.link ? JSON.stringify(document.link) : null,
      vendor,
      customer,
      reason,
      operator: context.operator.operator,
    })
    .execute();
}

/** A value-only movement, with an entry of its own because its date may not be the document's. */
async function correct(
  context: Context,
  item: Item,
  stock: Stock,
  cause: StockDocument,
  date: IsoDate,
  value: Decimal,
) {
  const { kind, number, link } = cause;
  const inventory = await stockAccount(context, 'inventory', item, stock.warehouse);
  const offset = await stockAccount(context, 'cost-correction', item, stock.warehouse);
  const movement = { movement: await nextMovement(context), type: 'correction', quantity: ZERO, value } as const;
  await writeMovement(context, stock, { date, kind, number, link }, inventory, movement);
  await postEntry(context, {
    date,
    source: 'IN',
    reference: number,
    description: `Cost correction of ${item.item} in ${stock.warehouse} for ${kind} ${number}`,
    document: link,
    opening: cause.opening,
    lines: [
      { ...inventory, amount: value },
      { ...offset, amount: value.neg() },
    ],
  });
}

export function checkSize(item: Item, { quantity, value }: Holding): void {
  if (quantity.abs().lt(TOO_LARGE) && value.abs().lt(TOO_LARGE)) return;
  refuse('limit', `That is too much of ${item.item}. A quantity or value has at most ${limits.wholeDigits} digits.`);
}

/** A pool's lots at the end of a day, before any of that day's steps that are still `toRun`. */
export async function lotsOn(context: Context, key: PoolKey, date: IsoDate, toRun: readonly Step[] = []) {
  const rows = await context.db
    .selectFrom('in_lot_movement')
    .select(['lot', total('quantity').as('quantity')])
    .where((where) => where.and(poolKey(key)))
    .where('date', '<=', date)
    .groupBy('lot')
    .orderBy('lot')
    .execute();
  const parts: LotPart[] = rows.map(({ lot, quantity }) => ({ lot, quantity: fromQuantity(quantity) }));
  for (const step of toRun) {
    if (step.date !== date || step.kind === 'revalue') continue;
    for (const { lot, quantity } of step.lots)
      parts.push({ lot, quantity: quantity.times(step.kind === 'in' ? -1 : 1) });
  }
  return merged(parts, ({ lot }) => lot).filter(({ quantity }) => !quantity.isZero());
}

export interface Booking {
  item: Item;
  stock: Stock;
  document: StockDocument;
  /** The pool as the movement left it, with the later steps still to be run again. */
  run: RewoundPool;
  /** What had been booked after the document's date. */
  days: readonly Day[];
  /** The movement's own signed value. */
  value: Decimal;
  inventory: Coding;
}

/**
 * Finishes a movement that has been written. It runs the later steps again, corrects each day whose closing value is
 * then not the one booked, and saves the pool.
 */
export async function settlePool(context: Context, booking: Booking): Promise<void> {
  const { item, stock, document, run, days, inventory } = booking;
  const booked = new Map([[document.date, booking.value], ...days.map(({ date, value }) => [date, value] as const)]);
  const dates = new Set([...booked.keys(), ...run.later.map(({ date }) => date)]);
  const toRun = run.later.toReversed();
  let opening = fromCents(stock.value).minus(sumOf(days, ({ value }) => value));
  for (const date of [...dates].sort()) {
    for (let step = toRun.at(-1); step?.date === date; step = toRun.at(-1)) {
      toRun.pop();
      // The lots that a change to lot costing spreads the value over may be other ones now.
      const toLots = step.kind === 'revalue' && step.method === 'LOT';
      run.run(toLots ? { ...step, lots: await lotsOn(context, stock, date, toRun) } : step);
      await context.progress('later movement');
    }
    checkSize(item, run.balance);
    const gap = run.balance.value.minus(opening).minus(booked.get(date) ?? ZERO);
    if (!gap.isZero()) await correct(context, item, stock, document, date, gap);
    opening = run.balance.value;
  }
  await run.save();
  const { quantity, value, method, standard, lastCost } = run.balance;
  await changeStock(context, stock, {
    quantity: toQuantity(quantity),
    value: toCents(value),
    method,
    standard: toCost(standard),
    last_cost: lastCost?.toFixed() ?? null,
    account: inventory.account,
    department: inventory.department ?? null,
    last_received: stock.last_received,
  });
}
