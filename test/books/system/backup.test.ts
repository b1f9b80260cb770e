import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { migrations } from '../../../migrations/index.ts';
import { createTables } from '../../../migrations/schema.ts';
import { restoreBooks } from '../../../src/app/restore.ts';
import { takeBackup } from '../../../src/store/backup.ts';
import { Store } from '../../../src/store/store.ts';
import { upgrade } from '../../../src/store/upgrade.ts';
import { type Books, newBooks } from '../../support/books.ts';
import { greenbar } from '../../support/command.ts';
import { sqliteOnly } from '../../support/needs.ts';
import { scratchFolder, scratchLocation } from '../../support/places.ts';
import { addCompany, hire, journal } from './support.ts';

/** Books with 10.00 of capital, and a backup of them. */
async function backedUp() {
  const files = scratchFolder();
  vi.stubEnv('GREENBAR_FILES', files);
  onTestFinished(() => void vi.unstubAllEnvs());
  const books = await newBooks();
  await books.run('gl.journal', journal());
  await books.run('sys.backup', { file: 'monday' });
  return { books, files, path: join(books.folder, 'monday') };
}

const restore = (store: Store, path: string, operator = 'ADMIN') =>
  restoreBooks(store, path, { operator }, { tell: () => undefined });
const cash = async (books: Books, co = '01') => (await books.balances(undefined, { co }))['1000'];

async function storeAt(location: string, known?) {
  const store = await Store.at(location, known);
  onTestFinished(() => store.close());
  return store;
}

test('SY-19 backups are labelled, listed, verified and logged', async () => {
  const { books, files } = await backedUp();
  expect(await books.refused('sys.backup', { action: 'verify' })).toMatchObject({ code: 'required' });
  await books.run('sys.backup', {}, { dryRun: true });
  const { file } = await books.run('sys.backup', { label: 'Before close' });
  expect(readdirSync(join(files, 'backups'))).toEqual([file]);
  expect(await books.rows('sys.backups')).toMatchObject([{ name: file, label: 'Before close', operator: 'ADMIN' }]);
  expect(await books.keys('9.5.3', 'V<Enter><Enter>0<Enter>')).toContain(`${file} is sound.`);
  expect(await books.rows('sys.audit', { event: 'backup' })).toHaveLength(3);
});

test('SY-19 a backup taken while people post is one moment of the books', async () => {
  const { books, path } = await backedUp();
  let posting = true;
  const clerk = (async () => {
    while (posting) await books.run('gl.journal', journal()).then(() => new Promise((go) => setTimeout(go, 2)));
  })();
  const answer = await greenbar(['backup', path, '--db', books.location]);
  posting = false;
  await clerk;
  expect(answer).toMatchObject({ status: 0, stdout: `Backed up to ${path} and read back.\n` });
  const fresh = await scratchLocation();
  expect((await greenbar(['restore', path, '--db', fresh])).status).toBe(0);
  expect((await greenbar(['verify', '--db', fresh])).status).toBe(0);
  const { rows } = JSON.parse((await greenbar(['run', 'gl.entry', '--format', 'json', '--db', fresh])).stdout);
  expect(rows.length).toBeGreaterThan(1);
});

test('SY-19 a restore brings back every company, and first backs up what it replaces', async () => {
  const { books, path } = await backedUp();
  await addCompany(books);
  await books.run('gl.journal', journal('3.00'), { co: '02' });
  await books.run('sys.backup', { file: 'monday' });
  await books.run('gl.journal', journal('5.00'));
  await books.run('gl.journal', journal('5.00'), { co: '02' });
  const { replaced } = await restore(books.store, path);
  expect([await cash(books), await cash(books, '02')]).toEqual(['10.00', '3.00']);
  expect(await books.rows('sys.audit', { program: 'restore' })).toHaveLength(1);
  await restore(books.store, replaced ?? '');
  expect([await cash(books), await cash(books, '02')]).toEqual(['15.00', '8.00']);
  await expect(books.store.write(['01'], ({ wire }) => wire.query('delete from sys_audit'))).rejects.toThrow('never');
});

