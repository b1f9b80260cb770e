import { fromQuantity } from '../../src/books/inventory/figures.ts';
import { isStocked } from '../../src/books/inventory/items.ts';
import { inStockUnits } from '../../src/books/inventory/units.ts';
import { notBelowZero } from '../../src/books/sales/orders.ts';
import { pickable, stockName, supplyFor } from '../../src/books/sales/reserve.ts';
import type { Context } from '../../src/books/system/context.ts';
import { Decimal, ZERO } from '../../src/values/decimal.ts';
import { type Line, type LineScope, onFile, stockUnitsOf } from './order-lines.ts';

interface Split {
  ordered: Decimal;
  /** What is or will be in pick, of which `taken` is not in the books yet. */
  ship: Decimal;
  taken: Decimal;
  short: Decimal;
}

/** Kept by a row's values, which last as long as nothing on it changes. */
const splits = new WeakMap<object, Split>();
const takenBy = new WeakMap<object, Decimal>();

/** How a line divides between pick and backorder, after the lines above it. */
export async function splitOf(line: LineScope, context: Context): Promise<Split> {
  const known = splits.get(line);
  if (known) return known;
  const { item, header, warehouse, unit } = line;
  const ordered = await stockUnitsOf(line, context);
  const old = await onFile(line, context);
  const wanted = notBelowZero(ordered.minus(fromQuantity(old?.ordered)));
  let supply = item && wanted.gt(0) ? await supplyFor(context, item, warehouse.warehouse) : undefined;
  for (const above of item && supply ? line.alike(item.item) : []) {
    if (above.warehouse?.warehouse === warehouse.warehouse && above.quantity)
      supply = supply?.minus(takenBy.get(above.quantity) ?? 0);
  }
  const taken =
    item && line.ship
      ? Decimal.min(wanted, await inStockUnits(context, item, line.ship, unit))
      : pickable(wanted, supply, header.customer);
  const open = notBelowZero(ordered.minus(fromQuantity(old?.shipped)));
  const ship = Decimal.min(open, taken.plus(fromQuantity(old?.in_pick)));
  const split = { ordered, taken, ship, short: notBelowZero(open.minus(ship).minus(fromQuantity(old?.cancelled))) };
  if (line.quantity) takenBy.set(line.quantity, taken);
  splits.set(line, split);
  return split;
}

export async function reservedBy(
  line: LineScope,
  context: Context,
): Promise<{ thing: string; quantity: Decimal } | undefined> {
  if (!line.item || !isStocked(line.item) || !line.quantity) return undefined;
  return { thing: stockName(line.item.item, line.warehouse.warehouse), quantity: (await splitOf(line, context)).taken };
}

/** What a new line on the screen has been able to take. */
export const shippingNow = ({ quantity }: Line): Decimal => (quantity && takenBy.get(quantity)) ?? ZERO;
