import type { IsoDate } from '../../values/date.ts';
import { type StoredInteger, toCents, unitsText } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { COST_PLACES, FINE_PLACES, QUANTITY_PLACES, toQuantity } from './figures.ts';
import { layersOn, type ValuedPool } from './valuation.ts';

type Pools = AsyncIterable<ValuedPool[]>;

/** Money is in cents, and quantities and costs are plain decimals. */
export interface ValuationRow extends Omit<ValuedPool, 'quantity' | 'old_quantity'> {
  quantity: string;
  old_quantity?: string;
  cost: string | null;
  change?: StoredInteger;
  negative: boolean;
  flag: 'NEG' | null;
  /** The date of the layer, or its lot. */
  layer?: string;
}

const quantityText = (stored: StoredInteger): string => unitsText(stored, QUANTITY_PLACES).replace(/\.?0+$/, '');

/** Rounded half away from zero. */
function divided(whole: bigint, by: bigint): bigint {
  const half = (whole < 0n === by < 0n ? by : -by) / 2n;
  return (whole + half) / by;
}

const TO_FINE = 10n ** BigInt(FINE_PLACES + QUANTITY_PLACES - 2);
const FINE_TO_COST = 10n ** BigInt(FINE_PLACES - COST_PLACES);

/** `unitCostOf` as it is shown, worked out in whole numbers. */
const costText = (value: StoredInteger, quantity: StoredInteger): string =>
  unitsText(divided(divided(BigInt(value) * TO_FINE, BigInt(quantity)), FINE_TO_COST), COST_PLACES);

function rowOf(pool: ValuedPool): ValuationRow {
  const { warehouse, item, description, unit, vendor, group, quantity, value, old_quantity, old_value } = pool;
  return {
    warehouse,
    item,
    description,
    unit,
    class: pool.class,
    vendor,
    group,
    value,
    old_value,
    quantity: quantityText(quantity),
    old_quantity: old_quantity === undefined ? undefined : quantityText(old_quantity),
    cost: quantity ? costText(value, quantity) : null,
    change: old_value === undefined ? undefined : BigInt(value) - BigInt(old_value),
    negative: quantity < 0,
    flag: quantity < 0 ? 'NEG' : null,
  };
}

async function layerRows(context: Context, pool: ValuedPool, at: IsoDate): Promise<ValuationRow[]> {
  const rows = (await layersOn(context, pool.item, pool.warehouse, at)).map(({ date, lot, quantity, value }) => ({
    ...rowOf({ ...pool, quantity: toQuantity(quantity), value: toCents(value) }),
    layer: lot || date,
  }));
  return rows.length > 0 ? rows : [rowOf(pool)];
}

/** A row for each pool, or with `layersAt` for each of its layers where it has any. */
export async function* valuationRows(
  context: Context,
  pools: Pools,
  layersAt?: IsoDate,
): AsyncGenerator<ValuationRow[]> {
  for await (const batch of pools) {
    if (!layersAt) yield batch.map(rowOf);
    else for (const pool of batch) yield await layerRows(context, pool, layersAt);
  }
}

/** A row for each item, with its quantity in each warehouse under the name that `column` gives. */
export async function* sideBySide(pools: Pools, column: (warehouse: string) => string): AsyncGenerator<ValuationRow[]> {
  let own: ValuedPool[] = [];
  const sum = (figure: 'quantity' | 'value'): bigint => own.reduce((total, pool) => total + BigInt(pool[figure]), 0n);
  const itemRow = (first: ValuedPool): ValuationRow => ({
    ...rowOf({ ...first, quantity: sum('quantity'), value: sum('value') }),
    ...Object.fromEntries(own.map((pool) => [column(pool.warehouse), quantityText(pool.quantity)])),
  });
  for await (const batch of pools) {
    for (const pool of batch) {
      const [first] = own;
      if (first && (first.item !== pool.item || first.group !== pool.group)) {
        yield [itemRow(first)];
        own = [];
      }
      own.push(pool);
    }
  }
  if (own[0]) yield [itemRow(own[0])];
}
