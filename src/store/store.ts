import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { leaseMigrations, migrations } from '../../migrations/index.ts';
import type { Migration } from '../../migrations/schema.ts';
import { limits } from '../values/limits.ts';
import { refuse } from '../values/refusal.ts';
import { Connection, ScopeNeeded } from './connection.ts';
import { type Engine, EVERYTHING, LEASES, type Purpose, type Scope } from './engine.ts';
import { inTurn } from './in-turn.ts';
import { applyMigrations, pendingMigrations } from './migrate.ts';
import { sqlite } from './sqlite.ts';
import type { LeaseTables, Tables } from './tables.ts';

interface WriteOptions {
  /** Roll back at the end. */
  dryRun?: boolean;
  /** For long work that mostly appends: a second thread writes the rows, if the database has `connectInThread`. */
  inThread?: boolean;
  /** Called again and again while another writer is in the way. It may throw to give up. */
  waiting?(): void | Promise<void>;
}

export const isPostgres = (location: string): boolean => /^postgres(ql)?:\/\//.test(location);

/** The books: a reader that never waits, one writer at a time, and the leases kept beside them. */
export class Store {
  readonly #writeTurn = inTurn();
  #reader: Promise<Connection> | undefined;
  #writer: Connection | undefined;
  #leases: Promise<Connection<LeaseTables>> | undefined;

  private constructor(
    readonly engine: Engine,
    readonly migrations: readonly Migration[],
  ) {}

  /** Connects to nothing until it is used. */
  static async at(location: string, known: readonly Migration[] = migrations): Promise<Store> {
    const engine = isPostgres(location) ? (await import('./postgres.ts')).postgres(location) : sqlite(location);
    return new Store(engine, known);
  }

  async #connect<Schema>(purpose: Purpose): Promise<Connection<Schema>> {
    return new Connection(this.engine, await this.engine.connect(purpose));
  }

  async #begin<Schema>(connection: Connection<Schema>, scopes: readonly Scope[], { waiting }: WriteOptions) {
    const deadline = Date.now() + limits.writeWaitSeconds * 1000;
    for (let tries = 1; ; tries++) {
      const held = await connection.wire.beginWriting(scopes);
      if (held) return held;
      if (Date.now() > deadline) refuse('busy', 'Another posting has kept the books busy for too long. Try again.');
      await waiting?.();
      // The jitter gives every waiting writer the same chance. The pause grows, or a crowd of them would take the
      // processor from the one that holds the lock.
      await sleep((5 + Math.random() * 10) * Math.min(1 + tries / 4, 10));
    }
  }

  /** Whether there are books here, of any version. */
  async exists(): Promise<boolean> {
    if (this.engine.dialect === 'sqlite' && !existsSync(this.engine.name)) return false;
    return (await this.reader()).wire.hasTable('sys_migration');
  }

  reader(): Promise<Connection> {
    this.#reader ??= this.#connect<Tables>('read').catch((error: unknown) => {
      this.#reader = undefined;
      throw error;
    });
    return this.#reader;
  }

  /** Reads one moment of the books, whatever is posted meanwhile. */
  async read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection: Connection = await this.#connect('read');
    try {
      await connection.wire.beginReading();
      return await connection.finish([], () => work(connection));
    } finally {
      await connection.wire.close();
    }
  }

  async #transact<T>(
    connection: Connection,
    wanted: readonly Scope[],
    work: (connection: Connection) => Promise<T>,
    options: WriteOptions,
  ): Promise<T> {
    for (const scopes = [...wanted]; ; ) {
      const held = await this.#begin(connection, scopes, options);
      try {
        return await connection.finish(held, () => work(connection), !options.dryRun);
      } catch (error) {
        for (const { scope, write } of connection.afterFailure.splice(0)) {
          await connection.finish(await this.#begin(connection, [scope], {}), write);
        }
        if (!(error instanceof ScopeNeeded)) throw error;
        scopes.push(error.scope);
      }
    }
  }

  /** Writes with no check of the schema, which only creating and migrating the books may do. */
  writeUnchecked<T>(
    wanted: readonly Scope[],
    work: (connection: Connection) => Promise<T>,
    options: WriteOptions = {},
  ): Promise<T> {
    return this.#writeTurn(async () => {
      const wire = options.inThread && (await this.engine.connectInThread?.());
      if (wire) return this.#transact(new Connection(this.engine, wire), wanted, work, options).finally(wire.close);
      this.#writer ??= await this.#connect<Tables>('write');
      return this.#transact(this.#writer, wanted, work, options);
    });
  }

  /** One durable transaction. `work` may be started again, so it must change nothing but the books. */
  write<T>(scopes: readonly Scope[], work: (connection: Connection) => Promise<T>, options?: WriteOptions): Promise<T> {
    const checked = async (connection: Connection): Promise<T> => {
      const { rows } = await connection.remember('sys_migration' as keyof Tables, 'count', () =>
        connection.wire.query<{ count: number }>('select count(*) as count from sys_migration'),
      );
      if (rows[0]?.count !== this.migrations.length) {
        refuse('database', 'Another version of Greenbar has upgraded the books. Sign off and start that version.');
      }
      return work(connection);
    };
    return this.writeUnchecked(scopes, checked, options);
  }

  /** One transaction that fills or replaces the whole of the books. */
  async load<T>(work: (connection: Connection) => Promise<T>, options: WriteOptions = {}): Promise<T> {
    const connection: Connection = await this.#connect('load');
    try {
      const held = await this.#begin(connection, [EVERYTHING], options);
      return await connection.finish(held, () => work(connection), !options.dryRun);
    } finally {
      await connection.wire.close();
    }
  }

  async #openLeases(): Promise<Connection<LeaseTables>> {
    const connection = await this.#connect<LeaseTables>('leases');
    const { wire } = connection;
    try {
      if ((await pendingMigrations(wire, 'lease_migration', leaseMigrations)).length === 0) return connection;
      const held = await this.#begin(connection, [LEASES], {});
      await connection.finish(held, () => applyMigrations(wire, this.engine, 'lease_migration', leaseMigrations));
      return connection;
    } catch (error) {
      await wire.close();
      throw error;
    }
  }

  leases(): Promise<Connection<LeaseTables>> {
    this.#leases ??= this.#openLeases().catch((error: unknown) => {
      this.#leases = undefined;
      throw error;
    });
    return this.#leases;
  }

  async close(): Promise<void> {
    await this.#writeTurn(async () => undefined);
    const opened = await Promise.allSettled([this.#reader, this.#writer, this.#leases]);
    this.#reader = this.#writer = this.#leases = undefined;
    for (const connection of opened) if (connection.status === 'fulfilled') await connection.value?.wire.close();
  }
}
