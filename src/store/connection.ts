import { type DatabaseConnection, type Driver, Kysely, type QueryResult, SqliteIntrospector } from 'kysely';
import type { Tables } from '../../migrations/index.ts';
import type { Awaitable } from '../values/awaitable.ts';
import { BATCH_ROWS, type Engine, EVERYTHING, type Scope, type Wire } from './engine.ts';
import { HeldRows, type HeldTable } from './held-rows.ts';
import { insertsOf } from './inserts.ts';
import { Memory } from './memory.ts';
import { factsOf } from './statement-facts.ts';

/** Enough rows for a screen of the usual size, and to know that there are more. */
const FIRST_PAGE = 25;

/** Thrown inside a transaction that turns out to need another scope. The store starts it again with that one too. */
export class ScopeNeeded extends Error {
  constructor(readonly scope: Scope) {
    super(`The transaction does not hold "${scope}"`);
  }
}

const owners = new WeakMap<object, unknown>();

/** Kysely over one connection. Transactions belong to the store, so there is no outer handle to use by mistake. */
export class Connection<Schema = Tables> {
  readonly db: Kysely<Schema>;
  /** Writes that must outlast the transaction's failure, such as the count of wrong passwords. The store runs them. */
  readonly afterFailure: { scope: Scope; write(): Promise<unknown> }[] = [];
  /** What the open transaction may write: empty while it only reads, absent while none is open. */
  #held: readonly Scope[] | undefined;
  readonly memory = new Memory();
  /** What is remembered outlasts a commit for as long as the wire gives this version. */
  #committedAt: unknown;
  readonly #gathered = new Map<string, { value: unknown; write(): Promise<unknown> }>();
  /** How many statements it has had to wait for. */
  queries = 0;
  readonly #appended = new HeldRows();
  /** Set while appended rows are being inserted, so that no statement gets in among them. */
  #inserting: Promise<void> | undefined;

  constructor(
    readonly engine: Engine,
    readonly wire: Wire,
  ) {
    const connection: DatabaseConnection = {
      executeQuery: ({ sql, parameters }) => this.query(sql, parameters),
      streamQuery: ({ sql, parameters }) => this.stream(sql, parameters),
    };
    const nothing = async (): Promise<void> => undefined;
    const refused = (): Promise<never> => Promise.reject(new Error('Transactions are begun by the store'));
    const driver: Driver = {
      init: nothing,
      acquireConnection: async () => connection,
      releaseConnection: nothing,
      beginTransaction: refused,
      commitTransaction: refused,
      rollbackTransaction: refused,
      destroy: nothing,
    };
    this.db = new Kysely({
      dialect: {
        createDriver: () => driver,
        createAdapter: () => engine.adapter,
        createQueryCompiler: engine.compiler,
        createIntrospector: (db) => new SqliteIntrospector(db),
      },
    });
    owners.set(this.db, this);
  }

  static of<Schema>(db: Kysely<Schema>): Connection<Schema> {
    return owners.get(db) as Connection<Schema>;
  }

  /** Every statement of the books comes through here, so that what is remembered, gathered or appended stays true. */
  query<Row>(sql: string, parameters: readonly unknown[]): Promise<QueryResult<Row>> {
    const { words, writes, mayCascade } = factsOf(sql);
    const first = this.#firstOfAll(words, writes !== undefined);
    if (first) return first.then(() => this.query(sql, parameters));
    this.queries++;
    if (mayCascade) this.memory.clear();
    else if (writes) this.memory.forget(writes);
    return this.wire.query(sql, parameters);
  }

  /** What must be written before a statement that names these tables. One that writes may refer to any row. */
  #firstOfAll(tables: ReadonlySet<string>, writes: boolean): Promise<void> | undefined {
    if (this.#inserting) return this.#inserting;
    if (!this.#appended.isEmpty && (writes || this.#appended.isAnyIn(tables))) return this.#insertAppended();
    for (const table of this.#gathered.keys()) if (tables.has(table)) return this.flush();
    return undefined;
  }

  /**
   * Adds rows to `table`. They are inserted before any statement that writes or that names the table, and before the
   * transaction commits. So a row that breaks a constraint fails a later step.
   */
  append(table: HeldTable, rows: readonly object[]): void {
    if (!this.#held?.length) throw new Error(`Rows of ${table} are added only in a transaction that writes`);
    this.memory.forget(table);
    this.#appended.add(table, rows);
  }

  /** Inserts the appended rows if many are waiting, so that long work does not fill memory with them. */
  spill(): Awaitable<void> {
    return this.#appended.isFull ? this.#insertAppended() : undefined;
  }

  #insertAppended(): Promise<void> {
    const { db, wire, engine } = this;
    const insert = async (): Promise<void> => {
      for (const [table, rows] of this.#appended.take()) {
        for (const some of insertsOf(db, engine.dialect, table, rows))
          await (wire.send?.(some) ?? wire.query(some.sql, some.values));
      }
    };
    this.#inserting ??= insert().finally(() => {
      this.#inserting = undefined;
    });
    return this.#inserting;
  }

