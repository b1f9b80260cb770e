import type { Context, Link } from '../books/system/context.ts';
import type { FormKind } from '../books/system/printers.ts';
import type { Awaitable } from '../values/awaitable.ts';
import { Decimal, fixed, fromCents, type StoredInteger, unitsText, ZERO } from '../values/decimal.ts';
import { flattened } from '../values/flattened.ts';
import { type FormLine, formLines } from '../values/form.ts';
import { plainMoney } from '../values/format-number.ts';
import type { Caption, Cell, Sheet, SheetColumn, SheetHead, SheetLine } from '../values/sheet.ts';
import { capitalized, labelFor } from '../values/text.ts';
import type { Effect, Values } from './program.ts';

/** `sum` is money that is totalled. In both, a whole number is cents as the store returns them. */
type ColumnKind = SheetColumn['kind'] | 'sum';
export type Column = ColumnKind | (Partial<Omit<SheetColumn, 'kind' | 'name'>> & { kind: ColumnKind; places?: number });
export type Columns<Row> = { [Name in keyof Row]?: Column | false };

/** A word of the program's own on a row: `P3` or `P3 2-4`. */
interface RowCommand<Row = Values> {
  word: string;
  help: string;
  run(row: Row, text: string, context: Context): Awaitable<Effect>;
}

interface ListingDeclaration<Row> {
  /** Lines under the title. */
  heading?: readonly (string | false | null | undefined)[];
  /** Words for the prompt of an inquiry, about its own commands. */
  prompt?: string;
  /** In order. One that is `false` is left out. */
  columns: NoInfer<Columns<Row>>;
  /** A long report is quicker if it yields many at a time. */
  rows: AsyncIterable<Row | Caption<Row> | readonly Row[]> | Iterable<Row | Caption<Row>>;
  /** Adjacent rows with the same words get them as a heading, and a subtotal. */
  group?(row: NoInfer<Row>): string | undefined;
  /** Leaves out the groups' headings. */
  subtotalsOnly?: boolean;
  /** Starts a page for each group. */
  pageEach?: boolean;
  /** Captions after the total. */
  closing?(sums: Record<string, Decimal>): Awaitable<NoInfer<Caption<Row>>[]>;
  /** More totals for JSON, asked for once the rows are read. */
  totals?(sums: Record<string, Decimal>): Values;
  drill?(row: NoInfer<Row>): Link | null | undefined;
  commands?: readonly RowCommand<NoInfer<Row>>[];
  /** A row that makes the command exit with status 1. */
  fails?(row: NoInfer<Row>): boolean;
  /** Left out of the audit trail, so that it can be run on books that must not or cannot be written. */
  unlogged?: true;
  /** Written once a report has been read to its end. */
  afterwards?(context: Context): Promise<unknown>;
}

export interface ListedLine extends SheetLine {
  /** Absent on a caption. */
  row?: Values;
}

export interface Listing
  extends Pick<ListingDeclaration<Values>, 'prompt' | 'drill' | 'commands' | 'afterwards' | 'unlogged'> {
  heading: readonly string[];
  columns: readonly SheetColumn[];
  /** Can be read once. */
  lines: AsyncIterable<ListedLine> | Iterable<ListedLine>;
  /** Set when this is a sheet from the spool, to be shown just as it was. */
  head?: SheetHead;
  /** Set when its lines are the pages of a form, which is always kept in the spool. */
  form?: FormKind;
  totals(): Values;
  canFail: boolean;
  failed(): boolean;
}

type Placed = SheetColumn & { summed: boolean; places?: number };

/** A total that adds whole cents without making a Decimal of each. */
class Tally {
  #cents = 0n;
  #rest = ZERO;

  add(value: unknown): void {
    if (!value) return;
    if (typeof value !== 'object') this.#cents += BigInt(value as StoredInteger);
    else if (!(value as Decimal).isZero()) this.#rest = this.#rest.plus(value as Decimal);
  }

  get total(): Decimal {
    return this.#rest.plus(fromCents(this.#cents));
  }
}

function cellOf({ kind, places }: Placed, value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (kind === 'money')
    return typeof value === 'object' ? plainMoney(value as Decimal) : unitsText(value as StoredInteger, 2);
  if (kind === 'flag') return Boolean(value);
  if (kind === 'count') return Number(value);
  if (typeof value !== 'object' || !Decimal.isDecimal(value)) return String(value);
  return places === undefined ? value.toFixed() : fixed(value, places);
}

