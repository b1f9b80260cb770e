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
import type { StoredInteger } from '../values/decimal.ts';
import { Connection } from './connection.ts';
import type { HeldTable } from './held-rows.ts';
import { type AnyRow, insertsOf, type StoredValue } from './inserts.ts';

export type { AnyRow, LeaseTables, StoredValue, Tables };
export type Db = Kysely<Tables>;
export type TableName = keyof Tables;
export type Row<Table extends TableName> = Selectable<Tables[Table]>;
export type NewRow<Table extends TableName> = Insertable<Tables[Table]>;

/** For the few functions that work on any table. */
export const anyTable = (db: Db): Kysely<Record<string, AnyRow>> => db as unknown as Kysely<Record<string, AnyRow>>;

/** Rows may differ in their columns: what one leaves out is null. */
export async function insertAll<Table extends TableName>(
  db: Db,
  table: Table,
  rows: readonly NewRow<Table>[],
): Promise<void> {
  const connection = Connection.of(db);
  for (const { sql, values } of insertsOf(db, connection.engine.dialect, table, rows))
    await connection.query(sql, values);
}

/** As `insertAll`, for rows that nothing will change. They may be written later, with others: see `Connection.append`. */
export const append = <Table extends HeldTable>(db: Db, table: Table, rows: readonly NewRow<Table>[]): void =>
  Connection.of(db).append(table, rows);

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
