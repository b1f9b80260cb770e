import type { Decimal } from '../../values/decimal.ts';
import { findStock } from '../inventory/stock.ts';
import type { Context } from '../system/context.ts';
import type { Release } from './releases.ts';
import { asPicked } from './ship.ts';

/** The goods of some releases, totalled by bin and item. */
export async function pickList(context: Context, releases: readonly Release[]) {
  const goods = new Map<
    string,
    { warehouse: string; bin: string; item: string; description: string; unit: string; quantity: Decimal }
  >();
  for (const { release, warehouse } of releases) {
    for (const {
      item: { item, description, unit },
      quantity,
    } of await asPicked(context, release)) {
      const stock = await findStock(context, item, warehouse);
      const bin = stock?.pick_bin ?? stock?.bin ?? '';
      const key = [warehouse, bin || '~', item].join('\0');
      goods.set(key, {
        warehouse,
        bin,
        item,
        description,
        unit,
        quantity: quantity.plus(goods.get(key)?.quantity ?? 0),
      });
    }
  }
  return [...goods].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}
