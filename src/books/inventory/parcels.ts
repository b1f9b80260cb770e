import { insertAll, type Row, total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { allDocuments, type Header } from './documents.ts';
import { formatQuantity, fromQuantity, share, toQuantity } from './figures.ts';
import { type Item, isTracked, items } from './items.ts';
import type { KeyedLot } from './keyed-lots.ts';
import { merged, quantified, takeInOrder } from './lots.ts';

/** Goods outside any pool: a line of a transfer in transit, or a tag. */
export type Parcel = Row<'in_parcel'>;
export type ParcelKind = Parcel['kind'];
export type ParcelOutcome = Row<'in_parcel_movement'>['outcome'];

interface ParcelLot {
  lot: string;
  quantity: Decimal;
  value: Decimal;
}

type ParcelKey = Pick<Parcel, 'company' | 'kind' | 'number' | 'line'>;
const keyOf = ({ company, kind, number, line }: ParcelKey): ParcelKey => ({ company, kind, number, line });

const allParcels = ({ db, company }: Context, kind: ParcelKind) =>
  db
    .selectFrom('in_parcel')
    .selectAll()
    .where((where) => where.and({ company, kind }));

/** Every parcel as `parcel`, with its document as `header`. */
export const parcelsWithHeaders = ({ db, company }: Context) =>
  db
    .selectFrom('in_parcel as parcel')
    .innerJoin('in_document as header', (join) =>
      join
        .onRef('header.company', '=', 'parcel.company')
        .onRef('header.kind', '=', 'parcel.kind')
        .onRef('header.number', '=', 'parcel.number'),
    )
    .where('parcel.company', '=', company);

export const parcelsOf = (context: Context, kind: ParcelKind, number: string): Promise<Parcel[]> =>
  allParcels(context, kind).where('number', '=', number).orderBy('line').execute();

export const parcelEvents = ({ db, company }: Context, kind: ParcelKind, number: string) =>
  db
    .selectFrom('in_parcel_movement')
    .selectAll()
    .where((where) => where.and({ company, kind, number }))
    .orderBy('line')
    .orderBy('event')
    .execute();

export async function openLots({ db }: Context, parcel: Parcel): Promise<ParcelLot[]> {
  const rows = await db
    .selectFrom('in_parcel_lot')
    .selectAll()
    .where((where) => where.and(keyOf(parcel)))
    .orderBy('lot')
    .execute();
  return rows.map(({ lot, quantity, value }) => ({ lot, quantity: fromQuantity(quantity), value: fromCents(value) }));
}

async function saveLots({ db }: Context, key: ParcelKey, item: string, lots: readonly ParcelLot[]): Promise<void> {
  await db
    .deleteFrom('in_parcel_lot')
    .where((where) => where.and(key))
    .execute();
  const open = lots.filter(({ quantity }) => !quantity.isZero());
  const rows = open.map(({ lot, quantity, value }) => ({
    ...key,
    item,
    lot,
    quantity: toQuantity(quantity),
    value: toCents(value),
  }));
  await insertAll(db, 'in_parcel_lot', rows);
}

interface Event {
  date: IsoDate;
  outcome: ParcelOutcome;
  quantity: Decimal;
  /** What the vendor credits. */
  credit?: Decimal | null;
}

async function record(context: Context, key: ParcelKey, event: Event, value: Decimal): Promise<number> {
  const number = await nextCount(context, 'parcel event');
  const { date, outcome, quantity, credit } = event;
  const figures = { quantity: toQuantity(quantity), value: toCents(value), credit: toCents(credit ?? ZERO) };
  const row = { ...key, event: number, date, outcome, ...figures, operator: context.operator.operator };
  await insertAll(context.db, 'in_parcel_movement', [row]);
  return number;
}

export interface NewParcel extends Omit<ParcelKey, 'company'>, Partial<Pick<Parcel, 'credit_memo' | 'credit_line'>> {
  item: string;
  date: IsoDate;
  quantity: Decimal;
  value: Decimal;
  coding: Coding;
  lots: readonly { lot: string; quantity: Decimal; value?: Decimal }[];
}

/** Gives the line for the caller's entry. */
export async function openParcel(context: Context, { date, coding, lots, ...given }: NewParcel): Promise<NewLine> {
  const key = keyOf({ ...given, company: context.company });
  const [quantity, value] = [toQuantity(given.quantity), toCents(given.value)];
  const { account, department } = coding;
  const row = { ...given, ...key, quantity, value, open_quantity: quantity, open_value: value, account, department };
  await context.db.insertInto('in_parcel').values(row).execute();
  await record(context, key, { date, outcome: 'open', quantity: given.quantity }, given.value);
  const byLot = merged(lots, ({ lot }) => lot).map((part) => ({ ...part, value: part.value ?? ZERO }));
  if (byLot.length > 0) await saveLots(context, key, given.item, byLot);
  return { account, department, amount: given.value };
}

function chosenLots(
  item: Item,
  open: readonly ParcelLot[],
  keyed: readonly KeyedLot[] | null | undefined,
  wanted: Decimal,
) {
  const parts = keyed?.length ? merged(quantified(item, keyed, wanted), ({ lot }) => lot) : takeInOrder(open, wanted);
  return parts.map((part): KeyedLot & ParcelLot => {
    const there = open.find(({ lot }) => lot === part.lot);
    if (!there || there.quantity.lt(part.quantity)) {
      refuse(
        'invalid',
        `Only ${formatQuantity(there?.quantity ?? ZERO)} of lot ${part.lot} is open. Type that or less.`,
      );
    }
    return { ...part, value: share(part.quantity, there.quantity, there.value) };
  });
}

export interface Taken {
  event: number;
  item: Item;
  value: Decimal;
  lots: (KeyedLot & ParcelLot)[];
  /** The credit to the parcel's account. */
  line: NewLine;
}

/** Takes a quantity out at its share of what is open. Under LOT that is each lot's own share. */
export async function takeFromParcel(
  context: Context,
  header: Header,
  line: number,
  event: Event & { lots?: readonly KeyedLot[] | null },
  field = (name: string): string => name,
): Promise<Taken> {
  const { number, date } = header;
  const kind = header.kind as ParcelKind;
  const parcel = await allParcels(context, kind)
    .where((where) => where.and({ number, line }))
    .executeTakeFirstOrThrow();
  const item = await items.get(context, parcel.item);
  const [open, openValue] = [fromQuantity(parcel.open_quantity), fromCents(parcel.open_value)];
  if (event.date < date) {
    refuse('invalid', `The ${kind} is dated ${shownDate(context, date)}. Use that date or a later one.`, 'date');
  }
  if (event.quantity.gt(open) || event.quantity.lte(0)) {
    refuse(
      'out-of-range',
      `${formatQuantity(open)} of ${item.item} is open. Type that or less, above zero.`,
      field('quantity'),
    );
  }
  const before = isTracked(item) ? await openLots(context, parcel) : [];
  const lots = await blaming(field('lot'), () => chosenLots(item, before, event.lots, event.quantity));
  const ownCosts = item.method === 'LOT' && sumOf(before, ({ value }) => value).eq(openValue);
  const value = ownCosts ? sumOf(lots, (lot) => lot.value) : share(event.quantity, open, openValue);

  const key = keyOf(parcel);
  const gone = lots.map((part) => ({ lot: part.lot, quantity: part.quantity.neg(), value: part.value.neg() }));
  if (gone.length > 0)
    await saveLots(
      context,
      key,
      item.item,
      merged([...before, ...gone], ({ lot }) => lot),
    );
  await context.db
    .updateTable('in_parcel')
    .set({ open_quantity: toQuantity(open.minus(event.quantity)), open_value: toCents(openValue.minus(value)) })
    .where((where) => where.and(key))
    .execute();
  const recorded = await record(context, key, { ...event, quantity: event.quantity.neg() }, value.neg());
  const { account, department } = parcel;
  return { event: recorded, item, value, lots, line: { account, department, amount: value.neg() } };
}

/** The headers of the transfers or tags that have anything open, newest first. */
export function openHeaders(context: Context, kind: ParcelKind): AsyncIterable<Header> {
  const open = allParcels(context, kind).clearSelect().select('number').where('open_quantity', '>', 0);
  return allDocuments(context, kind).where('number', 'in', open).orderBy('sequence', 'desc').stream();
}

/** What has been tagged of a credit memo's line, leaving out tags that were reversed. */
export async function taggedOf(context: Context, credit_memo: string, credit_line: number) {
  const row = await parcelsWithHeaders(context)
    .select([total('quantity').as('quantity'), total('value').as('value')])
    .where((where) => where.and({ credit_memo, credit_line }))
    .where('reversed', 'is', null)
    .executeTakeFirst();
  return { quantity: fromQuantity(row?.quantity), value: fromCents(row?.value) };
}
