import { insertAll } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { Decimal, fromUnits, round, toUnits, ZERO } from '../../values/decimal.ts';
import { parseNumber } from '../../values/parse-number.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { FINE_PLACES, QUANTITY_PLACES } from './figures.ts';
import { units } from './files.ts';
import type { Item } from './items.ts';

/** A quantity as it is keyed. `3CS+5` is a count of 3 in the unit CS, and 5 stock units loose. */
export interface KeyedQuantity {
  count: Decimal;
  unit: string | null;
  loose: Decimal;
}

export interface UnitFactor {
  unit: string;
  /** Stock units in one of it. */
  factor: Decimal;
}

/** In place of a unit, the length of each piece: `L1000`. */
export const LENGTH_CODE = /^L([1-9]\d{0,8})$/;

export const plainQuantity = (count: Decimal): KeyedQuantity => ({ count, unit: null, loose: ZERO });

export function parseQuantity(typed: string): KeyedQuantity {
  const [, count, unit, loose] = /^(-?[\d.,]+) *(\p{L}[\p{L}\p{N}]*)(?: *\+ *([\d.,]+))?$/u.exec(typed) ?? [];
  if (!count || !unit) return plainQuantity(parseNumber(typed, QUANTITY_PLACES));
  const extra = loose ? parseNumber(loose, QUANTITY_PLACES) : ZERO;
  return {
    count: parseNumber(count, QUANTITY_PLACES),
    unit: unit.toUpperCase(),
    loose: count.startsWith('-') ? ZERO.minus(extra) : extra,
  };
}

export function quantityText({ count, unit, loose }: KeyedQuantity): string {
  const sign = count.isZero() && loose.lt(0) ? '-' : '';
  return `${sign}${count.toFixed()}${unit ?? ''}${loose.isZero() ? '' : `+${loose.abs().toFixed()}`}`;
}

export const factorsOf = ({ db, connection, company }: Context, item: string): Awaitable<UnitFactor[]> =>
  connection.remember('in_item_unit', `${company} ${item}`, async () => {
    const rows = await db
      .selectFrom('in_item_unit')
      .select(['unit', 'factor'])
      .where((where) => where.and({ company, item }))
      .orderBy('unit')
      .execute();
    return rows.map(({ unit, factor }) => ({ unit, factor: fromUnits(factor, FINE_PLACES) }));
  });

export async function saveFactors(context: Context, item: Item, factors: readonly UnitFactor[]): Promise<void> {
  const { db, company } = context;
  if (new Set([item.unit, ...factors.map(({ unit }) => unit)]).size <= factors.length) {
    refuse('duplicate', `Give each unit one factor, and none to the stock unit ${item.unit}.`, 'factors');
  }
  if (factors.length === 0 && (await factorsOf(context, item.item)).length === 0) return;
  await db
    .deleteFrom('in_item_unit')
    .where((where) => where.and({ company, item: item.item }))
    .execute();
  await insertAll(
    db,
    'in_item_unit',
    factors.map(({ unit, factor }) => ({ company, item: item.item, unit, factor: toUnits(factor, FINE_PLACES) })),
  );
}

/** How many of the item's stock units make one of `unit`. No unit is the stock unit. */
export async function factorOf(
  context: Context,
  item: Pick<Item, 'item' | 'unit'>,
  unit: string | null | undefined,
): Promise<Decimal> {
  if (!unit || unit === item.unit) return new Decimal(1);
  const own = (await factorsOf(context, item.item)).find((other) => other.unit === unit);
  if (own) return own.factor;
  const general = (await units.find(context, unit))?.factor;
  if (general) return fromUnits(general, FINE_PLACES);
  const length = LENGTH_CODE.exec(unit)?.[1];
  if (length) return new Decimal(length);
  return refuse('no-factor', `${item.item} has no factor for ${unit}. Use ${item.unit}, or add one in 3.6.1 Items.`);
}

/** A keyed quantity in stock units. It is in `unit` unless it names its own. */
export async function inStockUnits(
  context: Context,
  item: Item,
  keyed: KeyedQuantity,
  unit?: string | null,
): Promise<Decimal> {
  const quantity = keyed.count.times(await factorOf(context, item, keyed.unit ?? unit)).plus(keyed.loose);
  if (quantity.decimalPlaces() > QUANTITY_PLACES) {
    refuse('invalid', `That is ${quantity.toFixed()} ${item.unit}. Stock is kept to ${QUANTITY_PLACES} decimals.`);
  }
  return quantity;
}

/** What stock units come to at a cost or price per `unit`, rounded once. */
export const extended = async (
  context: Context,
  item: Item,
  quantity: Decimal,
  cost: Decimal,
  unit?: string | null,
): Promise<Decimal> => round(quantity.times(cost).div(await factorOf(context, item, unit)));
