import { sql } from 'kysely';
import { total } from '../../store/tables.ts';
import { addMonths, dayOfMonth, type IsoDate } from '../../values/date.ts';
import { fromCents, type StoredInteger } from '../../values/decimal.ts';
import type { Context, Link } from '../system/context.ts';
import { fromQuantity, unitCostOf } from './figures.ts';
import { lotsText } from './keyed-lots.ts';
import { allMovements, lotsMovedBy, type Movement, type MovementType } from './movements.ts';
import { describedPools, type Selection } from './selection.ts';

/** The movements that count as usage. */
export const USAGE: readonly MovementType[] = ['sale', 'return', 'use'];

const MOST_LOTS_SHOWN = 50;

/** A movement as inquiries and registers show it. */
export function shownMovement<Given extends Omit<Movement, 'company'>>(row: Given) {
  const [quantity, value] = [fromQuantity(row.quantity), fromCents(row.value)];
  return {
    ...row,
    quantity,
    value,
    cost: unitCostOf(value, quantity),
    party: row.customer ?? row.vendor,
    reversal: row.reverses !== null,
    opens: row.link ? (JSON.parse(row.link) as Link) : null,
  };
}

/** A movement's lots in words. */
export async function lotsShown(context: Context, movement: number): Promise<string> {
  const lots = await lotsMovedBy(context, movement);
  const named = lots.map(({ lot, quantity }) => ({
    lot,
    quantity: lots.length > 1 && !quantity.eq(1) ? quantity : undefined,
  }));
  return lotsText(named.slice(0, MOST_LOTS_SHOWN)) + (lots.length > MOST_LOTS_SHOWN ? ' ...' : '');
}

interface HistoryFilter extends Partial<Pick<Movement, 'item' | 'warehouse' | 'type'>> {
  vendor?: string;
  customer?: string;
  lot?: string | null;
  from: IsoDate | null;
  to: IsoDate | null;
}

export async function* newestMovements(context: Context, { lot, from, to, ...equal }: HistoryFilter) {
  const { db, company } = context;
  let rows = allMovements(context).where((where) => where.and(equal));
  if (from) rows = rows.where('date', '>=', from);
  if (to) rows = rows.where('date', '<=', to);
  if (lot) {
    const ofLot = db
      .selectFrom('in_lot_movement')
      .select('movement')
      .where((where) => where.and({ company, item: equal.item, lot }));
    rows = rows.where('movement', 'in', ofLot);
  }
  for await (const row of rows.orderBy('date', 'desc').orderBy('movement', 'desc').stream()) yield shownMovement(row);
}

export interface RegisterFilter extends Selection {
  from: IsoDate;
  to: IsoDate;
  types: readonly MovementType[] | null;
  reason: string | null;
  document: string | null;
  regulated: 'acquisitions' | 'disposals' | 'both' | null;
}

/** Movements pool by pool in costing order, each with the on hand before and after it. */
export async function* registerRows(context: Context, filter: RegisterFilter) {
  const { types, reason, document, regulated } = filter;
  const fromHereOn = sql<StoredInteger>`sum(quantity) over (partition by item, warehouse order by date desc, movement desc)`;
  const since = allMovements(context)
    .select(fromHereOn.as('from_here_on'))
    .where((where) => where.and({ item: filter.item, warehouse: filter.warehouse }))
    .where('date', '>=', filter.from);
  let rows = describedPools(context, filter)
    .innerJoin(since.as('moved'), (join) =>
      join.onRef('moved.item', '=', 'stock.item').onRef('moved.warehouse', '=', 'stock.warehouse'),
    )
    .select([
      'moved.movement',
      'moved.date',
      'moved.type',
      'moved.quantity',
      'moved.value',
      'moved.bin',
      'moved.account',
      'moved.department',
    ])
    .select([
      'moved.kind',
      'moved.document',
      'moved.line',
      'moved.link',
      'moved.reference',
      'moved.customer',
      'moved.reason',
      'moved.operator',
      'moved.reverses',
    ])
    .select(['moved.vendor as supplier', 'from_here_on', 'stock.quantity as on_hand', 'item.tracking'])
    .where('moved.date', '<=', filter.to);
  if (types?.length) rows = rows.where('moved.type', 'in', types);
  if (reason) rows = rows.where('moved.reason', '=', reason);
  if (document) rows = rows.where('moved.document', '=', document);
  if (regulated) {
    const side = ({ acquisitions: '>', disposals: '<', both: '<>' } as const)[regulated];
    rows = rows.where('item.regulated', '=', 1).where('moved.quantity', side, 0);
  }
  for await (const row of rows.orderBy('moved.date').orderBy('moved.movement').stream()) {
    await context.progress('movement');
    const shown = shownMovement({ ...row, vendor: row.supplier });
    const before = fromQuantity(row.on_hand).minus(fromQuantity(row.from_here_on));
    const lots = regulated && row.tracking !== 'none' ? await lotsShown(context, row.movement) : null;
    yield { ...shown, before, after: before.plus(shown.quantity), lots };
  }
}

/** An item's usage in each of the twelve months that end with today's, by warehouse. */
export async function monthlyUsage(context: Context, item: string) {
  const first = addMonths(dayOfMonth(context.today, 1), -11);
  const month = sql<string>`substr(date, 1, 7)`;
  const rows = await allMovements(context)
    .clearSelect()
    .select(['warehouse', month.as('month'), total('quantity').as('quantity')])
    .where('item', '=', item)
    .where('date', '>=', first)
    .where('type', 'in', USAGE)
    .groupBy(['warehouse', month])
    .execute();
  const months = Array.from({ length: 12 }, (_, index) => addMonths(first, 11 - index).slice(0, 7));
  return { months, used: rows.map((row) => ({ ...row, quantity: fromQuantity(-row.quantity) })) };
}

/** The latest receipt of an item from each vendor that has supplied it. */
export async function* latestReceipts(context: Context, item: string) {
  const receipts = allMovements(context)
    .clearSelect()
    .where((where) => where.and({ item, type: 'receipt' }));
  const latest = receipts
    .select((row) => row.fn.max('movement').as('movement'))
    .where('vendor', 'is not', null)
    .where('reverses', 'is', null)
    .where('movement', 'not in', receipts.select('reverses').where('reverses', 'is not', null))
    .groupBy('vendor');
  for (const row of await allMovements(context).where('movement', 'in', latest).orderBy('date', 'desc').execute())
    yield shownMovement(row);
}
