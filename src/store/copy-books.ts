import type { Migration } from '../../migrations/schema.ts';
import { refuse } from '../values/refusal.ts';
import type { Connection } from './connection.ts';
import type { Engine, Wire } from './engine.ts';
import { applyMigrations, pendingMigrations } from './migrate.ts';
import type { AnyRow } from './tables.ts';

/** Rows by table. */
export type RowCounts = Record<string, number>;

/** Within both databases' limits on the values of one statement. */
const VALUES_PER_INSERT = 20_000;

export const tablesOf = (migrations: readonly Migration[]): string[] =>
  migrations.flatMap(({ tables = {} }) => Object.keys(tables));

export const totalRows = (counts: RowCounts): number => Object.values(counts).reduce((sum, count) => sum + count, 0);

/** The migrations that made these books. Books from a newer version are refused. */
export async function migrationsOf(wire: Wire, known: readonly Migration[]): Promise<Migration[]> {
  const pending = await pendingMigrations(wire, 'sys_migration', known);
  return known.filter((migration) => !pending.includes(migration));
}

export async function countRows(wire: Wire, tables: readonly string[]): Promise<RowCounts> {
  const counts: RowCounts = {};
  for (const table of tables) {
    counts[table] = (await wire.query<{ count: number }>(`select count(*) as count from ${table}`)).rows[0]?.count ?? 0;
  }
  return counts;
}

async function insertRows(wire: Wire, { dialect }: Engine, table: string, rows: AnyRow[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const names = columns.map((column) => `"${column}"`);
  while (rows.length > 0) {
    const batch = rows.splice(0, Math.floor(VALUES_PER_INSERT / columns.length));
    let place = 0;
    const marks = batch.map(() => `(${columns.map(() => (dialect === 'sqlite' ? '?' : `$${++place}`))})`);
    await wire.query(`insert into ${table} (${names}) values ${marks}`, batch.flatMap(Object.values));
  }
}

/**
 * Makes the tables of `from` in an empty database that is being loaded, fills them, and counts both sides. The tables
 * come from the migrations, so a new module needs nothing here.
 */
export async function copyBooks(
  from: Connection,
  to: Connection,
  engine: Engine,
  known: readonly Migration[],
): Promise<RowCounts> {
  await from.flush();
  const migrations = await migrationsOf(from.wire, known);
  const tables = tablesOf(migrations);
  await applyMigrations(to.wire, engine, 'sys_migration', migrations);
  for (const table of tables) {
    for await (const rows of from.wire.cursor<AnyRow>(`select * from ${table}`, [])) {
      await insertRows(to.wire, engine, table, rows);
    }
  }
  await to.wire.checkKeys();
  const [expected, found] = [await countRows(from.wire, tables), await countRows(to.wire, tables)];
  const short = tables.find((table) => expected[table] !== found[table]);
  if (short) refuse('differences', `The copy has ${found[short]} rows of ${short}, not ${expected[short]}.`);
  return found;
}
