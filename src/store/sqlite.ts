import { closeSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { type LimitNode, SqliteAdapter, SqliteQueryCompiler } from 'kysely';
import {
  BATCH_ROWS,
  bindable,
  type Engine,
  EVERYTHING,
  inUse,
  type Purpose,
  storedInteger,
  unusable,
  type Wire,
} from './engine.ts';
import { troubleWith } from './sqlite-trouble.ts';

const CACHED_STATEMENTS = 500;
const WRITER_CACHE_KB = 48 * 1024;
const BUSY_MS = 5_000;

const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

function translated(error: unknown, path: string, sql = ''): unknown {
  if (codeOf(error) === 'SQLITE_CONSTRAINT_FOREIGNKEY' && sql.startsWith('delete')) return inUse();
  return troubleWith(path, codeOf(error)) ?? error;
}

/** SQLite plans a statement afresh whenever a bare `limit ?` is bound, which takes far longer than running it. */
class Compiler extends SqliteQueryCompiler {
  protected override visitLimit({ limit }: LimitNode): void {
    this.append('limit +');
    this.visitNode(limit);
  }
}

/** A statement, and what makes a row of the values that it reads. That is twice as quick here as in the driver. */
interface Prepared {
  statement: Database.Statement<unknown[], unknown[]>;
  rowOf?<Row>(values: unknown[]): Row;
}

function prepare(database: Database.Database, sql: string): Prepared {
  const statement = database.prepare<unknown[], unknown[]>(sql);
  if (!statement.reader) return { statement };
  const names = statement
    .raw()
    .columns()
    .map(({ name }) => name);
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  function rowOf<Row>(values: unknown[]): Row {
    const row: Record<string, unknown> = { ...blank };
    for (let at = 0; at < names.length; at++) {
      const value = values[at];
      row[names[at] as string] = typeof value === 'bigint' ? storedInteger(value) : value;
    }
    return row as Row;
  }
  return { statement, rowOf };
}

/** Books are for their owner's eyes, and SQLite gives its journal files the mode of the main one. */
function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

function open(path: string, purpose: Purpose): Database.Database {
  try {
    if (purpose !== 'read') createPrivately(path);
    const database = new Database(path, { fileMustExist: true, timeout: BUSY_MS }).defaultSafeIntegers(true);
    if (purpose === 'read') database.pragma('query_only = on');
    else database.exec(`pragma journal_mode = wal; pragma synchronous = ${purpose === 'leases' ? 'normal' : 'full'}`);
    // The built-in wait is unfair and blocks the keyboard, so writers retry by themselves.
    if (purpose === 'write' || purpose === 'load') database.pragma('busy_timeout = 0');
    // Most inserts keep a journal of their own, which would otherwise be a temporary file.
    if (purpose === 'write') database.pragma('temp_store = memory');
    // A long import would otherwise write out, and read back, the index pages that it is still adding to.
    if (purpose === 'write') database.pragma(`cache_size = -${WRITER_CACHE_KB}`);
    if (purpose === 'load') database.pragma('foreign_keys = off');
    // Lets a transaction write while it is still reading a long query.
    return database.unsafeMode(true);
  } catch (error) {
    throw translated(error, path);
  }
}

function wire(database: Database.Database, path: string): Wire {
  const statements = new Map<string, Prepared>();
  function prepared(sql: string): Prepared {
    let known = statements.get(sql);
    // One that is still being read from cannot be started again.
    if (!known || known.statement.busy) {
      if (statements.size >= CACHED_STATEMENTS) statements.clear();
      known = prepare(database, sql);
      statements.set(sql, known);
    }
    return known;
  }

  return {
    async query<Row>(sql: string, parameters: readonly unknown[] = []) {
      try {
        const { statement, rowOf } = prepared(sql);
        if (rowOf) return { rows: statement.all(parameters.map(bindable)).map(rowOf<Row>) };
        return { rows: [], numAffectedRows: BigInt(statement.run(...parameters.map(bindable)).changes) };
      } catch (error) {
        throw translated(error, path, sql);
      }
    },
    async *cursor<Row>(sql: string, parameters: readonly unknown[]) {
      let rows: Row[] = [];
      try {
        const { statement, rowOf } = prepared(sql);
        for (const values of statement.iterate(parameters.map(bindable))) {
          if (rows.push(rowOf?.(values) as Row) < BATCH_ROWS) continue;
          yield rows;
          rows = [];
        }
      } catch (error) {
        throw translated(error, path);
      }
      yield rows;
    },
    beginReading: async () => void prepared('begin').statement.run(),
    async beginWriting() {
      try {
        prepared('begin immediate').statement.run();
        return [EVERYTHING];
      } catch (error) {
        if (codeOf(error).startsWith('SQLITE_BUSY')) return undefined;
        throw translated(error, path);
      }
    },
    othersVersion: () => prepared('pragma data_version').statement.get()?.[0],
    async hasTable(name) {
      return (await this.query('select 1 from sqlite_schema where name = ?', [name])).rows.length > 0;
    },
    async damage() {
      const { rows } = await this.query<{ fault: string }>(
        `select integrity_check as fault from pragma_integrity_check where integrity_check <> 'ok' union
         select 'A row of ' || "table" || ' names a missing row of ' || parent from pragma_foreign_key_check`,
      );
      return rows.map(({ fault }) => fault);
    },
    async checkKeys() {
      const { rows } = await this.query<{ table: string }>('select "table" from pragma_foreign_key_check limit 1');
      if (rows[0])
        throw unusable(
          path,
          `a row of ${rows[0].table} names one that is missing`,
          'Run verify on the books that were copied.',
        );
    },
    async drop(tables) {
      for (const table of tables) await this.query(`drop table if exists ${table}`);
    },
    close: async () => void database.close(),
  };
}

/** One moment of a database as a new file. Unlike SQLite's backup call, it is not starved by writers. */
export function snapshot(path: string, copy: string): void {
  let database: Database.Database | undefined;
  try {
    database = new Database(path, { readonly: true, timeout: BUSY_MS });
    createPrivately(copy);
    database.prepare('vacuum into ?').run(copy);
  } catch (error) {
    throw translated(error, codeOf(error).startsWith('SQLITE_CORRUPT') ? path : copy);
  } finally {
    database?.close();
  }
}

export function sqlite(path: string): Engine {
  return {
    dialect: 'sqlite',
    name: path,
    adapter: new SqliteAdapter(),
    compiler: () => new Compiler(),
    async connect(purpose) {
      const file = purpose === 'leases' ? `${path}.leases` : path;
      return wire(open(file, purpose), file);
    },
    connectInThread: async () => (await import('./sqlite-thread.ts')).threadWire(path),
    async safetyCopy(label) {
      const copy = `${path}.${label}`;
      // Named only once it is whole, so that a kill or a full disk leaves nothing that passes for a copy.
      const partial = `${path}.copy.part`;
      rmSync(partial, { force: true });
      try {
        snapshot(path, partial);
        renameSync(partial, copy);
      } finally {
        rmSync(partial, { force: true });
      }
      return copy;
    },
  };
}
