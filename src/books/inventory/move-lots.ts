import { insertAll, total, upsert } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { type Context, shownDate } from '../system/context.ts';
import { checkBin } from './bins.ts';
import { formatQuantity, fromQuantity, toQuantity } from './figures.ts';
import { type Item, isTracked } from './items.ts';
import type { KeyedLot } from './keyed-lots.ts';
import {
  findLot,
  isHeld,
  type LotInBin,
  lotsOnHand,
  merged,
  proposeLots,
  quantified,
  refuseWithoutLot,
  takeInOrder,
} from './lots.ts';
import type { Move, MovementType } from './movements.ts';
import { poolKey, type Stock } from './stock.ts';

const MAY_TAKE_HELD: readonly MovementType[] = ['adjustment', 'count', 'tag', 'vendor-return'];

const lotName = (item: Item, lot: string): string =>
  `${item.tracking === 'serial' ? 'Serial' : 'Lot'} ${lot} of ${item.item}`;

/** Puts a lot that is coming in on file, or checks it against the one that is. */
export async function fileLot(context: Context, move: Pick<Move, 'item' | 'type'>, keyed: KeyedLot, date: IsoDate) {
  const { item, type } = move;
  const { lot, expiry } = keyed;
  const known = await findLot(context, item.item, lot);
  if (!known) {
    if (type === 'adjustment') context.confirm('new-lot', `${lotName(item, lot)} is not on file. This adds it.`);
    const usual = item.shelf_life === null ? null : addDays(date, item.shelf_life);
    const row = { company: context.company, item: item.item, lot, received: date, expiry: expiry ?? usual };
    await context.db.insertInto('in_lot').values(row).execute();
    return;
  }
  if (expiry && expiry !== known.expiry) {
    const present = known.expiry ? `expires on ${shownDate(context, known.expiry)}` : 'has no expiry';
    refuse('expiry-differs', `${lotName(item, lot)} ${present}. Leave the expiry blank, or use another lot.`);
  }
  if (type === 'receipt' && item.tracking === 'lot') {
    context.confirm('existing-lot', `${lotName(item, lot)} is already on file. This adds to it.`);
  }
}

async function lotsComingIn(context: Context, stock: Stock, move: Move, date: IsoDate): Promise<LotInBin[]> {
  const { item } = move;
  if (!move.lots?.length) refuseWithoutLot(item);
  const lots = quantified(item, move.lots, move.quantity);
  for (const keyed of merged(lots, ({ lot }) => lot)) {
    await fileLot(context, move, { ...keyed, expiry: keyed.expiry ?? move.expiry }, date);
  }
  for (const { bin } of lots) if (bin) await checkBin(context, stock.warehouse, bin);
  return lots.map(({ lot, bin, quantity, value }) => ({
    lot,
    bin: bin ?? move.bin ?? stock.bin ?? '',
    quantity,
    value,
  }));
}

async function lotsGoingOut(context: Context, move: Move, date: IsoDate): Promise<LotInBin[]> {
  const { item, warehouse } = move;
  const wanted = move.quantity.abs();
  if (!move.lots?.length) {
    const proposed = await proposeLots(context, item, warehouse, wanted, date);
    const good = sumOf(proposed, ({ quantity }) => quantity);
    if (good.eq(wanted)) return proposed;
    refuse(
      'insufficient-stock',
      `${warehouse} has only ${formatQuantity(good)} of ${item.item} that is not held or expired.`,
    );
  }
  const taken: LotInBin[] = [];
  for (const keyed of merged(quantified(item, move.lots, wanted), ({ lot, bin }) => `${lot} ${bin}`)) {
    const bin = keyed.bin ?? move.bin ?? null;
    const places = (await lotsOnHand(context, item.item, warehouse, keyed.lot)).filter(
      (place) => bin === null || place.bin === bin,
    );
    const there = sumOf(places, ({ quantity }) => quantity);
    const name = lotName(item, keyed.lot);
    if (there.lt(keyed.quantity)) {
      refuse(
        'insufficient-stock',
        `${name} has only ${formatQuantity(there)} in ${warehouse}${bin ? ` bin ${bin}` : ''}.`,
      );
    }
    if (!MAY_TAKE_HELD.includes(move.type) && places.some((place) => isHeld(place, date))) {
      refuse('held', `${name} is ${places[0]?.hold ? 'on hold' : 'expired'}. Choose another.`);
    }
    taken.push(...takeInOrder(places, keyed.quantity).map(({ lot, bin, quantity }) => ({ lot, bin, quantity })));
  }
  return taken;
}