test('SY-19 a restore needs an administrator, and everyone signed off', async () => {
  const { books, path } = await backedUp();
  await hire(books, 'PAT', '01:ADMIN');
  await expect(restore(books.store, path, 'PAT')).rejects.toMatchObject({ code: 'not-permitted' });
  const screen = await books.screen(undefined, { as: 'PAT' });
  await vi.waitUntil(async () => (await books.rows('sys.who')).length > 0);
  await expect(restore(books.store, path)).rejects.toThrow('First PAT must sign off');
  await screen.hangUp();
  await restore(books.store, path);
  expect(await books.export('sys.operator')).not.toContain('PAT');
});

test('SY-19 a copy that is changed anywhere, cut short or no backup is refused, and the books stay', async () => {
  const { books, path } = await backedUp();
  await books.run('gl.journal', journal());
  const whole = readFileSync(path);
  const flipped = (at: number) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const spoilt = [0, whole.length >> 1, whole.length - 4040, whole.length - 1].map(flipped);
  for (const bytes of [...spoilt, whole.subarray(0, -4096), 'account,name\n', '']) {
    const file = books.file('spoilt', bytes);
    await expect(restore(books.store, file)).rejects.toMatchObject({ code: 'damaged' });
    expect(await books.refused('sys.backup', { action: 'verify', file })).toMatchObject({ code: 'damaged' });
  }
  expect(await cash(books)).toBe('20.00');
});

test('SY-19 a copy from a newer version is refused, and one from an older version is upgraded', async () => {
  const { books, path } = await backedUp();
  const later = [...migrations, createTables('9999-later', { later: { columns: { code: 'text' }, key: 'code' } })];
  const newer = await storeAt(await scratchLocation(), later);
  await restore(newer, path);
  expect(await upgrade(newer, new Date())).toBeUndefined();
  const future = join(books.folder, 'future');
  await takeBackup(newer, future, { label: '', time: new Date().toISOString(), operator: 'ADMIN' });
  await expect(restore(books.store, future)).rejects.toMatchObject({ code: 'newer-version' });
});

test('SY-19 books too damaged to back up are set aside by a restore', async (test) => {
  sqliteOnly(test, "it damages SQLite's file");
  const { path } = await backedUp();
  const location = await scratchLocation();
  writeFileSync(location, 'rubbish '.repeat(1000));
  const store = await storeAt(location);
  const { replaced } = await restore(store, path);
  expect(readFileSync(replaced ?? '', 'utf8')).toMatch(/^rubbish/);
  expect((await greenbar(['verify', '--db', location])).status).toBe(0);
});

test('SY-19 a backup takes the right in every company, and overwrites no other file', async () => {
  const { books } = await backedUp();
  await books.run('sys.role', { role: 'NIGHT', name: 'Backups', lines: [{ menu: 'sys.backup' }] });
  await hire(books, 'ONE', '01:ADMIN');
  await hire(books, 'NIGHT', 'NIGHT');
  expect(await books.refused('sys.backup', {}, { as: 'ONE' })).toMatchObject({ code: 'not-permitted' });
  await books.run('sys.backup', {}, { as: 'NIGHT' });
  expect(await books.refused('sys.backup', { file: 'mine' }, { as: 'NIGHT' })).toMatchObject({ code: 'not-permitted' });
  expect(existsSync(join(books.folder, 'mine'))).toBe(false);
  expect(await books.refused('sys.backup', { file: books.file('letter', 'Dear') })).toMatchObject({ code: 'exists' });
  expect(await books.refused('sys.backup', { file: 'no/folder' })).toMatchObject({ code: 'unwritable' });
  expect(await books.rows('sys.audit', { event: 'failure' })).toHaveLength(1);
});
