import { type Row, upsert } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, sumOf } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { formatQuantity, fromQuantity } from './figures.ts';
import { type Item, isTracked } from './items.ts';
import type { KeyedLot } from './keyed-lots.ts';

export type Lot = Row<'in_lot'>;

/** A quantity of a lot in a bin. No bin is `''`. */
export interface LotInBin {
  lot: string;
  bin: string;
  quantity: Decimal;
  value?: Decimal;
}

type LotOnHand = LotInBin & Pick<Lot, 'expiry' | 'hold' | 'received'>;

export const allLots = ({ db, company }: Context) => db.selectFrom('in_lot').selectAll().where('company', '=', company);

export const findLot = (context: Context, item: string, lot: string): Promise<Lot | undefined> =>
  allLots(context)
    .where((where) => where.and({ item, lot }))
    .executeTakeFirst();

/** A lot is good through its expiry date. */
export const isHeld = ({ hold, expiry }: Pick<Lot, 'hold' | 'expiry'>, date: IsoDate): boolean =>
  hold !== null || (expiry !== null && expiry < date);

/** What is on hand of every lot, joined to the lot. */
const lotStock = ({ db, company }: Context) =>
  db
    .selectFrom('in_lot_stock as here')
    .innerJoin('in_lot as lot', (join) =>
      join
        .onRef('lot.company', '=', 'here.company')
        .onRef('lot.item', '=', 'here.item')
        .onRef('lot.lot', '=', 'here.lot'),
    )
    .where('here.company', '=', company);

/** A pool's lots, or just one of them, by earliest expiry and then oldest receipt. */
export async function lotsOnHand(context: Context, item: string, warehouse: string, only?: string) {
  const rows = await lotStock(context)
    .select(['here.lot', 'bin', 'quantity', 'expiry', 'hold', 'received'])
    .where('here.item', '=', item)
    .where('warehouse', '=', warehouse)
    .$if(only !== undefined, (query) => query.where('here.lot', '=', only ?? ''))
    .orderBy('expiry', (order) => order.asc().nullsLast())
    .orderBy('received')
    .orderBy('here.lot')
    .orderBy('bin')
    .execute();
  return rows.map((row): LotOnHand => ({ ...row, quantity: fromQuantity(row.quantity) }));
}

/** Takes a quantity from places in their order. It gives less if they hold less. */
export function takeInOrder<Place extends { quantity: Decimal }>(places: readonly Place[], wanted: Decimal): Place[] {
  let left = wanted;
  return places.flatMap((place) => {
    const quantity = Decimal.min(left, place.quantity);
    left = left.minus(quantity);
    return quantity.gt(0) ? [{ ...place, quantity }] : [];
  });
}

/** The lots to issue a quantity from, leaving out those held on the date. They come to less if the rest do. */
export async function proposeLots(context: Context, item: Item, warehouse: string, quantity: Decimal, date: IsoDate) {
  const good = (await lotsOnHand(context, item.item, warehouse)).filter((lot) => !isHeld(lot, date));
  return takeInOrder(good, quantity).map(({ lot, bin, quantity }): LotInBin => ({ lot, bin, quantity }));
}

export function refuseWithoutLot({ item, tracking }: Item, field?: string): never {
  return refuse('required', `${item} is tracked by ${tracking}. Give the ${tracking} number.`, field);
}

/** The keyed lots, each with its quantity. They must add up to the line's, which is without sign. */
export function quantified(
  item: Item,
  keyed: readonly KeyedLot[],
  line: Decimal,
): (KeyedLot & { quantity: Decimal })[] {
  const serial = item.tracking === 'serial';
  const blanks = keyed.filter(({ quantity }) => !quantity).length;
  if (!serial && blanks > 1) refuse('required', 'Give each lot its quantity, as in L7:5 L8:3.');
  const usual = serial ? new Decimal(1) : line.minus(sumOf(keyed, ({ quantity }) => quantity));
  const lots = keyed.map((lot) => ({ ...lot, quantity: lot.quantity ?? usual }));
  if (
    serial &&
    (lots.some(({ quantity }) => !quantity.eq(1)) || new Set(lots.map(({ lot }) => lot)).size < lots.length)
  ) {
    refuse('invalid', 'A serial number stands for exactly 1. Give each one once, with no quantity.');
  }
  const total = sumOf(lots, ({ quantity }) => Decimal.max(quantity, 0));
  if (!total.eq(line)) {
    const noun = serial ? 'serial numbers' : 'lots';
    refuse(
      'lots-differ',
      `The ${noun} come to ${formatQuantity(total)} and the line to ${formatQuantity(line)}. Make them equal.`,
    );
  }
  return lots.filter(({ quantity }) => quantity.gt(0));
}

/** The parts added up by a key, in the order of their first. */
export function merged<Part extends { quantity: Decimal; value?: Decimal }>(
  parts: readonly Part[],
  keyOf: (part: Part) => string,
): Part[] {
  const sums = new Map<string, Part>();
  for (const part of parts) {
    const sum = sums.get(keyOf(part));
    const value = sum?.value && part.value && sum.value.plus(part.value);
    sums.set(keyOf(part), sum ? { ...sum, quantity: sum.quantity.plus(part.quantity), value } : part);
  }
  return [...sums.values()];
}

export const eachLot = (context: Context) => allLots(context).orderBy('item').orderBy('lot').stream();

export async function saveLot(
  context: Context,
  item: Item,
  lot: Pick<Lot, 'lot' | 'maker_lot' | 'expiry' | 'hold'>,
): Promise<void> {
  if (!isTracked(item)) refuse('invalid', `${item.item} is not tracked by lot or serial.`, 'item');
  const received = (await findLot(context, item.item, lot.lot))?.received ?? context.today;
  await upsert(context.db, 'in_lot', ['company', 'item', 'lot'], {
    company: context.company,
    item: item.item,
    received,
    ...lot,
  });
}

export async function removeLot({ db, company }: Context, item: string, lot: string): Promise<void> {
  await db
    .deleteFrom('in_lot')
    .where((where) => where.and({ company, item, lot }))
    .execute();
}
