import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../src/store/store.ts';
import { behindItsBack, hire, journal } from '../books/system/support.ts';
import { newBooks } from '../support/books.ts';
import { greenbar } from '../support/command.ts';
import { needsPostgres, sqliteOnly } from '../support/needs.ts';
import { scratchLocation, scratchSchema } from '../support/places.ts';

/** Every row of every table, by SQLite's own list of them. The copy adds to the audit trail, so that is left out. */
async function contents(path: string) {
  const store = await Store.at(path);
  return store.read(async ({ wire }) => {
    const tables = {};
    for (const { name } of (await wire.query("select name from sqlite_schema where type = 'table'")).rows) {
      const { rows } = await wire.query(`select * from ${name}`);
      const kept = rows.filter(({ program, counter }) => program !== 'copy-to' && counter !== 'audit');
      tables[name] = kept.map((row) => Object.values(row).join('|')).sort();
    }
    return tables;
  });
}

test('copy-to takes the sample company to PostgreSQL and back with every row as it was', async (test) => {
  sqliteOnly(test, 'it starts from a SQLite file, and goes both ways by itself');
  const url = await scratchSchema(needsPostgres(test));
  const books = await newBooks({ demo: true });
  const back = join(books.folder, 'back.db');
  const there = await greenbar(['copy-to', url, '--db', books.location, '--format', 'json']);
  expect(JSON.parse(there.stdout)).toMatchObject({
    ok: true,
    result: { tables: { sys_operator: expect.any(Number) } },
  });
  expect((await greenbar(['copy-to', back, '--db', url])).stdout).toContain('verify finds no difference');
  expect(await contents(back)).toEqual(await contents(books.location));
  expect((await greenbar(['copy-to', url, '--db', back])).stderr).toContain('already books');
}, 180_000);

test('copy-to needs an administrator and an empty office, and brings unfinished entries along', async () => {
  const books = await newBooks();
  await hire(books, 'PAT', 'INQUIRY');
  const target = join(books.folder, 'copy.db');
  const copy = (...more: string[]) => greenbar(['copy-to', target, '--db', books.location, ...more]);
  expect((await copy('--as', 'PAT')).status).toBe(3);
  const screen = await books.screen('6.1.1');
  await screen.type('<Enter><Enter>Unfinished<Enter>');
  expect(await copy()).toMatchObject({ status: 4, stderr: expect.stringContaining('ADMIN must sign off') });
  await screen.hangUp();
  expect((await copy('--dry-run')).status).toBe(0);
  expect((await copy()).status).toBe(0);
  expect((await contents(`${target}.leases`)).lease_draft).toEqual([expect.stringContaining('Unfinished')]);
});

test('a copy that fails verify is not kept', async () => {
  const books = await newBooks();
  await books.run('gl.journal', journal());
  await behindItsBack(books, "update sys_operator set name = 'Altered'");
  books.damaged();
  const target = await scratchLocation();
  const { status, stderr } = await greenbar(['copy-to', target, '--db', books.location]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('expected Administrator, found Altered')]);
  expect((await greenbar(['verify', '--db', target])).stderr).toContain('There are no books');
});
