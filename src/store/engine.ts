import type { DialectAdapter, QueryCompiler, QueryResult } from 'kysely';
import type { Dialect } from '../../migrations/schema.ts';
import type { StoredInteger } from '../values/decimal.ts';
import { Refusal } from '../values/refusal.ts';

/** A company's code, `SHARED` or `EVERYTHING`: what a writer locks. */
export type Scope = string;
export const SHARED: Scope = '';
export const EVERYTHING: Scope = '*';
/** The lease tables, which are locked only while they are created. */
export const LEASES: Scope = 'leases';

/** A connection that loads whole books takes their tables in any order: `checkKeys` then tests the foreign keys. */
export type Purpose = 'read' | 'write' | 'leases' | 'load';

/** A statement that inserts rows, with their values: `width` for each. */
export interface Insert {
  sql: string;
  values: unknown[];
  width: number;
}

/** One raw connection. */
export interface Wire {
  query<Row>(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Where it gains time: as `query`, but it does not wait. If it fails, so does every statement until a rollback. */
  send?(insert: Insert): Promise<void>;
  /** The rows in batches. Only inside a transaction. */
  cursor<Row>(sql: string, parameters: readonly unknown[]): AsyncIterable<Row[]>;
  /** Begins a transaction that sees one moment of the books. */
  beginReading(): Promise<void>;
  /** Begins a transaction and gives the scopes it holds, or nothing if another writer is in the way. */
  beginWriting(scopes: readonly Scope[]): Promise<readonly Scope[] | undefined>;
  /** Where the database can tell: a number that stays the same until another connection commits. */
  othersVersion?(): unknown;
  hasTable(name: string): Promise<boolean>;
  /** What the database's own checks find wrong with its files and foreign keys. */
  damage(): Promise<string[]>;
  /** Only while loading: fails if a row names one that is not there. */
  checkKeys(): Promise<void>;
  /** Only while loading: drops tables, with their triggers. */
  drop(tables: readonly string[]): Promise<void>;
  close(): Promise<void>;
}

/** All that differs between SQLite and PostgreSQL. */
export interface Engine {
  dialect: Dialect;
  /** For messages: it holds no password. */
  name: string;
  adapter: DialectAdapter;
  compiler(): QueryCompiler;
  connect(purpose: Purpose): Promise<Wire>;
  /** Where there is such a thing: a writer that has `send`, and for which any other statement takes much longer. */
  connectInThread?(): Promise<Wire>;
  /** Copies the books before a migration and says where to. */
  safetyCopy(label: string): Promise<string>;
}

export const BATCH_ROWS = 500;

export function storedInteger(value: bigint): StoredInteger {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** Neither database is handed a boolean or a float. */
export const bindable = (value: unknown): unknown =>
  typeof value === 'boolean' || typeof value === 'number' ? BigInt(value) : value;

export const inUse = (): Refusal =>
  new Refusal({ code: 'in-use', message: 'Other records name this one, so it cannot be deleted. Make it inactive.' });

export const unusable = (name: string, reason: string, advice: string): Refusal =>
  new Refusal({ code: 'database', message: `The database ${name} cannot be used: ${reason}. ${advice}` });
