import { createHash, randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { createDemo } from '../../src/app/demo.ts';
import { createBooks, type NewBooks } from '../../src/app/init.ts';
import { Store } from '../../src/store/store.ts';
import { onPostgres, scratchFolder } from './places.ts';

type Make = (store: Store) => Promise<unknown>;

async function makeAt(location: string, make: Make) {
  const store = await Store.at(location);
  try {
    await make(store);
  } finally {
    await store.close();
  }
}

async function copyOfFile(template: string, make: Make) {
  const location = join(scratchFolder(), 'books.db');
  if (!existsSync(template)) {
    const partial = `${template}.${randomUUID()}`;
    await makeAt(partial, make);
    renameSync(partial, template);
  }
  copyFileSync(template, location);
  return location;
}

async function copyOfDatabase(template: string, make: Make) {
  const server = process.env.GREENBAR_TEST_POSTGRES ?? '';
  const urlOf = (database: string) => Object.assign(new URL(server), { pathname: database }).href;
  const copy = `${template}_${randomUUID().slice(0, 8)}`;
  const client = new pg.Client(server);
  await client.connect();
  onTestFinished(async () => {
    await client.query(`drop database if exists "${copy}" with (force)`);
    await client.end();
  });
  await client.query('select pg_advisory_lock(hashtext($1))', [template]);
  if ((await client.query('select from pg_database where datname = $1', [template])).rowCount === 0) {
    await client.query(`create database "${copy}"`);
    await makeAt(urlOf(copy), make);
    await client.query(`alter database "${copy}" rename to "${template}"`);
  }
  await client.query(`create database "${copy}" template "${template}" strategy file_copy`);
  await client.query('select pg_advisory_unlock_all()');
  return urlOf(copy);
}

export type Recipe = Partial<NewBooks> & { today?: string; demo?: boolean };

export const TODAY = '2026-07-13';

/** The location of books that last as long as the test. They are made once for each recipe, and tests get copies. */
export function copyOfBooks({ today = TODAY, demo = false, ...given }: Recipe = {}): Promise<string> {
  const company = { name: 'Test Supply Co', start: '2026-01-01', ...given };
  const make: Make = (store) => (demo ? createDemo(store, today) : createBooks(store, company, today));
  const recipe = JSON.stringify([today, demo, Object.entries(company).sort()]);
  const name = createHash('sha256').update(recipe).digest('hex').slice(0, 12);
  const folder = process.env.GREENBAR_TEST_TEMPLATES ?? '';
  return onPostgres ? copyOfDatabase(`${basename(folder)}_${name}`, make) : copyOfFile(join(folder, name), make);
}
