import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, round, type StoredInteger, sumOf, ZERO } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { fromQuantity, toQuantity, unitCostOf } from './figures.ts';
import { allLots, isHeld, type Lot } from './lots.ts';
import { marginOf } from './prices.ts';
import { describedPools, type Selection } from './selection.ts';

interface LotFilter extends Selection {
  expires_by?: IsoDate;
  lot?: string | null;
  at_least?: Decimal | null;
}

const costOf = (value: StoredInteger | null, quantity: StoredInteger | null): Decimal | null =>
  unitCostOf(fromCents(value), fromQuantity(quantity));

/** Lots on hand, bin by bin. A lot's cost is its own under LOT, else its pool's. */
export async function* lotsInStock(context: Context, filter: LotFilter) {
  let rows = describedPools(context, filter)
    .innerJoin('in_lot_stock as here', (join) =>
      join
        .onRef('here.company', '=', 'stock.company')
        .onRef('here.item', '=', 'stock.item')
        .onRef('here.warehouse', '=', 'stock.warehouse'),
    )
    .innerJoin('in_lot as lot', (join) =>
      join
        .onRef('lot.company', '=', 'here.company')
        .onRef('lot.item', '=', 'here.item')
        .onRef('lot.lot', '=', 'here.lot'),
    )
    .leftJoin('in_layer as layer', (join) =>
      join
        .onRef('layer.company', '=', 'here.company')
        .onRef('layer.item', '=', 'here.item')
        .onRef('layer.warehouse', '=', 'here.warehouse')
        .on('layer.date', '=', '')
        .on('layer.movement', '=', 0)
        .onRef('layer.lot', '=', 'here.lot'),
    )
    .select(['here.lot', 'here.bin', 'here.quantity', 'lot.expiry', 'lot.hold', 'lot.received', 'lot.maker_lot'])
    .select([
      'layer.quantity as own_quantity',
      'layer.value as own_value',
      'stock.quantity as on_hand',
      'stock.value as worth',
    ]);
  if (filter.expires_by) rows = rows.where('lot.expiry', '<=', filter.expires_by);
  if (filter.lot) rows = rows.where('here.lot', '=', filter.lot);
  if (filter.at_least) rows = rows.where('here.quantity', '>=', toQuantity(filter.at_least));
  for await (const row of rows
    .orderBy('lot.expiry', (order) => order.asc().nullsLast())
    .orderBy('here.lot')
    .orderBy('here.bin')
    .stream()) {
    const quantity = fromQuantity(row.quantity);
    const cost = costOf(row.own_value, row.own_quantity) ?? costOf(row.worth, row.on_hand);
    const hold = row.hold ?? (isHeld(row, context.today) ? 'EXPIRED' : null);
    yield { ...row, quantity, cost, hold, value: round(quantity.times(cost ?? 0)) };
  }
}

/** Where a lot first came from, and the customers who have kept some of it. */
async function traceLot({ db, company }: Context, item: string, lot: string) {
  const rows = await db
    .selectFrom('in_lot_movement as part')
    .innerJoin('in_movement as moved', (join) =>
      join.onRef('moved.company', '=', 'part.company').onRef('moved.movement', '=', 'part.movement'),
    )
    .select(['kind', 'document', 'vendor', 'customer', 'part.quantity'])
    .where((where) => where.and({ 'part.company': company, 'part.item': item, 'part.lot': lot }))
    .orderBy('part.date')
    .orderBy('part.movement')
    .execute();
  const [first] = rows;
  const kept = (customer: string): Decimal =>
    sumOf(rows, (row) => (row.customer === customer ? fromQuantity(row.quantity) : null));
  const buyers = [...new Set(rows.flatMap(({ customer }) => customer ?? []))].filter((customer) =>
    kept(customer).lt(0),
  );
  return { source: first ? `${first.vendor ?? first.kind} ${first.document}` : null, buyers: buyers.join(' ') };
}

/** The lots with a number, of one item or of any. */
const lotsNumbered = (context: Context, lot: string, item?: string): Promise<Lot[]> =>
  allLots(context)
    .where((where) => where.and({ lot, item }))
    .execute();

/** Lots on hand with their source, buyers and margin at a trial price. One asked for by number shows even if it is gone. */
export async function* tracedLots(context: Context, filter: LotFilter, price: Decimal | null) {
  const onHand = new Set<string>();
  for await (const { item, lot, warehouse, bin, quantity, expiry, hold, cost } of lotsInStock(context, filter)) {
    onHand.add(item);
    const margin = price && cost && marginOf(price, cost);
    yield { item, lot, warehouse, bin, quantity, expiry, hold, cost, margin, ...(await traceLot(context, item, lot)) };
  }
  if (!filter.lot || filter.at_least || filter.warehouse) return;
  const gone = { warehouse: '', bin: '', quantity: ZERO, cost: null, margin: null };
  for (const { item, lot, expiry, hold } of await lotsNumbered(context, filter.lot, filter.item)) {
    if (!onHand.has(item)) yield { item, lot, expiry, hold, ...gone, ...(await traceLot(context, item, lot)) };
  }
}
