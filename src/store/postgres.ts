import { PostgresAdapter, PostgresQueryCompiler } from 'kysely';
import pg from 'pg';
import { BATCH_ROWS, type Engine, EVERYTHING, LEASES, type Purpose, type Wire } from './engine.ts';
import { PostgresLine } from './postgres-line.ts';
import { brokenReferences } from './postgres-references.ts';

const LOCK_TIMEOUT = '55P03';

async function connect(url: string, name: string, purpose: Purpose): Promise<Wire> {
  const line = new PostgresLine(url, name, purpose);
  await line.open();
  const query: Wire['query'] = (sql, parameters) => line.query(sql, parameters);
  let cursors = 0;

  return {
    query,
    async *cursor<Row>(sql: string, parameters: readonly unknown[]) {
      const cursor = `rows_${++cursors}`;
      await query(`declare ${cursor} no scroll cursor for ${sql}`, parameters);
      for (let count = BATCH_ROWS; count === BATCH_ROWS; ) {
        const { rows } = await query<Row>(`fetch ${BATCH_ROWS} from ${cursor}`);
        count = rows.length;
        yield rows;
      }
      await query(`close ${cursor}`);
    },
    beginReading: async () => void (await query('begin isolation level repeatable read read only')),
    async beginWriting(scopes) {
      const lock = (mode: string, key: number): string =>
        `select pg_advisory_xact_lock${mode}(hashtext(current_schema()), ${key})`;
      // Lock 0 stands for everything, 1 for shared records, and 1 + n for company n. All take them in this order.
      const alone = scopes.includes(LEASES) ? -1 : scopes.includes(EVERYTHING) ? 0 : undefined;
      const locks =
        alone !== undefined
          ? [lock('', alone)]
          : [lock('_shared', 0), ...scopes.toSorted().map((scope) => lock('', 1 + Number(scope)))];
      try {
        const deferring = purpose === 'load' ? ['set constraints all deferred'] : [];
        await line.beginWriting([
          "set local lock_timeout = '250ms'",
          ...locks,
          'set local lock_timeout = 0',
          ...deferring,
        ]);
        return scopes;
      } catch (error) {
        await query('rollback');
        if (error instanceof pg.DatabaseError && error.code === LOCK_TIMEOUT) return undefined;
        throw error;
      }
    },
    async hasTable(table) {
      return (await query('select 1 where to_regclass($1) is not null', [table])).rows.length > 0;
    },
    async damage() {
      const { rows } = await query<{ name: string }>(
        `select distinct conname as name from pg_constraint left join pg_trigger on tgconstraint = pg_constraint.oid
         where connamespace = current_schema()::regnamespace and (not convalidated or tgenabled = 'D')`,
      );
      return [...rows.map((row) => `The constraint ${row.name} is not enforced`), ...(await brokenReferences(query))];
    },
    checkKeys: async () => void (await query('set constraints all immediate')),
    async drop(tables) {
      await query(`drop table if exists ${tables.join(', ')} cascade`);
      await query(`drop function if exists ${tables.map((table) => `${table}_kept`).join(', ')}`);
    },
    close: () => line.close(),
  };
}

export function postgres(url: string): Engine {
  const name = url.replace(/\/\/([^:/@]*):.*@/, '//$1@').replace(/\?.*/, '');
  return {
    dialect: 'postgres',
    name,
    adapter: new PostgresAdapter(),
    compiler: () => new PostgresQueryCompiler(),
    connect: (purpose) => connect(url, name, purpose),
    async safetyCopy(label) {
      const wire = await connect(url, name, 'write');
      try {
        await wire.query('begin isolation level repeatable read');
        const { rows } = await wire.query<{ schema: string; table: string }>(
          'select schemaname as schema, tablename as table from pg_tables where schemaname = current_schema()',
        );
        const copy = pg.escapeIdentifier(`${rows[0]?.schema.slice(0, 24)}_${label}`);
        await wire.query(`create schema ${copy}`);
        for (const table of rows.map((row) => pg.escapeIdentifier(row.table))) {
          await wire.query(`create table ${copy}.${table} as table ${table}`);
        }
        await wire.query('commit');
        return `schema ${copy}`;
      } finally {
        await wire.close();
      }
    },
  };
}
