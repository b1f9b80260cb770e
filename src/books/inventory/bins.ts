import { exists, type NewRow, type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';

export type Bin = Row<'in_bin'>;

const allBins = ({ db, company }: Context) =>
  db.selectFrom('in_bin').selectAll().where('company', '=', company).orderBy('warehouse').orderBy('bin');

export const findBin = (context: Context, warehouse: string, bin: string): Awaitable<Bin | undefined> =>
  context.connection.remember('in_bin', `${context.company} ${warehouse} ${bin}`, () =>
    allBins(context)
      .where((where) => where.and({ warehouse, bin }))
      .executeTakeFirst(),
  );

/** Refuses a bin that goods cannot be put in. */
export async function checkBin(context: Context, warehouse: string, bin: string): Promise<void> {
  const found = await findBin(context, warehouse, bin);
  if (!found) refuse('not-found', `Warehouse ${warehouse} has no bin ${bin}. Add it in 3.6.7 Bins.`);
  if (!found.active) refuse('inactive', `Bin ${bin} is inactive. Choose an active one.`);
}

function holdsStock({ db, company }: Context, warehouse: string, bin: string): Promise<boolean> {
  const here = { company, warehouse, bin };
  const lots = db
    .selectFrom('in_lot_stock')
    .select('item')
    .where((where) => where.and(here));
  const homed = db
    .selectFrom('in_stock')
    .select('item')
    .where((where) => where.and(here))
    .where('quantity', '<>', 0);
  return exists(lots.unionAll(homed));
}

export async function saveBin(context: Context, row: Omit<NewRow<'in_bin'>, 'company'>): Promise<void> {
  if (!row.active && (await holdsStock(context, row.warehouse, row.bin))) {
    refuse('in-use', `Bin ${row.bin} holds stock. Empty it first.`, 'active');
  }
  await upsert(context.db, 'in_bin', ['company', 'warehouse', 'bin'], { ...row, company: context.company });
}

export async function removeBin({ db, company }: Context, warehouse: string, bin: string): Promise<void> {
  const here = { company, warehouse, bin };
  for (const table of ['in_lot_movement', 'in_movement', 'in_stock'] as const) {
    const uses = db
      .selectFrom(table)
      .select('item')
      .where((where) => where.and(here));
    if (await exists(uses))
      refuse('in-use', `Bin ${bin} is in use, so it cannot be deleted. Make it inactive instead.`);
  }
  await db
    .deleteFrom('in_bin')
    .where((where) => where.and(here))
    .execute();
}

export const eachBin = (context: Context) => allBins(context).stream();
