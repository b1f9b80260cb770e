import { Decimal, fromUnits, round } from './decimal.ts';
import { limits } from './limits.ts';
import { refuse } from './refusal.ts';
import { excerpt } from './text.ts';

const FIGURE = String.raw`(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+`;
const WHOLE_FIGURE = new RegExp(`^(?:${FIGURE})$`);
const TOKEN = new RegExp(`(?:${FIGURE})(?![\\d,.])|[-+*/()]|\\S`, 'g');
const LONGEST_SUM = 200;

const figure = (text: string | undefined): Decimal | undefined =>
  text !== undefined && WHOLE_FIGURE.test(text) ? new Decimal(text.replaceAll(',', '')) : undefined;

function signedFigure(text: string): Decimal | undefined {
  const negative = /^(?:-(.+)|(.+)-|\((.+)\))$/.exec(text);
  if (!negative) return figure(text.replace(/^\+/, ''));
  return figure(negative[1] ?? negative[2] ?? negative[3])?.neg();
}

/** Adding-machine arithmetic with the usual precedence. Nothing if the text is not a well-formed sum. */
function calculate(text: string): Decimal | undefined {
  const tokens = [...(text.match(TOKEN) ?? [])];
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[0] ?? '') ? tokens.shift() : undefined;
  const invalid = new Decimal(Number.NaN);
  function factor(): Decimal {
    if (take('-')) return factor().neg();
    if (!take('(')) return figure(tokens.shift()) ?? invalid;
    const inner = terms();
    return take(')') ? inner : invalid;
  }
  function product(): Decimal {
    let value = factor();
    for (let sign = take('*', '/'); sign; sign = take('*', '/')) {
      value = sign === '*' ? value.times(factor()) : value.div(factor());
    }
    return value;
  }
  function terms(): Decimal {
    let value = product();
    for (let sign = take('+', '-'); sign; sign = take('+', '-')) {
      value = sign === '+' ? value.plus(product()) : value.minus(product());
    }
    return value;
  }
  const value = terms();
  return tokens.length === 0 && value.isFinite() ? value : undefined;
}

/** Nearly every number is a few digits, with a point and its decimals or none. Nothing for any other. */
function everyday(text: string, places: number): Decimal | undefined {
  let units = 0;
  let point = text.length - 1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (text[at] === '.' && point === text.length - 1 && at < point) point = at;
    else return undefined;
  }
  const decimals = text.length - 1 - point;
  return units > 0 && text.length < limits.wholeDigits && decimals <= places ? fromUnits(units, decimals) : undefined;
}

/**
 * Reads a number as a clerk types it: `1,234.50`, `$12`, `12-`, `(12)`. With `arithmetic`, also `12*3.5+2`, whose
 * result is rounded; a plain figure with too many decimals is always refused.
 */
export function parseNumber(typed: string, places: number, { arithmetic = true } = {}): Decimal {
  const quick = everyday(typed, places);
  if (quick) return quick;
  const text = typed.replaceAll('$', '').trim();
  const plain = signedFigure(text);
  if (plain && plain.decimalPlaces() > places) {
    const right = places === 0 ? 'Type a whole number' : `Type at most ${places}`;
    refuse('invalid', `${excerpt(typed)} has too many decimals. ${right}.`);
  }
  const value = plain ?? (arithmetic && text.length <= LONGEST_SUM ? calculate(text) : undefined);
  if (!value)
    refuse('invalid', `"${excerpt(typed)}" is not a number. Type it like ${places === 0 ? '12' : '1234.50'}.`);
  const rounded = round(value, places);
  if (rounded.e >= limits.wholeDigits) {
    refuse('limit', `${excerpt(typed)} is too large. The limit is ${limits.wholeDigits} digits before the point.`);
  }
  return rounded;
}
