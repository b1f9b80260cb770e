import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sqliteOnly } from '../support/needs.ts';
import { onPostgres } from '../support/places.ts';
import { runSql } from '../support/sql.ts';
import { CAPITAL, newShell, shellBeforeInit, shellWithBooks } from './support.ts';

test('init creates company 01 and ADMIN once, by default under the XDG data folder', async () => {
  const { run, json, db } = await shellBeforeInit();
  expect(await json('verify')).toMatchObject({ status: 4, errors: [{ code: 'database' }] });
  expect(await json('init --name A --dry-run')).toMatchObject({ status: 0, ok: true });
  expect([existsSync(db), (await run('verify')).status]).toEqual([false, 4]);
  expect(await json('init --name A --start never')).toMatchObject({ status: 1, errors: [{ field: 'start' }] });
  expect(await json('init --name A --start 2025-04-01 --currency eur --chart none')).toEqual({
    ...{ status: 0, ok: true, warnings: [] },
    result: {
      database: onPostgres ? db.replace(/:[^:/@]*@/, '@').replace(/\?.*/, '') : db,
      company: '01',
      operator: 'ADMIN',
    },
  });
  expect((await json('run sys.company --company 01')).result).toMatchObject({ start: '2025-04-01', currency: 'EUR' });
  expect((await json('export gl.account')).rows).toEqual([]);
  expect((await run('init --name B')).status).toBe(1);
});

test('demo makes its own books, whatever GREENBAR_DB says, and they verify', async (test) => {
  sqliteOnly(test, "the demo's own books are a SQLite file");
  const { run, folder } = newShell();
  expect((await run('demo --no-screen --dry-run')).status).toBe(2);
  expect((await run('demo --no-screen', [], { env: { GREENBAR_DB: 'real.db' } })).status).toBe(0);
  expect(existsSync(join(folder, 'real.db'))).toBe(false);
  expect(JSON.parse((await run('demo --no-screen --format json')).stdout).result.database).toMatch(
    /greenbar\/demo\.db$/,
  );
  expect(await run('verify --db greenbar/demo.db')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No differences'),
  });
});

test('what is no database gives status 4 and is left as it was', async (test) => {
  sqliteOnly(test, 'it opens no books');
  const { run, file, folder } = newShell();
  const letter = 'Dear Sir,\n'.repeat(200);
  file('letter.txt', letter);
  for (const line of [
    'verify --db letter.txt',
    'init --name A --db letter.txt',
    'verify --db .',
    'verify --db postgres://[',
  ]) {
    expect(await run(line), line).toMatchObject({
      status: 4,
      stdout: '',
      stderr: expect.stringMatching(/^greenbar: .*\n$/),
    });
  }
  expect(readFileSync(join(folder, 'letter.txt'), 'utf8')).toBe(letter);
});

test('SY-20 verify exits 1 on a difference; newer books exit 4; a fault exits 70 with a stack only under --debug', async () => {
  const { run, json, db, folder } = await shellWithBooks();
  await runSql(db, "update sys_company set name = 'Other'");
  const answer = await json('verify');
  expect(answer).toMatchObject({ status: 1, ok: false, errors: [{ code: 'differences' }], totals: { failures: 1 } });
  expect(answer.rows).toContainEqual(expect.objectContaining({ expected: 'Test Supply Co', found: 'Other' }));
  await runSql(db, 'drop table sys_once');
  expect(await run('run gl.journal --once k', CAPITAL)).toMatchObject({
    status: 70,
    stderr: expect.not.stringContaining('  at '),
  });
  expect(readFileSync(join(folder, 'greenbar', 'faults.log'), 'utf8')).toContain('sys_once');
  expect((await run('run gl.journal --once k --debug', CAPITAL)).stderr).toContain('  at ');
  await runSql(db, "insert into sys_migration values ('9999-later')");
  expect(await run('verify')).toMatchObject({ status: 4, stderr: expect.stringContaining('newer version') });
});