/** The lots and bins that a move is made of, without sign. */
export async function lotsFor(context: Context, stock: Stock, move: Move, date: IsoDate): Promise<LotInBin[]> {
  if (!isTracked(move.item)) {
    if (move.lots?.length) refuse('not-applicable', `${move.item.item} is not tracked by lot. Leave the lot blank.`);
    return [];
  }
  const lots = await (move.quantity.gt(0)
    ? lotsComingIn(context, stock, move, date)
    : lotsGoingOut(context, move, date));
  return merged(lots, ({ lot, bin }) => `${lot} ${bin}`);
}

/** A lot anywhere, or in one bin of a warehouse. */
type LotPlace = { company: string; item: string; lot: string; warehouse?: string; bin?: string };

/** What there is of a lot now, then at the end of each earlier day back to `date`. */
async function balancesBackTo({ db }: Context, place: LotPlace, date: IsoDate): Promise<Decimal[]> {
  const now = await db
    .selectFrom('in_lot_stock')
    .select(total('quantity').as('quantity'))
    .where((where) => where.and(place))
    .executeTakeFirst();
  const later = await db
    .selectFrom('in_lot_movement')
    .select(total('quantity').as('quantity'))
    .where((where) => where.and(place))
    .where('date', '>', date)
    .groupBy('date')
    .orderBy('date', 'desc')
    .execute();
  const balances = [fromQuantity(now?.quantity)];
  for (const day of later) balances.push((balances.at(-1) ?? ZERO).minus(fromQuantity(day.quantity)));
  return balances;
}

/** Refuses a serial that is on hand on the date or later, or is in transit or tagged. */
export async function checkSerialAbsent(context: Context, item: Item, lot: string, date: IsoDate) {
  const { db, company } = context;
  const anywhere = { company, item: item.item, lot };
  const away = await db
    .selectFrom('in_parcel_lot')
    .select(['kind', 'number'])
    .where((where) => where.and(anywhere))
    .executeTakeFirst();
  if (away) refuse('duplicate', `${lotName(item, lot)} is on ${away.kind} ${away.number}.`);
  if ((await balancesBackTo(context, anywhere, date)).some((balance) => balance.gt(0))) {
    refuse('duplicate', `${lotName(item, lot)} is already on hand on that date or later.`);
  }
}

interface LotPosting {
  item: Item;
  stock: Stock;
  movement: number;
  type: MovementType;
  date: IsoDate;
  sign: 1 | -1;
  lots: readonly LotInBin[];
}

async function setOnHand({ db }: Context, stock: Stock, { lot, bin }: LotInBin, quantity: Decimal): Promise<void> {
  const key = { ...poolKey(stock), lot, bin };
  if (!quantity.isZero()) {
    const row = { ...key, quantity: toQuantity(quantity) };
    return upsert(db, 'in_lot_stock', ['company', 'item', 'warehouse', 'lot', 'bin'], row);
  }
  await db
    .deleteFrom('in_lot_stock')
    .where((where) => where.and(key))
    .execute();
}

/** Records a movement's lots. No lot may be overdrawn on its date or any later one. */
export async function postLots(context: Context, { item, stock, movement, type, date, sign, lots }: LotPosting) {
  const { db, company } = context;
  const serial = item.tracking === 'serial';
  for (const part of lots) {
    if (serial && sign > 0) await checkSerialAbsent(context, item, part.lot, date);
    const balances = await balancesBackTo(context, { ...poolKey(stock), lot: part.lot, bin: part.bin }, date);
    if (sign < 0 && balances.some((balance) => balance.lt(part.quantity))) {
      const when = `on ${shownDate(context, date)} or later`;
      refuse('insufficient-stock', `${lotName(item, part.lot)} would be overdrawn in ${stock.warehouse} ${when}.`);
    }
    await setOnHand(context, stock, part, part.quantity.times(sign).plus(balances[0] ?? ZERO));
    if (!serial) continue;
    await db
      .updateTable('in_lot')
      .set({ sold: type === 'sale' && sign < 0 ? date : null })
      .where((where) => where.and({ company, item: item.item, lot: part.lot }))
      .execute();
  }
  const rows = lots.map(({ lot, bin, quantity, value = ZERO }) => ({
    ...poolKey(stock),
    movement,
    lot,
    bin,
    date,
    quantity: toQuantity(quantity.times(sign)),
    value: toCents(value.times(sign)),
  }));
  await insertAll(db, 'in_lot_movement', rows);
}
