import DecimalJs from 'decimal.js';
import { limits } from './limits.ts';
import { refuse } from './refusal.ts';

/** Forty digits hold any product of two values within the limits exactly. */
export const Decimal = DecimalJs.clone({ precision: 40, rounding: DecimalJs.ROUND_HALF_UP });
export type Decimal = DecimalJs;

export const ZERO: Decimal = new Decimal(0);

/** The one rounding: half away from zero, and never to a negative zero. */
export function round(value: Decimal, places = 2): Decimal {
  const rounded = value.decimalPlaces() <= places ? value : value.toDecimalPlaces(places);
  return rounded.isZero() ? ZERO : rounded;
}

export function sum(values: Iterable<Decimal | null | undefined>): Decimal {
  let total = ZERO;
  for (const value of values) if (value) total = total.plus(value);
  return total;
}

export const sumOf = <T>(items: readonly T[], pick: (item: T) => Decimal | null | undefined): Decimal =>
  sum(items.map(pick));

export const percentOf = (amount: Decimal, percent: Decimal): Decimal => round(amount.times(percent).div(100));

/** `part` as a percentage of `whole` to one decimal, or nothing when `whole` is zero. */
export const asPercent = (part: Decimal, whole: Decimal): Decimal | undefined =>
  whole.isZero() ? undefined : round(part.times(100).div(whole), 1);

/** A whole number as the store returns it: a bigint only where a number would not be exact. */
export type StoredInteger = number | bigint;

/** decimal.js holds a value in words of seven digits, aligned at the point. */
const WORD = 1e7;
const TENS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, WORD];

/** `toUnits` for an everyday figure, many times quicker than by its text. Nothing for any other. */
function smallUnits({ d: words, e: exponent, s: sign }: Decimal, places: number): number | undefined {
  const wholeWords = exponent < 0 ? 0 : 1;
  if (!words || exponent < -7 || exponent >= 7 || words.length > wholeWords + 1) return undefined;
  const [whole, fraction] = [wholeWords ? (words[0] as number) : 0, words[wholeWords] ?? 0];
  const units = (whole * WORD + fraction) / (TENS[7 - places] as number);
  return Number.isInteger(units) ? sign * units : undefined;
}

/** The value in units of 10^-places, as it is stored. It must already be rounded. */
export function toUnits(value: Decimal, places: number): bigint {
  const small = smallUnits(value, places);
  if (small !== undefined) return BigInt(small);
  if (value.decimalPlaces() > places) throw new Error(`${value} was not rounded to ${places} decimals`);
  return BigInt(value.toFixed(places).replace('.', ''));
}

/** Stored units as a plain decimal: `-1234.50`. */
export function unitsText(units: StoredInteger, places: number): string {
  if (places === 0) return String(units);
  const digits = String(units < 0 ? -units : units).padStart(places + 1, '0');
  return `${units < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The value rounded to exactly so many decimals. */
export function fixed(value: Decimal, places: number): string {
  const rounded = round(value, places);
  const units = smallUnits(rounded, places);
  return units === undefined ? rounded.toFixed(places) : unitsText(units, places);
}

/** The reverse of `smallUnits`, for a figure of 1 or more with up to seven digits on each side of the point. */
function fromSmallUnits(units: number, places: number): Decimal | undefined {
  const scale = TENS[places] ?? Number.NaN;
  const whole = Math.trunc(units / scale);
  if (!(Number.isInteger(units) && Math.abs(whole) < WORD) || whole === 0) return undefined;
  const value = new Decimal(whole);
  const fraction = Math.abs(units - whole * scale) * (WORD / scale);
  if (fraction > 0) (value as { d: number[] }).d = [Math.abs(whole), fraction];
  return value;
}

export const fromUnits = (units: StoredInteger | null | undefined, places: number): Decimal =>
  units ? (fromSmallUnits(Number(units), places) ?? new Decimal(`${units}e-${places}`)) : ZERO;

const TOO_MANY_CENTS = 10n ** BigInt(limits.totalDigits + 2);

/** An amount as it is stored. One that was worked out, such as a quantity times a price, may be too large for that. */
export function toCents(amount: Decimal): bigint {
  const cents = toUnits(amount, 2);
  if (cents < TOO_MANY_CENTS && cents > -TOO_MANY_CENTS) return cents;
  const limit = `The limit is ${limits.totalDigits} digits before the point`;
  return refuse('limit', `That comes to ${amount.toFixed(2)}. ${limit}, so check the quantities and prices.`);
}

export const fromCents = (cents: StoredInteger | null | undefined): Decimal => fromUnits(cents, 2);
