import type { Kysely } from 'kysely';
import type { Dialect } from '../../migrations/schema.ts';
import type { StoredInteger } from '../values/decimal.ts';
import type { Insert } from './engine.ts';

export type StoredValue = string | StoredInteger | boolean | null;
export type AnyRow = Record<string, StoredValue>;

/** Rows in one statement. Few sizes make few statements to prepare, and any table's width fits the limit on parameters. */
const SIZES = [256, 64];
const SOME = 16;
const SHAPES_PER_TABLE = 20;

/** The statements that insert one set of columns, by dialect and number of rows. */
interface Shape {
  columns: readonly string[];
  statements: Record<Dialect, string[]>;
}

const shapes = new Map<string, Shape[]>();

function shapeOf(table: string, columns: readonly string[]): Shape {
  const known = shapes.get(table) ?? [];
  const isAlike = ({ columns: own }: Shape): boolean =>
    own.length === columns.length && own.every((name, index) => name === columns[index]);
  const found = known.find(isAlike);
  if (found) return found;
  const shape = { columns, statements: { sqlite: [], postgres: [] } };
  shapes.set(table, [shape, ...known.slice(0, SHAPES_PER_TABLE)]);
  return shape;
}

/**
 * The values of the `wanted` columns, if every row has just the `known` ones in the same order, and nothing in the others.
 * Walking a row is far quicker than asking by name.
 */
function valuesIfAlike(
  rows: readonly AnyRow[],
  known: readonly string[],
  wanted: readonly boolean[],
): unknown[] | undefined {
  const values: unknown[] = [];
  for (const row of rows) {
    let index = 0;
    for (const name in row) {
      if (name !== known[index]) return undefined;
      const value = row[name] ?? null;
      if (wanted[index++]) values.push(value);
      else if (value !== null) return undefined;
    }
    if (index < known.length) return undefined;
  }
  return values;
}

/** Many rows leave out the columns that are null in all of them, as most are. */
function columnsAndValues(rows: readonly AnyRow[]): [columns: string[], values: unknown[]] {
  const [first = {}] = rows;
  const known = Object.keys(first);
  const all = known.map(() => true);
  const filled = known.map((name) => (first[name] ?? null) !== null);
  for (const wanted of rows.length > SOME ? [filled, all] : [all]) {
    const values = valuesIfAlike(rows, known, wanted);
    if (values) return [known.filter((_, index) => wanted[index]), values];
  }
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, rows.flatMap((row) => columns.map((name) => row[name] ?? null))];
}

function insertOf(db: Kysely<Record<string, AnyRow>>, dialect: Dialect, table: string, rows: AnyRow[]): Insert {
  const [columns, values] = columnsAndValues(rows);
  const byCount = shapeOf(table, columns).statements[dialect];
  byCount[rows.length] ??= db
    .insertInto(table)
    .values(rows.map(() => Object.fromEntries(columns.map((name) => [name, '']))))
    .compile().sql;
  return { sql: byCount[rows.length] as string, values, width: columns.length };
}

/** The statements that insert these rows. Rows may differ in their columns: what one leaves out is null. */
export function insertsOf<Schema>(
  db: Kysely<Schema>,
  dialect: Dialect,
  table: string,
  rows: readonly object[],
): Insert[] {
  const statements: Insert[] = [];
  for (let start = 0, size = 0; start < rows.length; start += size) {
    const left = rows.length - start;
    size = SIZES.find((many) => left >= many) ?? Math.min(left, SOME);
    const some = rows.slice(start, start + size) as AnyRow[];
    statements.push(insertOf(db as unknown as Kysely<Record<string, AnyRow>>, dialect, table, some));
  }
  return statements;
}
