import { exists } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, round, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { checkSize, daysAfter, lotsOn, nextMovement, settlePool, writeMovement } from './book-movement.ts';
import { currentCost, type Method, type Revaluation } from './costing/pool.ts';
import { type OwnDocument, openDocument, postDocument } from './documents.ts';
import { COST_PLACES, FINE_PLACES, fromCost, toCost } from './figures.ts';
import { type Item, isTracked, items } from './items.ts';
import { RewoundPool } from './rewind-pool.ts';
import { type Selection, selectedPools } from './selection.ts';
import { type Stock, stockAccount, stockOfItem } from './stock.ts';

export interface Revaluing extends Selection {
  date: IsoDate;
  reason: string;
  cost: Decimal | null;
  percent: Decimal | null;
  to_replacement: boolean;
  method: Method | null;
}

export interface Revalued {
  item: string;
  warehouse: string;
  method: Method;
  quantity: Decimal;
  old_cost: Decimal;
  new_cost: Decimal;
  old_value: Decimal;
  new_value: Decimal;
  difference: Decimal;
}

function newCost(given: Revaluing, item: Item, present: Decimal, places: number): Decimal | undefined {
  if (given.to_replacement) return item.replacement_cost ? fromCost(item.replacement_cost) : undefined;
  return given.percent ? round(present.times(given.percent.plus(100)).div(100), places) : (given.cost ?? undefined);
}

/** The method and standard that the item is to have, if either changes. They hold in every warehouse. */
async function newCosting(context: Context, given: Revaluing, item: Item) {
  const method = given.method ?? item.method;
  const present = fromCost(item.standard_cost);
  const standard = (method === 'STANDARD' && newCost(given, item, present, COST_PLACES)) || present;
  const later = context.db
    .selectFrom('in_costing_change')
    .select('date')
    .where((where) => where.and({ company: context.company, item: item.item }))
    .where('date', '>', given.date);
  if (await exists(later))
    refuse('invalid', `The method or standard of ${item.item} was changed after this date. Use a later one.`, 'date');
  if (method === 'LOT' && !isTracked(item))
    refuse('invalid', `${item.item} is not tracked, so it cannot be costed by LOT.`, 'method');
  if (method === item.method && standard.eq(present)) return undefined;
  if (given.warehouse) {
    refuse(
      'invalid',
      `The method and standard of ${item.item} hold in all warehouses. Leave the warehouse blank.`,
      'warehouse',
    );
  }
  if (method === 'STANDARD' && standard.isZero() && !given.cost) {
    refuse('required', `${item.item} has no standard cost. Give one as the new cost.`, 'cost');
  }
  return { method, standard };
}

type Costing = Awaited<ReturnType<typeof newCosting>>;

/** The pool wound back to the date and revalued there, with nothing written. Nothing if there is nothing to do. */
async function revaluePool(
  context: Context,
  given: Revaluing,
  item: Item,
  stock: Stock,
  costing: Costing,
  movement: () => Promise<number>,
) {
  const { date } = given;
  const run = await new RewoundPool(context, item, stock, date).rewind();
  const before = run.balance;
  if (!costing && (before.method === 'STANDARD' || before.quantity.isZero())) return undefined;
  const staysStandard = before.method === 'STANDARD' && costing?.method === 'STANDARD';
  if (before.quantity.lt(0) && !staysStandard) {
    refuse('negative-stock', `${item.item} is negative in ${stock.warehouse}. Bring it to zero or more first.`, 'item');
  }
  const replacement = fromCost(item.replacement_cost);
  const old_cost = currentCost(before, replacement);
  const cost = newCost(given, item, old_cost, FINE_PLACES);
  if (!costing && !cost) return undefined;
  const method = costing?.method === before.method ? undefined : costing?.method;
  const lots = method === 'LOT' ? await lotsOn(context, stock, date) : [];
  const step: Revaluation = {
    kind: 'revalue',
    date,
    movement: await movement(),
    method,
    standard: costing?.standard,
    cost,
    lots,
  };
  await run.reach();
  const { value, balance } = run.run(step);
  checkSize(item, balance);
  const row: Revalued = {
    item: item.item,
    warehouse: stock.warehouse,
    method: balance.method,
    quantity: before.quantity,
    old_cost,
    new_cost: currentCost(balance, replacement),
    old_value: before.value,
    new_value: balance.value,
    difference: value,
  };
  return { row, run, step };
}

