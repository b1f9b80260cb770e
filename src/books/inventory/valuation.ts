import { sql } from 'kysely';
import { inBatches, total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, type StoredInteger, ZERO } from '../../values/decimal.ts';
import { controlBalances } from '../ledger/control-balances.ts';
import type { Context } from '../system/context.ts';
import type { Layer } from './costing/pool.ts';
import { items } from './items.ts';
import { RewoundPool } from './rewind-pool.ts';
import { describedPools, groupOf, type Selection } from './selection.ts';
import { findStock } from './stock.ts';

/** Its figures are in stored units: a firm may have a hundred thousand pools, and they are only added and printed. */
export interface ValuedPool {
  warehouse: string;
  item: string;
  description: string;
  unit: string;
  class: string;
  vendor: string | null;
  group: string;
  quantity: StoredInteger;
  value: StoredInteger;
  /** At the second date. */
  old_quantity?: StoredInteger;
  old_value?: StoredInteger;
}

const movedAfter = ({ db, company }: Context, date: IsoDate) =>
  db.selectFrom('in_movement').where('company', '=', company).where('date', '>', date);

/** Each pool that held anything at the end of either date: what it holds now, less what has moved since. */
export async function* valuedPools(
  context: Context,
  selection: Selection & { byItem?: boolean },
  date: IsoDate,
  since?: IsoDate | null,
): AsyncGenerator<ValuedPool[]> {
  const after = (day: IsoDate) =>
    movedAfter(context, day)
      .select(['item', 'warehouse', total('quantity').as('quantity'), total('value').as('value')])
      .groupBy(['item', 'warehouse']);
  const before = (moved: 'later' | 'since', figure: 'quantity' | 'value') =>
    sql<StoredInteger>`${sql.ref(`stock.${figure}`)} - coalesce(${sql.ref(`${moved}.${figure}`)}, 0)`;
  const pools = describedPools(context, selection)
    .leftJoin(after(date).as('later'), (join) =>
      join.onRef('later.item', '=', 'stock.item').onRef('later.warehouse', '=', 'stock.warehouse'),
    )
    .select([before('later', 'quantity').as('quantity'), before('later', 'value').as('value')])
    .$if(Boolean(since), (query) =>
      query
        .leftJoin(after(since ?? date).as('since'), (join) =>
          join.onRef('since.item', '=', 'stock.item').onRef('since.warehouse', '=', 'stock.warehouse'),
        )
        .select([before('since', 'quantity').as('old_quantity'), before('since', 'value').as('old_value')]),
    );
  const ordered = selection.byItem
    ? pools.clearOrderBy().orderBy(groupOf(selection)).orderBy('stock.item').orderBy('stock.warehouse')
    : pools;
  for await (const batch of inBatches(context.db, ordered)) {
    await context.progress('stock record', batch.length);
    yield batch.filter((pool) => pool.quantity || pool.value || pool.old_quantity || pool.old_value);
  }
}

/** A pool's layers at the end of a day, oldest first. */
export async function layersOn(context: Context, item: string, warehouse: string, date: IsoDate): Promise<Layer[]> {
  const stock = await findStock(context, item, warehouse);
  if (!stock) return [];
  const run = await new RewoundPool(context, await items.get(context, item), stock, date).rewind();
  return (await run.reach()).layers;
}

/** Stock against the ledger, for each inventory account. */
export async function valuationProof(context: Context, date: IsoDate) {
  const { db, company } = context;
  const byAccount = ['account', total('value').as('cents')] as const;
  const now = await db
    .selectFrom('in_stock')
    .select(byAccount)
    .where('company', '=', company)
    .groupBy('account')
    .execute();
  const later = await movedAfter(context, date).select(byAccount).groupBy('account').execute();
  const ledger = await controlBalances(context, 'inventory', date);
  const on = (rows: typeof now, account: string): Decimal =>
    fromCents(rows.find((row) => row.account === account)?.cents);
  const accounts = new Set([...ledger.keys(), ...[...now, ...later].flatMap(({ account }) => account ?? [])]);
  return [...accounts]
    .sort()
    .map((account) => ({
      account,
      stock: on(now, account).minus(on(later, account)),
      ledger: ledger.get(account) ?? ZERO,
    }))
    .filter(({ stock, ledger }) => !stock.isZero() || !ledger.isZero());
}
