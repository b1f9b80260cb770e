import { sql } from 'kysely';
import { Decimal, type StoredInteger, ZERO } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { availabilityIn } from './availability.ts';
import { fromQuantity, quantityOrNull } from './figures.ts';
import { poolVendor, type Selection, selectedPools } from './selection.ts';
import { factorOf } from './units.ts';

export interface Levels {
  minimum: Decimal | null;
  maximum: Decimal | null;
  reorder_quantity: Decimal | null;
}

const upTo = (quantity: Decimal, multiple: Decimal): Decimal => quantity.div(multiple).ceil().times(multiple);

/** What to order, in stock units. `unit` and `pack` are the stock units in a buying unit and in a pack. */
export function suggested(position: Decimal, levels: Levels, unit: Decimal, pack: Decimal | null): Decimal {
  const { minimum, maximum, reorder_quantity } = levels;
  const need = maximum?.minus(position) ?? Decimal.max(reorder_quantity ?? ZERO, (minimum ?? ZERO).minus(position));
  if (need.lte(0)) return ZERO;
  return pack ? upTo(upTo(upTo(need, unit), pack), unit) : upTo(need, unit);
}

/** The position of each pool of an active item, by vendor, with those on blanket orders last. */
export async function* positions(context: Context, selection: Selection) {
  const held = sql<StoredInteger | null>`(select sum(here.quantity) from in_lot_stock as here
    join in_lot as lot on lot.company = here.company and lot.item = here.item and lot.lot = here.lot
    where here.company = stock.company and here.item = stock.item and here.warehouse = stock.warehouse
    and (lot.hold is not null or lot.expiry < ${context.today}))`;
  const pools = selectedPools(context, selection)
    .selectAll('stock')
    .select(['description', 'class', 'unit', 'buying_unit', 'buy_pack', 'per_application', 'superseded_by'])
    .select([poolVendor.as('supplier'), held.as('held')])
    .where('status', '=', 'active')
    .orderBy(sql`case when on_blanket > 0 then 1 else 0 end`)
    .orderBy(poolVendor, (order) => order.asc().nullsLast())
    .orderBy('stock.warehouse')
    .orderBy('stock.item');
  for await (const row of pools.stream()) {
    await context.progress('stock record');
    const { item, warehouse, description, unit, last_ordered, last_received } = row;
    const { available, onOrder, unissued, inTransit, backordered } = availabilityIn(row, fromQuantity(row.held));
    const position = available.plus(onOrder).plus(unissued).plus(inTransit);
    const levels = {
      minimum: quantityOrNull(row.minimum),
      maximum: quantityOrNull(row.maximum),
      reorder_quantity: quantityOrNull(row.reorder_quantity),
    };
    const watched = backordered.gt(0) || Object.values(levels).some((level) => level !== null);
    const low = watched && position.lte(levels.minimum ?? ZERO);
    const factor = low ? await factorOf(context, row, row.buying_unit) : ZERO;
    const pack = quantityOrNull(row.buy_pack)?.times(factor) ?? quantityOrNull(row.per_application);
    yield {
      vendor: row.supplier,
      warehouse,
      item,
      description,
      unit,
      available,
      on_order: onOrder,
      unissued,
      inbound: inTransit,
      position,
      ...levels,
      low,
      suggested: low && !row.superseded_by ? suggested(position, levels, factor, pack) : null,
      blanket: row.on_blanket > 0,
      last_ordered,
      last_received,
    };
  }
}