function placed(name: string, column: Column): Placed {
  const { kind, ...rest } = typeof column === 'string' ? { kind: column } : column;
  return { name, label: labelFor(name), ...rest, kind: kind === 'sum' ? 'money' : kind, summed: kind === 'sum' };
}

/** Turns rows into the lines of a sheet, with their subtotals and total, as they are read. */
export function listing<Row extends object>(typed: ListingDeclaration<Row>): Listing {
  const declared = typed as unknown as ListingDeclaration<Values>;
  const columns = Object.entries(declared.columns).flatMap(([name, column]) => (column ? placed(name, column) : []));
  const summed = columns.filter((column) => column.summed).map(({ name }) => name);
  const zeros = (): Tally[] => summed.map(() => new Tally());
  const named = (tallies: readonly Tally[]): Record<string, Decimal> =>
    Object.fromEntries(summed.map((name, at) => [name, tallies[at]?.total ?? ZERO]));
  const cells = (row: Values): Cell[] => columns.map((column) => cellOf(column, row[column.name]));
  const captioned = (row: Caption<Values>): ListedLine => ({
    cells: cells(row),
    caption: row.caption,
    label: row.label,
  });
  const sums = zeros();
  let failed = false;

  let group: { words: string; sums: Tally[] } | undefined;

  const subtotal = (): ListedLine[] =>
    group && summed.length > 0
      ? [captioned({ ...named(group.sums), caption: 'subtotal', label: `Total ${group.words}` })]
      : [];

  function add(row: Values, lines: ListedLine[]): unknown {
    if ('caption' in row) return lines.push(captioned(row as Caption<Values>));
    const words = declared.group?.(row);
    if (words !== group?.words) {
      lines.push(...subtotal());
      group = words === undefined ? undefined : { words, sums: zeros() };
      if (group && !declared.subtotalsOnly)
        lines.push(captioned({ caption: declared.pageEach ? 'page' : 'heading', label: capitalized(group.words) }));
    }
    summed.forEach((name, at) => {
      sums[at]?.add(row[name]);
      group?.sums[at]?.add(row[name]);
    });
    if (declared.fails?.(row)) failed = true;
    return lines.push({ cells: cells(row), row });
  }

  async function* batches(): AsyncGenerator<ListedLine[]> {
    for await (const some of declared.rows) {
      const lines: ListedLine[] = [];
      if (Array.isArray(some)) for (const row of some) add(row, lines);
      else add(some as Values, lines);
      yield lines;
    }
    yield subtotal();
    if (summed.length > 0) yield [captioned({ ...named(sums), caption: 'total', label: 'Total' })];
    yield ((await declared.closing?.(named(sums))) ?? []).map(captioned);
  }

  return {
    heading: (declared.heading ?? []).flatMap((line) => line || []),
    columns: columns.map(({ summed: _, places: __, ...column }) => column),
    lines: flattened(batches()),
    totals: () => ({ ...named(sums), ...declared.totals?.(named(sums)) }),
    canFail: declared.fails !== undefined,
    failed: () => failed,
    prompt: declared.prompt,
    drill: declared.drill,
    commands: declared.commands,
    afterwards: declared.afterwards,
    unlogged: declared.unlogged,
  };
}

/** A preview that is only words. */
export const sentences = (...heading: string[]): Listing => listing<Values>({ heading, columns: {}, rows: [] });

/** A report that is a run of forms, such as statements. */
export function forms(
  form: FormKind,
  pages: AsyncIterable<readonly FormLine[]> | Iterable<readonly FormLine[]>,
  more: Pick<ListingDeclaration<Values>, 'afterwards'> & { totals?(): Values } = {},
): Listing {
  async function* lines(): AsyncGenerator<ListedLine> {
    for await (const page of pages) yield* formLines([page]);
  }
  return { ...sentences(), ...more, form, lines: lines() };
}

/** A column that data formats carry, and that pages and screens leave out. */
export const inData = (kind: ColumnKind): Column => ({ kind, dataOnly: true });

export const replay = ({ head, lines }: Sheet): Listing => ({
  ...sentences(...head.heading),
  columns: head.columns,
  head,
  lines,
});
