import { exists } from '../../store/tables.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { classes, type Warehouse, warehouses } from './files.ts';
import { hasMoved, type Item, isStocked, isTracked, items, successorOf } from './items.ts';
import { parcelsWithHeaders } from './parcels.ts';
import { followAccounts } from './reclass.ts';
import { inventorySettings } from './settings.ts';
import { allStock, promisesAnything } from './stock.ts';
import { factorOf } from './units.ts';

const LAST_UPC = 99_999;

/** The eleven digits of a UPC-A with their check digit. */
export function withCheckDigit(digits: string): string {
  const weighted = [...digits].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 === 0 ? 3 : 1), 0);
  return `${digits}${(10 - (weighted % 10)) % 10}`;
}

const withUpc = ({ db, company }: Context, upc: string) =>
  db
    .selectFrom('in_item')
    .select('item')
    .where((where) => where.and({ company, upc }));

async function giveUpc(context: Context, item: Item): Promise<void> {
  const { upc_prefix, upc_next } = await inventorySettings.read(context);
  if (!upc_prefix) return;
  for (let next = upc_next; next <= LAST_UPC; next++) {
    const upc = withCheckDigit(upc_prefix + String(next).padStart(5, '0'));
    if (await exists(withUpc(context, upc))) continue;
    await inventorySettings.write(context, { upc_next: next + 1 });
    return items.saveColumns(context, { item: item.item, upc });
  }
  refuse('limit', `Prefix ${upc_prefix} has no codes left. Type a UPC, or set another prefix in 9.1.2.`, 'upc');
}

/** Refuses while an item or a warehouse has stock, goods in transit, an open tag, count or order. */
async function checkIdle(context: Context, of: { item: string } | { warehouse: string }, field: string): Promise<void> {
  const name = 'item' in of ? `Item ${of.item}` : `Warehouse ${of.warehouse}`;
  const busy = (what: string): never => refuse('in-use', `${name} has ${what}. Clear that first.`, field);
  const pools = allStock(context).where((where) => where.and(of));
  for await (const stock of pools.stream()) {
    if (Number(stock.quantity) !== 0) busy(`stock of ${stock.item} in ${stock.warehouse}`);
    if (promisesAnything(stock)) busy(`an open order or transfer for ${stock.item} in ${stock.warehouse}`);
    if (stock.count) busy(`count ${stock.count} open`);
  }
  const parcel = await parcelsWithHeaders(context)
    .select(['parcel.kind', 'parcel.number'])
    .where('open_quantity', '>', 0)
    .where((where) => where.and(of))
    .executeTakeFirst();
  if (parcel) busy(`${parcel.kind} ${parcel.number} open`);
}

async function checkFixedFields(context: Context, item: Item, old: Item): Promise<void> {
  const fixed = (['type', 'unit', 'tracking'] as const).find((name) => item[name] !== old[name]);
  const costing = (['method', 'standard_cost'] as const).find((name) => item[name] !== old[name]);
  if (!fixed && !costing) return;
  if (!(await hasMoved(context, item.item))) return fixed && checkIdle(context, { item: item.item }, fixed);
  if (fixed) refuse('fixed', `${item.item} has moved, so its ${fixed} is fixed. Add a new item instead.`, fixed);
  refuse('fixed', `${item.item} has moved. Change its method or standard in 3.1.7 Revalue Stock.`, costing);
}

async function checkConsistent(context: Context, item: Item): Promise<void> {
  if (item.method === 'LOT' && !isTracked(item)) {
    refuse('invalid', 'Costing by LOT is for tracked items. Set the tracking, or choose another method.', 'method');
  }
  if (isTracked(item) && !isStocked(item)) refuse('invalid', `A ${item.type} item has no lots to track.`, 'tracking');
  if (item.subclass && (await classes.get(context, item.subclass)).parent !== item.class) {
    refuse('invalid', `${item.subclass} is no subclass of ${item.class}. Choose one that is.`, 'subclass');
  }
  const { parent } = await classes.get(context, item.class);
  if (parent) refuse('invalid', `${item.class} is a subclass. Give ${parent} here, and it as the subclass.`, 'class');
  for (const name of ['selling_unit', 'pricing_unit', 'buying_unit'] as const) {
    await blaming(name, () => factorOf(context, item, item[name]));
  }
  const twin = item.upc && (await withUpc(context, item.upc).where('item', '<>', item.item).executeTakeFirst());
  if (twin) refuse('duplicate', `Item ${twin.item} has this UPC. Give each item its own.`, 'upc');
  await successorOf(context, item);
}

export async function afterSavingItem(context: Context, item: Item, old: Item | undefined): Promise<void> {
  await checkConsistent(context, item);
  if (!old) return item.upc ? undefined : giveUpc(context, item);
  await checkFixedFields(context, item, old);
  if (item.status === 'inactive' && old.status !== 'inactive') await checkIdle(context, { item: item.item }, 'status');
  if (item.class !== old.class) await followAccounts(context, { item: item.item });
}

export async function afterSavingWarehouse(context: Context, saved: Warehouse, old: Warehouse | undefined) {
  const { warehouse } = saved;
  for (let next = saved.supplied_by; next; next = (await warehouses.get(context, next)).supplied_by) {
    if (next === warehouse) refuse('invalid', `That would have ${warehouse} supply itself.`, 'supplied_by');
  }
  if (old?.active && !saved.active) await checkIdle(context, { warehouse }, 'active');
  if (old && old.department !== saved.department) await followAccounts(context, { warehouse });
}
