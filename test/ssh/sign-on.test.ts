import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/places.ts';
import { F9 } from '../terminal/home.ts';
import { eventually, openOffice, PASSWORD, RENT, serveBooks } from './office.ts';

const DENIED = { status: 255, stderr: expect.stringContaining('Permission denied') };

test('SY-3 an operator signs on by any of their keys, and by nobody else’s', async (test) => {
  const { books, ssh, newKey, hire, log } = await openOffice(test);
  await hire('LEE', 'LEDGER');
  expect(log()).toContain('Listening on 127.0.0.1');
  expect(await ssh(RENT)).toMatchObject({ status: 0, stdout: expect.stringContaining('Entry 1 posted') });
  expect(await books.rows('sys.audit', { operator: 'PAT' })).toMatchObject([
    { event: 'post', terminal: 'ssh 127.0.0.1' },
    { event: 'sign-on', terminal: 'ssh 127.0.0.1' },
  ]);
  expect(await ssh('menu', { key: 'LEE' })).toMatchObject(DENIED);
  await eventually(() => books.rows('sys.audit', { event: 'failure' })).toMatchObject([{ record: 'operator PAT' }]);

  await books.run('sys.operator', { operator: 'PAT', ssh_key: `${newKey('r', 'rsa')}; ${newKey('e', 'ecdsa')}` });
  expect([(await ssh('menu', { key: 'r' })).status, (await ssh('menu', { key: 'e' })).status]).toEqual([0, 0]);
  expect(await ssh('menu')).toMatchObject(DENIED);
  await books.run('sys.operator', { operator: 'PAT', active: false });
  expect(await ssh('menu', { key: 'e' })).toMatchObject(DENIED);
});

test('SY-4 five wrong passwords lock the operator out, and every refusal reads the same', async (test) => {
  const { books, ssh, choosePassword, log } = await openOffice(test);
  await choosePassword();
  expect((await ssh('menu', { password: PASSWORD })).status).toBe(0);
  const wrong = await Promise.all([1, 2, 3, 4, 5].map((guess) => ssh('menu', { password: `wrong guess ${guess}` })));
  const locked = await ssh('menu', { password: PASSWORD });
  const unknown = await ssh('menu', { as: 'NOBODY', password: PASSWORD });
  const passwordless = await ssh('menu', { as: 'ADMIN', password: '' });
  const words = [...wrong, locked, unknown, passwordless].map(({ stderr }) => stderr.replace(/^\w+@/, ''));
  expect(locked).toMatchObject(DENIED);
  expect(new Set(words).size).toBe(1);
  expect(await ssh('menu')).toMatchObject(DENIED);
  expect(log() + (await books.text('sys.audit'))).not.toMatch(/wrong guess|green bar|NOBODY/i);
});

test('SY-3 a reset password must be changed before anything else is done with it', async (test) => {
  const { books, ssh, screen } = await openOffice(test);
  const given = { password: 'given by the office' };
  await books.run('sys.operator', { operator: 'PAT', ...given });
  expect(await ssh(RENT, given)).toMatchObject({ status: 3, stderr: expect.stringContaining('password was reset') });
  const { see, type, exited } = screen('6.1.1', given);
  await see('NEW PASSWORD:');
  type(`${given.password}\r${given.password}\r`);
  await see('That is the one you were given.');
  type(`${PASSWORD}\r${PASSWORD}\r`);
  await see('DATE:');
  type('\x03');
  await see('WORDS:');
  type(F9);
  expect((await exited).exitCode).toBe(0);
  expect(await ssh(RENT, given)).toMatchObject(DENIED);
  expect((await ssh(RENT, { password: PASSWORD })).status).toBe(0);
});

test('the host key lasts from one start to the next, and only the owner reads it, the books or a backup', async (test) => {
  const { books, desk, files, log, ssh, hire } = await openOffice(test);
  await hire('BOSS', 'ADMIN');
  const second = await serveBooks(books, desk);
  const fingerprint = /SHA256:\S+/;
  expect(fingerprint.exec(second.log())?.[0]).toBe(fingerprint.exec(log())?.[0] ?? 'none');
  const { result } = JSON.parse((await ssh('run sys.backup --format json', { as: 'BOSS' })).stdout);
  await books.rows('sys.who');
  const paths = [...(onPostgres ? [] : [books.location, `${books.location}.leases`]), files, join(files, 'host-key')];
  for (const path of [...paths, join(files, 'backups', result.file)]) expect(statSync(path).mode & 0o077, path).toBe(0);
});

test('a connection over the limit is turned away until another has gone', async (test) => {
  const { ssh, screen, log } = await openOffice(test, ['--max-connections', '1']);
  const first = screen();
  await first.see('MAIN MENU');
  expect((await ssh('menu')).status).toBe(255);
  expect(log()).toContain('too many connections');
  first.type(F9);
  await eventually(async () => (await ssh('menu')).status).toBe(0);
});

test('an idle screen is signed off, and so is a command that waits for input', async (test) => {
  const { screen, begin } = await openOffice(test, ['--idle-minutes', '0.05']);
  const waiting = begin('script -');
  await screen().see('signed off for being idle');
  expect((await waiting.answer).status).toBe(255);
});
