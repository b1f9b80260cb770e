import { addDays, type DateOrder, dateOf, dateParts, daysBetween, formatDate, fullYear, type IsoDate } from './date.ts';
import { refuse } from './refusal.ts';

const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');

/** 1 to 12 for an English month name or its first three or more letters; otherwise 0. */
export const monthNumber = (name: string): number =>
  name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toUpperCase())) + 1;

function nearest(month: number, day: number, today: IsoDate): IsoDate | undefined {
  const [year] = dateParts(today);
  const distance = (date: IsoDate): number => Math.abs(daysBetween(today, date));
  return [0, -1, 1, -2, 2]
    .flatMap((step) => dateOf(year + step, month, day) ?? [])
    .sort((a, b) => distance(a) - distance(b))[0];
}

function read(text: string, order: DateOrder, today: IsoDate): IsoDate | undefined {
  const withYear = (month: number, day: number, year?: string): IsoDate | undefined =>
    year ? dateOf(year.length === 2 ? fullYear(Number(year)) : Number(year), month, day) : nearest(month, day, today);

  const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^((?:19|2[01])\d\d)(0\d|1[0-2])(\d\d)$/.exec(text);
  if (iso) return dateOf(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  if (text === 'T' || text === 'TODAY') return today;
  if (/^[+-]\d{1,4}$/.test(text)) return dateOf(...dateParts(addDays(today, Number(text))));
  const numeric =
    /^(\d\d?)[-/. ](\d\d?)(?:[-/. ](\d\d|\d{4}))?$/.exec(text) ?? /^(\d\d?)(\d\d)(\d\d|\d{4})?$/.exec(text);
  if (numeric) {
    const [month, day] = order === 'mdy' ? [numeric[1], numeric[2]] : [numeric[2], numeric[1]];
    return withYear(Number(month), Number(day), numeric[3]);
  }
  const named = (
    /^(?<day>\d\d?)[- ]?(?<month>[A-Z]+)\.?(?:[-, ]*(?<year>\d\d|\d{4}))?$/.exec(text) ??
    /^(?<month>[A-Z]+)\.?[- ]?(?<day>\d\d?)(?:[-, ]+(?<year>\d\d|\d{4}))?$/.exec(text)
  )?.groups;
  return named && withYear(monthNumber(named.month ?? ''), Number(named.day), named.year);
}

/** Reads a date as a clerk types it: `070426`, `0704`, `7/4/26`, `2026-07-04`, `4 Jul 2026`, `T`, `+30`. */
export function parseDate(typed: string, order: DateOrder, today: IsoDate): IsoDate {
  if (/^20\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/.test(typed)) return typed;
  const date = read(typed.trim().toUpperCase(), order, today);
  if (date) return date;
  const example = formatDate(today, order);
  return refuse('invalid', `"${typed}" is not a date. Type it like ${example.replaceAll('/', '')}, ${today} or T.`);
}
