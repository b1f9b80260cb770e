import { Decimal } from '../values/decimal.ts';
import { plainMoney } from '../values/format-number.ts';
import { lineField, type Problem, refuse, refuseAll } from '../values/refusal.ts';
import { didYouMean } from '../values/text.ts';
import type { Fields } from './field.ts';
import type { Program, Texts, Typed, Values } from './program.ts';

export const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A result as scripts get it: amounts as text with two decimals, and nothing undefined. */
export function asJson(value: unknown): unknown {
  if (Decimal.isDecimal(value)) return plainMoney(value);
  if (Array.isArray(value)) return value.map(asJson);
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, asJson(part)]))
    : (value ?? null);
}

const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
/** A double holds 15 digits exactly; one with more may not be what the script wrote. */
const isInexact = (value: unknown): boolean =>
  typeof value === 'number' && String(value).replace(/\D/g, '').length > 15;

/** Reads a program's input as JSON gives it. `null` clears a field; blank text leaves it alone unless `blankClears`. */
export function typedFromJson(program: Program, input: unknown, blankClears = false): Typed {
  if (!isObject(input)) refuse('invalid', 'The input must be one JSON object, such as {"name": "Cash"}.');
  const problems: Problem[] = [];
  function texts(fields: Fields, given: Values, path: (name: string) => string): Texts {
    const read: Texts = {};
    for (const name in given) {
      const value = given[name];
      const wrong = (code: string, message: string): number => problems.push({ code, field: path(name), message });
      const list = Array.isArray(value) && fields[name]?.type === 'list' && value.every(isScalar);
      if (!Object.hasOwn(fields, name))
        wrong('unknown-field', `There is no field ${name}.${didYouMean(name, Object.keys(fields))}`);
      else if (value === null) read[name] = '';
      else if (isInexact(value))
        wrong('invalid', `${value} has too many digits for a JSON number. Give it as a string.`);
      else if (!list && !isScalar(value) && value !== undefined)
        wrong('invalid', 'Give a string, a number, true, false or null.');
      else if (value !== undefined && (String(value).trim() !== '' || list || blankClears)) read[name] = String(value);
    }
    return read;
  }

  const { lines, ...header } = input;
  const typed: Typed = { fields: texts(program.fields, program.lines ? header : input, String) };
  if (program.lines && lines !== undefined) {
    const given = lines ?? [];
    if (!Array.isArray(given) || !given.every(isObject))
      refuse('invalid', 'Lines must be an array of objects.', 'lines');
    typed.lines = given.map((line, index) => texts(program.lines ?? {}, line, (name) => lineField(index, name)));
  }
  refuseAll(problems);
  return typed;
}
