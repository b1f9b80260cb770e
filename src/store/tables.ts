import {
  type AliasableExpression,
  type Compilable,
  type Insertable,
  type Kysely,
  type RawBuilder,
  type Selectable,
  sql,
} from 'kysely';
import type { LeaseTables, Tables } from '../../migrations/index.ts';
import type { Dialect } from '../../migrations/schema.ts';
import type { StoredInteger } from '../values/decimal.ts';
import { Connection } from './connection.ts';

export type { LeaseTables, Tables };
export type Db = Kysely<Tables>;
export type TableName = keyof Tables;
export type Row<Table extends TableName> = Selectable<Tables[Table]>;
export type NewRow<Table extends TableName> = Insertable<Tables[Table]>;

export type StoredValue = string | StoredInteger | boolean | null;
export type AnyRow = Record<string, StoredValue>;

/** For the few functions that work on any table. */
export const anyTable = (db: Db): Kysely<Record<string, AnyRow>> => db as unknown as Kysely<Record<string, AnyRow>>;

/** Small enough for SQLite's limit on parameters, at any width of table. */
const ROWS_PER_INSERT = 200;
const SHAPES_PER_TABLE = 20;

/** The statements that insert one set of columns, by dialect and number of rows. */
interface Insert {
  columns: readonly string[];
  statements: Record<Dialect, string[]>;
}

const inserts = new Map<string, Insert[]>();

function columnsOf(rows: readonly AnyRow[]): string[] {
  const columns = Object.keys(rows[0] ?? {});
  for (let at = 1; at < rows.length; at++) {
    let index = 0;
    for (const name in rows[at]) if (columns[index++] !== name && !columns.includes(name)) columns.push(name);
  }
  return columns;
}

function insertOf(table: string, columns: readonly string[]): Insert {
  const known = inserts.get(table) ?? [];
  const isAlike = ({ columns: own }: Insert): boolean =>
    own.length === columns.length && own.every((name, index) => name === columns[index]);
  const found = known.find(isAlike);
  if (found) return found;
  const insert = { columns, statements: { sqlite: [], postgres: [] } };
  inserts.set(table, [insert, ...known.slice(0, SHAPES_PER_TABLE)]);
  return insert;
}

function insertSome(db: Db, table: string, rows: readonly AnyRow[]): Promise<unknown> {
  const connection = Connection.of(db);
  const { columns, statements } = insertOf(table, columnsOf(rows));
  const byCount = statements[connection.engine.dialect];
  byCount[rows.length] ??= anyTable(db)
    .insertInto(table)
    .values(rows.map(() => Object.fromEntries(columns.map((name) => [name, '']))))
    .compile().sql;
  const values = new Array<unknown>(rows.length * columns.length);
  let at = 0;
  for (const row of rows) for (const name of columns) values[at++] = row[name] ?? null;
  return connection.query(byCount[rows.length] as string, values);
}

/** Rows may differ in their columns: what one leaves out is null. */
export function insertAll<Table extends TableName>(
  db: Db,
  table: Table,
  rows: readonly NewRow<Table>[],
): Promise<unknown> {
  const all = rows as readonly object[] as readonly AnyRow[];
  if (all.length === 0) return Promise.resolve();
  if (all.length <= ROWS_PER_INSERT) return insertSome(db, table, all);
  return insertSome(db, table, all.slice(0, ROWS_PER_INSERT)).then(() =>
    insertAll(db, table, rows.slice(ROWS_PER_INSERT)),
  );
}

const selects = new Map<string, string>();

/** The rows that have these values, none of them null, in no order. Like `insertAll`, it builds its SQL only once. */
export async function rowsWith<Table extends TableName>(
  db: Db,
  table: Table,
  equal: Partial<Record<keyof Row<Table>, string | number>>,
): Promise<Row<Table>[]> {
  const connection = Connection.of(db);
  const shape = `${connection.engine.dialect} ${table} ${Object.keys(equal)}`;
  const all = () =>
    anyTable(db)
      .selectFrom(table as string)
      .selectAll();
  const sql =
    selects.get(shape) ??
    all()
      .where((where) => where.and(equal as AnyRow))
      .compile().sql;
  selects.set(shape, sql);
  return (await connection.query<Row<Table>>(sql, Object.values(equal))).rows;
}

/** As Kysely's `stream`, but many rows at a time: a report of every customer or item cannot afford a promise for each. */
export async function* inBatches<Row>(db: Db, query: Compilable<Row>): AsyncGenerator<Row[]> {
  const { sql, parameters } = query.compile();
  for await (const { rows } of Connection.of(db).stream<Row>(sql, parameters)) yield rows;
}

/** Setting a key, even to what it is, makes SQLite search every table that refers to it. */
export const withoutKey = (row: AnyRow, key: readonly string[]): AnyRow =>
  Object.fromEntries(Object.entries(row).filter(([name, value]) => value !== undefined && !key.includes(name)));

/** Inserts the row, or changes the given columns of the one with the same `key`. */
export async function upsert<Table extends TableName>(
  db: Db,
  table: Table,
  key: readonly (keyof Tables[Table] & string)[],
  row: NewRow<Table>,
): Promise<void> {
  const changes = withoutKey(row as AnyRow, key);
  await anyTable(db)
    .insertInto(table as string)
    .values(row as AnyRow)
    .onConflict((conflict) =>
      Object.keys(changes).length > 0 ? conflict.columns(key).doUpdateSet(changes) : conflict.doNothing(),
    )
    .execute();
}

/** The sum of a column, zero when there are no rows. */
export const total = (column: string): AliasableExpression<StoredInteger> =>
  sql<StoredInteger>`coalesce(sum(${sql.ref(column)}), 0)`;

/** The sum of a signed column's positive values, or with `-1` of its negative ones without their sign. */
export const sideTotal = (column: string, sign: 1 | -1): AliasableExpression<StoredInteger> =>
  sql<StoredInteger>`coalesce(sum(case when ${sql.ref(column)} * ${sql.lit(sign)} > 0 then abs(${sql.ref(column)}) end), 0)`;

export const rowCount: RawBuilder<number> = sql<number>`count(*)`;

/** Whether the query finds anything. */
export const exists = async (query: { limit(rows: number): { execute(): Promise<unknown[]> } }): Promise<boolean> =>
  (await query.limit(1).execute()).length > 0;
