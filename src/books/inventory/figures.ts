import { type Decimal, fromUnits, round, type StoredInteger, toUnits } from '../../values/decimal.ts';
import { groupDigits } from '../../values/format-number.ts';

export const QUANTITY_PLACES = 3;
/** Of a keyed cost or price. */
export const COST_PLACES = 4;
/** Of a unit's factor, and of a cost that is worked out. */
export const FINE_PLACES = 6;

export const toQuantity = (quantity: Decimal): bigint => toUnits(quantity, QUANTITY_PLACES);
export const fromQuantity = (stored: StoredInteger | null | undefined): Decimal => fromUnits(stored, QUANTITY_PLACES);
export const quantityOrNull = (stored: StoredInteger | null): Decimal | null =>
  stored === null ? null : fromQuantity(stored);
export const toCost = (cost: Decimal): bigint => toUnits(cost, COST_PLACES);
export const fromCost = (stored: StoredInteger | null | undefined): Decimal => fromUnits(stored, COST_PLACES);

export const formatQuantity = (quantity: Decimal): string => groupDigits(quantity.toFixed());
export const formatCost = (cost: Decimal): string => groupDigits(cost.toFixed(COST_PLACES));
/** At least the cents, and no more decimals than it has. */
export const formatPrice = (price: Decimal): string => groupDigits(price.toFixed(Math.max(2, price.decimalPlaces())));

/** What `part` of a quantity is worth, of the `whole` that remains. The last unit takes the last cent. */
export const share = (part: Decimal, whole: Decimal, value: Decimal): Decimal =>
  part.eq(whole) ? value : round(value.times(part).div(whole));

export const unitCostOf = (value: Decimal, quantity: Decimal, places = FINE_PLACES): Decimal | null =>
  quantity.isZero() ? null : round(value.div(quantity), places);
