import { setTimeout as sleep } from 'node:timers/promises';
import type { QueryResult } from 'kysely';
import pg from 'pg';
import { Outage } from '../values/refusal.ts';
import { bindable, inUse, type Purpose, storedInteger, unusable } from './engine.ts';
import { inTurn } from './in-turn.ts';

const [BIGINT, NUMERIC] = [20, 1700];
const FOREIGN_KEY = '23503';
/** A broken connection, a shutdown, or a session ended by an administrator. */
const DROPPED = /^(08|57P0|25P03)/;
/** Failed sign-in, a missing database or schema, a full disk, a cancelled query, a missing privilege, a standby. */
const UNUSABLE = /^(28|3D|3F|53|57|58|42501|25006)/;
const NO_ANSWER = 'Check the URL given by --db, and that the server is running.';
const SEE_SERVER = 'Have that put right at the server, then do that step again.';
/** How often, and how far apart, the server is asked about a commit that it did not answer. */
const ASKINGS = { times: 10, apartMs: 300 };

/** Every sum we ask for is of whole numbers, so `numeric` is an integer too. */
const types: pg.CustomTypesConfig = {
  getTypeParser: (oid: number) =>
    oid === BIGINT || oid === NUMERIC ? (text: string) => storedInteger(BigInt(text)) : pg.types.getTypeParser(oid),
};

class Dropped extends Outage {
  constructor(consequence: string) {
    super({ code: 'database', message: `The database connection dropped. ${consequence}` });
  }
}

/**
 * A connection to PostgreSQL that is made again after it drops, but never inside a transaction: the rest of a posting
 * would then be written without its beginning.
 */
export class PostgresLine {
  readonly #turn = inTurn();
  #client: pg.Client | undefined;
  #inTransaction = false;
  /** The server's number for the open transaction, if it writes. */
  #transaction: string | undefined;

  constructor(
    readonly url: string,
    readonly name: string,
    readonly purpose: Purpose,
  ) {}

  /** Only a line that posts can tell that nothing was. The others may drop just after a posting. */
  #dropped(): Dropped {
    const posts = this.purpose === 'write' || this.purpose === 'load';
    return new Dropped(posts ? 'Nothing was posted. Try again.' : 'The next step connects again.');
  }

  async open(): Promise<pg.Client> {
    try {
      const patience = { connectionTimeoutMillis: 10_000, keepAlive: true, keepAliveInitialDelayMillis: 10_000 };
      const client = new pg.Client({ connectionString: this.url, types, ...patience });
      client.on('error', () => this.#forget(client));
      await client.connect();
      this.#client = client;
      return client;
    } catch (error) {
      const reason = (error instanceof Error && error.message) || 'the server does not answer';
      throw new Outage(...unusable(this.name, reason, NO_ANSWER).problems);
    }
  }

  #forget(client: pg.Client): void {
    if (this.#client === client) this.#client = undefined;
    client.end().catch(() => undefined);
  }

  async #send(sql: string, values: unknown[] = []): Promise<pg.QueryResult> {
    if (!this.#client && this.#inTransaction) throw this.#dropped();
    const client = this.#client ?? (await this.open());
    try {
      return await client.query(sql, values);
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || DROPPED.test(error.code ?? '')) {
        this.#forget(client);
        throw this.#dropped();
      }
      if (error.code === FOREIGN_KEY && sql.startsWith('delete')) throw inUse();
      throw UNUSABLE.test(error.code ?? '') ? unusable(this.name, error.message, SEE_SERVER) : error;
    }
  }

  /**
   * A connection that died while idle may show it only when it is next used. Reading and beginning are safe to repeat,
   * and so is setting or dropping a lease.
   */
  async #sendAfresh(sql: string, values: unknown[] = []): Promise<pg.QueryResult> {
    const repeatable = !this.#inTransaction && (this.purpose === 'leases' || /^(select|begin)\b/.test(sql));
    const result = await this.#send(sql, values).catch((error: unknown) =>
      repeatable && error instanceof Dropped ? this.#send(sql, values) : Promise.reject(error),
    );
    this.#inTransaction ||= sql.startsWith('begin');
    return result;
  }

  /** The commit was sent and not answered, so only the server knows whether it took effect. */
  async #checkCommitted(transaction: string): Promise<void> {
    for (let asked = 0; asked < ASKINGS.times; asked++) {
      const answer = await this.#send('select txid_status($1) as status', [transaction]).catch(() => undefined);
      if (answer?.rows[0].status === 'committed') return;
      if (answer?.rows[0].status === 'aborted') throw this.#dropped();
      await sleep(ASKINGS.apartMs);
    }
    throw new Dropped('This was posted whole or not at all: look before you repeat it.');
  }

  async #finish(how: 'commit' | 'rollback'): Promise<void> {
    const transaction = this.#transaction;
    const connected = this.#client !== undefined;
    this.#inTransaction = false;
    this.#transaction = undefined;
    try {
      if (!connected) throw this.#dropped();
      await this.#send(how);
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
      // The server rolls back for a client that has gone, and a reader has nothing to commit.
      if (how === 'rollback' || transaction === undefined) return;
      if (!connected) throw error;
      await this.#checkCommitted(transaction);
    }
  }

  query<Row>(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult<Row>> {
    const values = parameters.map(bindable);
    return this.#turn(async () => {
      if (sql === 'commit' || sql === 'rollback') return this.#finish(sql).then(() => ({ rows: [] }));
      const { rows, rowCount } = await this.#sendAfresh(sql, values);
      return { rows, numAffectedRows: BigInt(rowCount ?? 0) };
    });
  }

  /** Begins a transaction with these statements, in one round trip. */
  beginWriting(statements: readonly string[]): Promise<void> {
    return this.#turn(async () => {
      const sql = ['begin', ...statements, 'select txid_current()::text as number'].join('; ');
      // Several statements give a result each.
      this.#transaction = [await this.#sendAfresh(sql)].flat().at(-1)?.rows[0].number;
    });
  }

  async close(): Promise<void> {
    await this.#client?.end();
  }
}