  /**
   * Running totals for `table`, kept in memory. `write` is called with them before any other statement names that table,
   * and before the transaction commits.
   */
  gather<T>(table: keyof Schema & string, start: () => T, write: (gathered: T) => Promise<unknown>): T {
    const known = this.#gathered.get(table);
    if (known) return known.value as T;
    const value = start();
    this.#gathered.set(table, { value, write: () => write(value) });
    return value;
  }

  /** Writes all that is appended or gathered. Call it before reading straight from the wire. */
  async flush(): Promise<void> {
    while (this.#inserting || !this.#appended.isEmpty) await this.#insertAppended();
    const waiting = [...this.#gathered.values()];
    this.#gathered.clear();
    for (const { write } of waiting) await write();
  }

  #dropUnwritten(): void {
    this.#gathered.clear();
    this.#appended.take();
  }

  /** Outside a transaction the rows come a page at a time, so that nothing stays open while an operator reads. */
  async *stream<Row>(sql: string, parameters: readonly unknown[]): AsyncIterableIterator<{ rows: Row[] }> {
    if (this.#held) {
      await this.flush();
      for await (const rows of this.wire.cursor<Row>(sql, parameters)) yield { rows };
      return;
    }
    for (let offset = 0, size = FIRST_PAGE; ; offset += size, size = Math.min(size * 4, BATCH_ROWS * 10)) {
      const { rows } = await this.wire.query<Row>(`${sql} limit ${size} offset ${offset}`, parameters);
      yield { rows };
      if (rows.length < size) return;
    }
  }

  /** Does `work` in the transaction just begun, and commits it or rolls it back. */
  async finish<T>(held: readonly Scope[], work: () => Promise<T>, keep = true): Promise<T> {
    this.#held = held;
    const before = this.#committedAt;
    this.#committedAt = undefined;
    try {
      const version = held.length > 0 ? this.wire.othersVersion?.() : undefined;
      if (version !== before) this.memory.clear();
      const result = await work();
      await this.flush();
      await this.wire.query(keep ? 'commit' : 'rollback');
      if (keep) this.#committedAt = version;
      return result;
    } catch (error) {
      await this.#inserting?.catch(() => undefined);
      // The first error is the one to report, and the database may have rolled back by itself.
      await this.wire.query('rollback').catch(() => undefined);
      throw error;
    } finally {
      this.#held = undefined;
      this.#dropUnwritten();
      if (this.#committedAt === undefined) this.memory.clear();
    }
  }

  /** Undoes only `work` if it fails, and leaves the transaction usable. */
  async attempt<T>(work: () => Promise<T>): Promise<T> {
    await this.flush();
    await this.wire.query('savepoint attempt');
    try {
      const result = await work();
      await this.wire.query('release savepoint attempt');
      return result;
    } catch (error) {
      await this.#inserting?.catch(() => undefined);
      this.memory.clear();
      this.#dropUnwritten();
      for (const sql of ['rollback to savepoint attempt', 'release savepoint attempt']) {
        await this.wire.query(sql).catch(() => Promise.reject(error));
      }
      throw error;
    }
  }

  /** Call before reading what will be written in a scope other than the program's own. */
  hold(scope: Scope): void {
    if (!this.#held?.includes(scope) && !this.#held?.includes(EVERYTHING)) throw new ScopeNeeded(scope);
  }

  /**
   * What `load` reads from `table`, and from no other. It is kept until that table is written, work is undone, or anyone
   * else may have committed. `owner` is a first part of the key.
   */
  remember<T>(table: keyof Schema & string, key: string, load: () => Promise<T>, owner = ''): Awaitable<T> {
    if (!this.#held) return load();
    const known = this.memory.shelf(table, owner);
    const value = known?.get(key) as T;
    return value !== undefined || known?.has(key) ? value : load().then((read) => this.learn(table, key, read, owner));
  }

  /** Tells `remember` what has just been written, so that it need not be read back. */
  learn<T>(table: keyof Schema & string, key: string, value: T, owner = ''): T {
    this.memory.keep(table, owner, key, value);
    return value;
  }
}
