import { rowsWith } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { addDays, addMonths, dateParts, type IsoDate } from '../../values/date.ts';
import { limits } from '../../values/limits.ts';
import { refuse } from '../../values/refusal.ts';
import { type Company, companyOf } from '../system/companies.ts';
import type { Context } from '../system/context.ts';
import { derived } from '../system/derived.ts';

export interface Period {
  /** `2026-03` */
  name: string;
  year: number;
  number: number;
  start: IsoDate;
  end: IsoDate;
}

/** One period or several in a row. */
export interface Span {
  first: Period;
  last: Period;
}

export const periodName = (year: number, number: number): string => `${year}-${String(number).padStart(2, '0')}`;

export const spanName = ({ first, last }: Span): string =>
  first.name === last.name ? first.name : `${first.name}..${last.name}`;

/** A company's periods. They follow from its first day, its pattern and any end dates edited, as far as they are needed. */
export class Calendar {
  readonly #periods: Period[] = [];
  readonly #byDate = new Map<IsoDate, Period>();
  readonly perYear: number;
  readonly firstYear: number;

  constructor(
    readonly start: IsoDate,
    readonly pattern: Company['calendar'],
    readonly editedEnds: ReadonlyMap<string, IsoDate> = new Map(),
  ) {
    this.perYear = pattern === '13x4' ? 13 : 12;
    let twelfth = start;
    for (let index = 0; index < 11; index++) twelfth = addDays(this.#usualEnd(index, twelfth), 1);
    this.firstYear = dateParts(twelfth)[0];
  }

  /** Weeks count from the period before, so that a 53rd week moves all later ones; months keep to the calendar. */
  #usualEnd(index: number, start: IsoDate): IsoDate {
    if (this.pattern === 'months') return addDays(addMonths(this.start, index + 1), -1);
    return addDays(start, (this.pattern === '4-4-5' && index % 3 === 2 ? 35 : 28) - 1);
  }

  #at(index: number): Period {
    for (let next = this.#periods.length; next <= index; next++) {
      const before = this.#periods[next - 1];
      const [year, number] = [this.firstYear + Math.floor(next / this.perYear), (next % this.perYear) + 1];
      const [name, start] = [periodName(year, number), before ? addDays(before.end, 1) : this.start];
      this.#periods.push({ name, year, number, start, end: this.editedEnds.get(name) ?? this.#usualEnd(next, start) });
    }
    return this.#periods[index] as Period;
  }

  get first(): Period {
    return this.#at(0);
  }

  /** The day that opening balances are dated. */
  get openingDay(): IsoDate {
    return addDays(this.start, -1);
  }

  /** Where the opening day's entries are kept: it sorts before the first period. */
  get openingPeriod(): string {
    return periodName(this.firstYear, 0);
  }

  indexOf({ year, number }: Pick<Period, 'year' | 'number'>): number {
    return (year - this.firstYear) * this.perYear + number - 1;
  }

  period(year: number, number: number): Period {
    if (number < 1 || number > this.perYear)
      refuse('invalid', `A year has periods 1 to ${this.perYear}. There is no ${number}.`);
    if (year < this.firstYear || year > limits.lastYear) {
      refuse('invalid', `There is no fiscal year ${year}. The calendar starts with ${this.first.name}.`);
    }
    return this.#at(this.indexOf({ year, number }));
  }

  named(name: string): Period {
    return this.period(Number(name.slice(0, 4)), Number(name.slice(5)));
  }

  /** The period that holds a date; the first one for a date before the calendar starts. */
  containing(date: IsoDate): Period {
    return this.#byDate.get(date) ?? this.#find(date);
  }

  #find(date: IsoDate): Period {
    const [year, month] = dateParts(date);
    let index = Math.max(0, (year - this.firstYear) * this.perYear + month - 1);
    while (index > 0 && this.#at(index).start > date) index--;
    while (this.#at(index).end < date) index++;
    this.#byDate.set(date, this.#at(index));
    return this.#at(index);
  }

  /** So many periods later or earlier; nothing before the calendar starts. */
  step(period: Period, count: number): Period | undefined {
    const index = this.indexOf(period) + count;
    return index < 0 ? undefined : this.#at(index);
  }

  next(period: Period): Period {
    return this.#at(this.indexOf(period) + 1);
  }

  year(year: number): Span {
    return { first: this.period(year, 1), last: this.period(year, this.perYear) };
  }

  quarter(year: number, quarter: number): Span {
    return {
      first: this.period(year, quarter * 3 - 2),
      last: this.period(year, quarter === 4 ? this.perYear : quarter * 3),
    };
  }

  within({ first, last }: Span): Period[] {
    const start = this.indexOf(first);
    return Array.from({ length: this.indexOf(last) - start + 1 }, (_, offset) => this.#at(start + offset));
  }

  /** Reads `2026-03`, or `3` for that period of the year that holds `today`. */
  parsePeriod(typed: string, today: IsoDate): Period {
    const [, year, number] = /^(?:(\d{4})[-/.]?)?(\d\d?)$/.exec(typed.trim()) ?? [];
    if (!number) refuse('invalid', `"${typed}" is not a period. Type it like ${this.containing(today).name}.`);
    return this.period(Number(year ?? this.containing(today).year), Number(number));
  }

  /** Reads a period, `2026-01..2026-03`, `2026-Q1`, `2026` or `YTD`. */
  parseSpan(typed: string, today: IsoDate): Span {
    const text = typed.trim().toUpperCase();
    const current = this.containing(today);
    const [, year = current.year, quarter] = /^(?:(\d{4})-?)?Q([1-4])$/.exec(text) ?? [];
    if (quarter) return this.quarter(Number(year), Number(quarter));
    if (/^\d{4}$/.test(text)) return this.year(Number(text));
    if (text === 'YTD') return { first: this.period(current.year, 1), last: current };
    const [, from = text, to = from] = /^(.+?)\s*(?:\.\.|\sTO\s|:)\s*(.+)$/.exec(text) ?? [];
    const span = { first: this.parsePeriod(from, today), last: this.parsePeriod(to, today) };
    if (span.first.name > span.last.name)
      refuse('invalid', `${span.first.name} is after ${span.last.name}. Give the earlier first.`);
    return span;
  }
}

/** Working out the periods takes longer than a posting does, so the calendar last made is used again. */
let latest: { recipe: string; calendar: Calendar } | undefined;

export const calendarOf: (context: Context) => Awaitable<Calendar> = derived((context) =>
  andThen(companyOf(context), ({ company, start, calendar }) =>
    context.connection.remember('gl_period_end', `${company} ${start} ${calendar}`, async () => {
      const ends = (await rowsWith(context.db, 'gl_period_end', { company })).map(
        (edit) => [edit.period, edit.end_date] as const,
      );
      const recipe = `${start} ${calendar} ${ends}`;
      if (latest?.recipe !== recipe) latest = { recipe, calendar: new Calendar(start, calendar, new Map(ends)) };
      return latest.calendar;
    }),
  ),
);

export const currentPeriod = async (context: Context): Promise<Period> =>
  (await calendarOf(context)).containing(context.today);
