import Database from 'better-sqlite3';
import pg from 'pg';
import { onPostgres } from './places.ts';

/** Runs statements on the books at `location`, with none of Greenbar's code in between. */
export async function runSql(location: string, statements: string) {
  if (!onPostgres) return void new Database(location).exec(statements).close();
  const client = new pg.Client(location);
  await client.connect();
  await client.query(statements).finally(() => client.end());
}
