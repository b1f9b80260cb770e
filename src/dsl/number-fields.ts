import { formatDate, type IsoDate } from '../values/date.ts';
import { type Decimal, fixed, fromUnits, type StoredInteger, toUnits } from '../values/decimal.ts';
import { groupDigits } from '../values/format-number.ts';
import { parseDate } from '../values/parse-date.ts';
import { parseNumber } from '../values/parse-number.ts';
import { refuse } from '../values/refusal.ts';
import { type Field, type FieldMaker, type FieldOptions, type FieldType, field, fieldMaker } from './field.ts';

interface Range {
  min?: number;
  max?: number;
}

function checkRange(value: Decimal, { min, max }: Range): Decimal {
  if ((min === undefined || value.gte(min)) && (max === undefined || value.lte(max))) return value;
  const right = max === undefined ? `${min} or more` : min === undefined ? `${max} or less` : `${min} to ${max}`;
  return refuse('out-of-range', `${value.toFixed()} is out of range. Type ${right}.`);
}

/** Fields of a decimal type, stored in units of its last place. */
export function decimalMaker(type: string, places: number, width: number, usual: Range = {}) {
  const text = (value: Decimal): string => (type === 'money' ? fixed(value, places) : value.toFixed());
  return <const Optional extends boolean = false>(
    options: FieldOptions<Decimal, Optional> & Range = {},
  ): Field<Decimal, NoInfer<Optional>> => {
    const range = { ...usual, ...options };
    const fieldType: FieldType<Decimal> = {
      type,
      kind: type === 'money' ? 'money' : 'decimal',
      width,
      places,
      text,
      hint: `A number with up to ${places} decimals, or a sum such as 12*3.5+2.`,
      parse: (typed) => checkRange(parseNumber(typed, places), range),
      show: (value) => groupDigits(text(value)),
      toColumns: (name, value) => ({ [name]: value && toUnits(value, places) }),
      fromColumns: (name, row) => (row[name] === null ? null : fromUnits(row[name] as StoredInteger, places)),
    };
    return field(fieldType, options);
  };
}

export const money = decimalMaker('money', 2, 13);
export const percent = decimalMaker('percent', 2, 7, { min: 0, max: 100 });
export const weight = decimalMaker('weight', 2, 10, { min: 0 });

export function whole<const Optional extends boolean = false>(
  options: FieldOptions<number, Optional> & Range = {},
): Field<number, NoInfer<Optional>> {
  const type: FieldType<number> = {
    type: 'integer',
    kind: 'count',
    width: 8,
    places: 0,
    hint: 'A whole number.',
    text: String,
    parse: (typed) => checkRange(parseNumber(typed, 0, { arithmetic: false }), { min: 0, ...options }).toNumber(),
    toColumns: (name, value) => ({ [name]: value }),
  };
  return field(type, options);
}

export const days: FieldMaker<number> = (options) => whole({ max: 999, width: 4, ...options });

export const date: FieldMaker<IsoDate> = fieldMaker<IsoDate>({
  type: 'date',
  kind: 'date',
  width: 10,
  hint: 'A date such as 070426, 0704, 7/4/26 or 2026-07-04. T is today, and +30 or -1 counts days from today.',
  parse: (typed, context) => parseDate(typed, context.dateOrder, context.today),
  text: (value) => value,
  show: (value, context) => formatDate(value, context.dateOrder),
});