async function* chosenItems(context: Context, given: Revaluing): AsyncGenerator<[Item, Costing, Stock[]]> {
  if (!given.cost && !given.percent && !given.to_replacement && !given.method) {
    refuse('required', 'Give a new cost, a percent, the replacement cost or a method.', 'cost');
  }
  const pools = await selectedPools(context, given)
    .select(['stock.item', 'stock.warehouse'])
    .orderBy('stock.item')
    .execute();
  const chosen = new Set(pools.map(({ item, warehouse }) => `${item} ${warehouse}`));
  for (const number of given.item ? [given.item] : new Set(pools.map(({ item }) => item))) {
    await context.progress('item');
    const item = await items.get(context, number);
    if (given.to_replacement && !item.replacement_cost)
      context.warn('no-cost', `${number} has no replacement cost, so it keeps its cost.`);
    const costing = await newCosting(context, given, item);
    const moved = (await stockOfItem(context, number)).filter(({ method }) => method !== null);
    yield [item, costing, moved.filter(({ warehouse }) => costing || chosen.has(`${number} ${warehouse}`))];
  }
}

export async function* previewRevaluation(context: Context, given: Revaluing): AsyncGenerator<Revalued> {
  for await (const [item, costing, pools] of chosenItems(context, given)) {
    for (const stock of pools) {
      const done = await revaluePool(context, given, item, stock, costing, async () => Number.MAX_SAFE_INTEGER);
      if (done) yield done.row;
    }
  }
}

async function changeCosting(
  context: Context,
  item: Item,
  date: IsoDate,
  costing: NonNullable<Costing>,
  hasMoved: boolean,
) {
  const { method } = costing;
  const standard = toCost(costing.standard);
  await items.saveColumns(context, { item: item.item, method, standard_cost: standard });
  if (!hasMoved) return;
  const old = { old_method: item.method, old_standard: item.standard_cost };
  const key = { company: context.company, item: item.item, date, movement: await nextMovement(context) };
  await context.db
    .insertInto('in_costing_change')
    .values({ ...key, ...old, method, standard })
    .execute();
}

export async function postRevaluation(
  context: Context,
  given: Revaluing,
): Promise<{ number: string; rows: Revalued[] }> {
  const { date, reason } = given;
  context.override('COST', 'This revalues stock.', { guarded: true });
  const header = { kind: 'revaluation', date, warehouse: given.warehouse, reference: reason } as const;
  const document: OwnDocument = { ...(await openDocument(context, header)), reason };
  const rows: Revalued[] = [];
  const lines: NewLine[] = [];
  let changed = false;
  for await (const [item, costing, pools] of chosenItems(context, given)) {
    for (const stock of pools) {
      const days = await daysAfter(context, stock, date);
      const done = await revaluePool(context, given, item, stock, costing, () => nextMovement(context));
      if (!done) continue;
      const value = done.row.difference;
      const inventory = await stockAccount(context, 'inventory', item, stock.warehouse);
      const offset = await stockAccount(context, 'revaluation', item, stock.warehouse);
      const movement = { movement: done.step.movement, type: 'revaluation', quantity: ZERO, value } as const;
      await writeMovement(context, stock, document, inventory, movement);
      await settlePool(context, { item, stock, document, run: done.run, days, value, inventory });
      lines.push({ ...inventory, amount: value }, { ...offset, amount: value.neg() });
      rows.push(done.row);
    }
    if (costing) await changeCosting(context, item, date, costing, pools.length > 0);
    changed ||= costing !== undefined;
  }
  if (!changed && rows.length === 0)
    refuse('empty', 'That changes nothing: no stock is selected, or it already has that cost.');
  await postDocument(context, document, `of stock: ${reason}`, lines);
  return { number: document.number, rows };
}
