import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needsSshdTerminal } from '../support/needs.ts';
import { F1, F8, F9 } from '../terminal/home.ts';
import { newKeyAt } from './clients.ts';
import { eventually, RENT } from './office.ts';
import { behindSshd } from './sshd.ts';

const ACCOUNTS = 'account,name,type\n6991,Postage,expense\n';

test('SY-17 behind sshd the screen takes function keys and a new size, and offers an entry that was cut off', async (test) => {
  needsSshdTerminal(test);
  const { books, screen } = await behindSshd(test);
  const first = screen();
  expect(await first.see('MAIN MENU')).toMatch(/PAT +07\/13\/26\n/);
  first.type(F1);
  await first.see('Goes straight to that path');
  first.resize(132, 40);
  first.type(`${F8}6.1.1\r\r\rRent\r6100\r100\r\r1000\r`);
  await first.see(/L2 1000 +Cash[\s\S]*DEBIT:/);
  await first.until(() => first.screen().split('\n')[39]?.includes('F1 Help') ?? false);
  first.kill('SIGKILL');
  await eventually(() => books.rows('sys.who')).toEqual([]);

  const second = screen();
  await second.see('CARRY ON WITH IT?');
  second.type('Y\r=\r\r\r0\r');
  await second.see('Entry 1 posted');
  second.type(F8);
  await second.see('WORDS:');
  second.type(F9);
  expect((await second.exited).exitCode).toBe(0);
  expect(await books.rows('sys.audit', { event: 'post' })).toMatchObject([
    { operator: 'PAT', terminal: 'ssh 127.0.0.1' },
  ]);
});

test('SY-5 behind sshd a command has its key’s rights, standard input and exit status, and a file goes each way', async (test) => {
  const { books, desk, ssh, scp } = await behindSshd(test);
  expect(await ssh('import gl.account -', { input: ACCOUNTS })).toMatchObject({ status: 0 });
  expect((await ssh(RENT.replace('debit=5', 'debit=6'))).status).toBe(1);
  expect((await ssh('run gl.journal --nonsense')).status).toBe(2);
  expect([(await ssh('verify')).status, (await ssh('verify', { as: 'BOSS' })).status]).toEqual([3, 0]);

  writeFileSync(join(desk, 'accounts.csv'), ACCOUNTS.replace('6991,Postage', '6992,Couriers'));
  expect(await scp('accounts.csv', '127.0.0.1:')).toMatchObject({ status: 0 });
  expect((await ssh('import gl.account accounts.csv')).stdout).toContain('1 record imported');
  expect(await books.export('gl.account')).toMatch(/6991,Postage.*6992,Couriers/s);
  await ssh('run gl.trial-balance --output trial.pdf');
  expect(await scp('127.0.0.1:trial.pdf', 'got.pdf')).toMatchObject({ status: 0 });
  expect(readFileSync(join(desk, 'got.pdf'), 'latin1')).toMatch(/^%PDF[\s\S]*%%EOF\s*$/);
});

test('behind sshd there is no shell, environment, forwarding, other books or operator, and no other key', async (test) => {
  const { books, desk, port, ssh } = await behindSshd(test);
  const mark = join(desk, 'mark');
  for (const command of ['', 'sh', `menu; touch ${mark}`, `describe $(touch ${mark})`]) {
    expect((await ssh(command, { input: `touch ${mark}\n` })).status, command).toBe(2);
  }
  const closed = ['init --name Mine', 'restore some.backup', `copy-to ${mark}`, 'serve --port 0', 'remote ADMIN'];
  for (const command of [`verify --db ${mark}`, 'verify --as ADMIN', ...closed]) {
    expect((await ssh(command, { as: 'BOSS' })).status, command).toBe(3);
  }
  const options = ['-o', `SetEnv=GREENBAR_OPERATOR=ADMIN GREENBAR_DB=${mark} NODE_OPTIONS=--version`];
  expect((await ssh(RENT, { options })).stdout).toContain('Entry 1 posted');
  expect(await books.rows('sys.audit', { event: 'post' })).toMatchObject([{ operator: 'PAT' }]);
  expect(existsSync(mark)).toBe(false);

  expect((await ssh('', { options: ['-W', `127.0.0.1:${port}`] })).stderr).toContain('forwarding failed');
  const listening = ['-oExitOnForwardFailure=yes', '-R', `0:127.0.0.1:${port}`];
  expect((await ssh('menu', { options: listening })).stderr).toContain('remote port forwarding failed');

  newKeyAt(desk, 'stranger');
  expect(await ssh('menu', { key: 'stranger' })).toMatchObject({ status: 255 });
  await books.run('sys.operator', { operator: 'PAT', active: false });
  expect((await ssh('menu')).status).toBe(3);
});

test('behind sshd neither a command nor SFTP reaches a file outside the exchange folder', async (test) => {
  const { desk, files, exchange, ssh, sftp } = await behindSshd(test);
  const others = join(files, 'exchange', 'BOSS');
  await ssh('menu --output boss.txt', { as: 'BOSS' });
  await ssh('menu --output pat.txt');
  symlinkSync(others, join(exchange, 'link'));
  for (const name of [`${others}/new`, '../BOSS/new', 'link/new']) {
    expect((await ssh(`menu --output ${name}`)).status, name).toBe(3);
  }
  for (const step of [
    `get ${others}/boss.txt got`,
    'get ../BOSS/boss.txt got',
    'get link/boss.txt got',
    'ln -s / made',
  ]) {
    expect((await sftp(step)).status, step).toBe(1);
  }
  expect((await sftp('cd ..\nls -1')).stdout).toMatch(/ls -1\npat\.txt\n$/);
  expect([existsSync(join(desk, 'got')), readdirSync(others)]).toEqual([false, ['boss.txt']]);
});
