import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import pg from 'pg';

/** Gives one run of the tests a folder for its templates of books, and removes them afterwards. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'greenbar_'));
  process.env.GREENBAR_TEST_TEMPLATES = folder;
  // Books on PostgreSQL keep their files there, and no test may write in the real user's.
  process.env.XDG_DATA_HOME = folder;
  return async () => {
    rmSync(folder, { recursive: true, force: true });
    if (!process.env.GREENBAR_TEST_POSTGRES) return;
    const client = new pg.Client(process.env.GREENBAR_TEST_POSTGRES);
    await client.connect();
    const { rows } = await client.query('select datname from pg_database where starts_with(datname, $1)', [
      basename(folder),
    ]);
    for (const { datname } of rows) await client.query(`drop database "${datname}" with (force)`);
    await client.end();
  };
}
