import { insertAll, type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { IsoDate } from '../../values/date.ts';
import type { Decimal } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { fromCost, fromQuantity, toCost, toQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import { bareReference } from '../inventory/references.ts';
import { factorOf } from '../inventory/units.ts';
import type { Context } from '../system/context.ts';

export type VendorItem = Row<'po_vendor_item'>;

/** A price from a quantity upward. The quantity is in the vendor item's unit, the price for its price unit. */
export interface PriceBreak {
  from_date: IsoDate | null;
  to_date: IsoDate | null;
  quantity: Decimal;
  price: Decimal;
}

interface KeyedVendorItem extends Pick<VendorItem, 'part' | 'unit' | 'price_unit' | 'lead_days'> {
  minimum: Decimal | null;
  multiple: Decimal | null;
  lines: readonly PriceBreak[];
}

const KEY = ['company', 'vendor', 'item'] as const;

export const allVendorItems = ({ db, company }: Context) =>
  db.selectFrom('po_vendor_item').selectAll().where('company', '=', company);

export const findVendorItem = (context: Context, vendor: string, item: string): Awaitable<VendorItem | undefined> =>
  context.connection.remember('po_vendor_item', `${context.company} ${vendor} ${item}`, () =>
    allVendorItems(context)
      .where((where) => where.and({ vendor, item }))
      .executeTakeFirst(),
  );

export const withPartNumber = (context: Context, typed: string): Promise<VendorItem[]> =>
  allVendorItems(context).where('bare_part', '=', bareReference(typed)).execute();

export async function breaksOf({ db, company }: Context, vendor: string, item: string): Promise<PriceBreak[]> {
  const rows = await db
    .selectFrom('po_vendor_price')
    .select(['from_date', 'to_date', 'quantity', 'price'])
    .where((where) => where.and({ company, vendor, item }))
    .orderBy('line')
    .execute();
  return rows.map((row) => ({ ...row, quantity: fromQuantity(row.quantity), price: fromCost(row.price) }));
}

function checkBreaks(breaks: readonly PriceBreak[]): void {
  const seen = new Set<string>();
  for (const [index, { from_date, to_date, quantity }] of breaks.entries()) {
    if (from_date && to_date && to_date < from_date)
      refuse('invalid', 'This is before its from-date. Type that date or a later one.', lineField(index, 'to_date'));
    const key = `${from_date} ${quantity}`;
    if (seen.has(key))
      refuse('duplicate', 'An earlier line has this from-date and break. Change one.', lineField(index, 'quantity'));
    seen.add(key);
  }
}

export async function saveVendorItem(
  context: Context,
  vendor: string,
  of: Item,
  keyed: KeyedVendorItem,
): Promise<void> {
  const { db, company } = context;
  const { part, unit, price_unit, lead_days, minimum, multiple, lines } = keyed;
  const key = { company, vendor, item: of.item };
  await blaming('unit', () => factorOf(context, of, unit));
  await blaming('price_unit', () => factorOf(context, of, price_unit));
  const same = part ? await withPartNumber(context, part) : [];
  const other = same.find((row) => row.vendor === vendor && row.item !== of.item);
  if (other) refuse('duplicate', `${vendor}'s part ${other.part} is our item ${other.item}. Type another.`, 'part');
  checkBreaks(lines);
  await upsert(db, 'po_vendor_item', KEY, {
    ...key,
    part,
    bare_part: part && bareReference(part),
    unit,
    price_unit,
    lead_days,
    minimum: minimum && toQuantity(minimum),
    multiple: multiple && toQuantity(multiple),
  });
  await db
    .deleteFrom('po_vendor_price')
    .where((where) => where.and(key))
    .execute();
  const rows = lines.map(({ from_date, to_date, quantity, price }, index) => ({
    ...key,
    line: index + 1,
    from_date,
    to_date,
    quantity: toQuantity(quantity),
    price: toCost(price),
  }));
  await insertAll(db, 'po_vendor_price', rows);
}

export async function removeVendorItem({ db, company }: Context, vendor: string, item: string): Promise<void> {
  await db
    .deleteFrom('po_vendor_item')
    .where((where) => where.and({ company, vendor, item }))
    .execute();
}

/** Keeps the price for one stock unit on an order that is issued, unless a later order has been. */
export async function notePurchase(context: Context, vendor: string, item: string, price: Decimal, date: IsoDate) {
  if (((await findVendorItem(context, vendor, item))?.last_date ?? '') > date) return;
  const row = { company: context.company, vendor, item, last_price: price.toFixed(), last_date: date };
  await upsert(context.db, 'po_vendor_item', KEY, row);
}
