import type { Context } from '../system/context.ts';
import { availabilityOf } from './availability.ts';
import { currentCost } from './costing/pool.ts';
import { fromCost, quantityOrNull, unitCostOf } from './figures.ts';
import type { Item } from './items.ts';
import { balanceIn, stockOfItem } from './stock.ts';
import { END_OF_TIME } from './stock-status.ts';
import { layersOn } from './valuation.ts';

/** What each warehouse has of an item, has promised and expects. */
export async function* warehouseRows(context: Context, item: Item) {
  for (const stock of await stockOfItem(context, item.item)) {
    const has = await availabilityOf(context, item, stock.warehouse);
    const balance = balanceIn(item, stock);
    yield {
      warehouse: stock.warehouse,
      bin: stock.pick_bin ?? stock.bin,
      on_hand: has.onHand,
      held: has.held,
      in_pick: has.inPick,
      backordered: has.backordered,
      committed: has.committed,
      free: has.free,
      available: has.available,
      on_order: has.onOrder,
      in_transit: has.inTransit,
      minimum: quantityOrNull(stock.minimum),
      maximum: quantityOrNull(stock.maximum),
      cost: currentCost(balance, fromCost(item.replacement_cost)),
      last_cost: balance.lastCost,
      value: balance.value,
    };
  }
}

/** An item's layers in each warehouse. A pool that has none is one row. */
export async function* layerRows(context: Context, item: Item) {
  for (const stock of await stockOfItem(context, item.item)) {
    const { warehouse } = stock;
    const layers = await layersOn(context, item.item, warehouse, END_OF_TIME);
    const whole = { ...balanceIn(item, stock), date: '', lot: '' };
    for (const { date, lot, quantity, value } of layers.length > 0 ? layers : [whole]) {
      yield {
        warehouse,
        date: date || null,
        lot,
        quantity,
        cost: unitCostOf(value, quantity),
        value,
        last_cost: whole.lastCost,
      };
    }
  }
}
