import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { behindItsBack, installLp } from '../books/system/support.ts';
import { eventually, openOffice, RENT } from './office.ts';

const ACCOUNTS = 'account,name,type\n6991,Postage,expense\n';

test('SY-5 a command has the operator’s rights, standard input and exit status', async (test) => {
  const { books, ssh } = await openOffice(test);
  expect((await ssh('import gl.account -', { input: ACCOUNTS })).status).toBe(0);
  expect((await ssh('export gl.account')).stdout).toContain('6991,Postage');
  expect((await ssh(RENT.replace('debit=5', 'debit=6'))).status).toBe(1);
  expect((await ssh('run gl.journal --nonsense')).status).toBe(2);
  expect((await ssh('run sys.operator --operator PAT --roles ADMIN')).status).toBe(3);
  expect((await ssh(`${RENT} --as pat`)).status).toBe(0);
  expect(await books.rows('gl.entry')).toMatchObject([{ description: 'March rent' }]);
});

test('large input and output pass whole', async (test) => {
  const { ssh } = await openOffice(test);
  const step = { program: 'gl.account', input: { account: '1000', [`x${'y'.repeat(3_000_000)}`]: 1 } };
  const { stdout } = await ssh('script -', { input: `${JSON.stringify(step)}\n` });
  expect(JSON.parse(stdout).errors[0].field).toHaveLength(3_000_001);
});

test('a connection cut during an import from standard input imports nothing', async (test) => {
  const { books, begin, server, exited } = await openOffice(test);
  const { child } = begin('import gl.account -');
  child.stdin?.write(ACCOUNTS);
  await eventually(() => books.rows('sys.audit', { event: 'sign-on' })).toHaveLength(1);
  child.kill('SIGKILL');
  const children = () => readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, 'utf8');
  await eventually(children).toBe('');
  server.kill();
  await exited;
  expect(await books.export('gl.account')).not.toContain('Postage');
});

test('a file goes each way: in by scp to an import, and a PDF out', async (test) => {
  const { desk, ssh, scp, sftp, exchange } = await openOffice(test);
  writeFileSync(join(desk, 'accounts.csv'), ACCOUNTS);
  expect(await scp('accounts.csv', '127.0.0.1:')).toMatchObject({ status: 0 });
  expect((await ssh('import gl.account accounts.csv')).stdout).toContain('1 record imported');
  await ssh('run gl.trial-balance --output trial.pdf');
  expect(await scp('127.0.0.1:trial.pdf', 'got.pdf')).toMatchObject({ status: 0 });
  expect(readFileSync(join(desk, 'got.pdf'), 'latin1')).toMatch(/^%PDF[\s\S]*%%EOF\s*$/);

  const large = randomBytes(5_000_000);
  writeFileSync(join(desk, 'large'), large);
  const steps = [
    'mkdir in',
    'put -p large in/a',
    'rename in/a in/b',
    'get in/b back',
    'ls -l in',
    'rm in/b',
    'rmdir in',
  ];
  expect(await sftp(steps.join('\n'))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/5000000 .* (in\/)?b\n/),
  });
  expect(readFileSync(join(desk, 'back')).equals(large)).toBe(true);
  expect(readdirSync(exchange())).toEqual(['accounts.csv', 'trial.pdf']);
});

test('there is no shell, and no environment', async (test) => {
  const { books, desk, ssh } = await openOffice(test);
  const mark = join(desk, 'mark');
  for (const command of [
    '',
    'sh',
    `/usr/bin/touch ${mark}`,
    `menu; touch ${mark}`,
    `describe $(touch ${mark})`,
    "run '",
  ]) {
    expect((await ssh(command, { input: `touch ${mark}\n` })).status, command).toBe(2);
  }
  expect(existsSync(mark)).toBe(false);
  expect((await ssh('other', { options: ['-s'] })).stderr).toContain('subsystem request failed');
  const options = ['-o', `SetEnv=GREENBAR_OPERATOR=ADMIN GREENBAR_DB=${mark} NODE_OPTIONS=--version`];
  expect((await ssh(RENT, { options })).stdout).toContain('Entry 1 posted');
  expect(await books.rows('sys.audit', { event: 'post' })).toMatchObject([{ operator: 'PAT' }]);
});

test('nothing is forwarded', async (test) => {
  const { desk, ssh, port } = await openOffice(test);
  expect((await ssh('', { options: ['-W', `127.0.0.1:${port}`] })).stderr).toContain('forwarding failed');
  for (const listener of ['0', join(desk, 'socket')]) {
    const options = ['-oExitOnForwardFailure=yes', '-R', `${listener}:127.0.0.1:${port}`];
    expect((await ssh('menu', { options })).stderr).toContain('remote port forwarding failed');
  }
});

test('even an administrator has no choice of books or operator, and no init, restore, copy-to or serve', async (test) => {
  const { books, desk, ssh, hire } = await openOffice(test);
  await hire('BOSS', 'ADMIN');
  const other = join(desk, 'other.db');
  const commands = [
    `verify --db ${other}`,
    `--db=${other} verify`,
    'verify --as ADMIN',
    '--as ADMIN verify',
    'init --name Mine',
    'demo --no-screen',
    'restore some.backup',
    `copy-to ${other}`,
    '--co 01 serve --port 0',
    'remote ADMIN',
  ];
  for (const command of commands) expect((await ssh(command, { as: 'BOSS' })).status, command).toBe(3);
  expect(existsSync(other)).toBe(false);
  expect(await books.rows('sys.audit', { event: 'refusal', operator: 'BOSS' })).toHaveLength(commands.length);
});

test('commands reach no file outside the exchange folder, by name or by link', async (test) => {
  const { books, desk, ssh, screen, exchange } = await openOffice(test);
  const outside = join(desk, 'outside');
  mkdirSync(outside);
  writeFileSync(join(outside, 'accounts.csv'), ACCOUNTS);
  await ssh('run gl.trial-balance --spool --output trial.txt');
  symlinkSync(outside, join(exchange(), 'folder'));
  symlinkSync(join(outside, 'accounts.csv'), join(exchange(), 'file.csv'));
  symlinkSync(join(outside, 'new'), join(exchange(), 'dangling'));
  for (const command of [
    `import gl.account ${outside}/accounts.csv`,
    'import gl.account ../../../outside/accounts.csv',
    'import gl.account file.csv',
    'run gl.account --input folder/accounts.csv',
    'script file.csv',
    'keys --file file.csv',
    'export gl.account --output folder/new',
    'export gl.account --output dangling',
    'export gl.account --output ../PAT2',
    `menu --output ${outside}/new`,
    `import gl.account --template --output ${outside}/new`,
    'run sys.export --entry 1 --file folder/new',
  ]) {
    expect((await ssh(command)).status, command).toBe(3);
  }
  expect((await screen(`6.1.1 --record ${outside}/new`).exited).exitCode).toBe(3);
  expect(readdirSync(outside)).toEqual(['accounts.csv']);
  expect(await books.export('gl.account')).not.toContain('Postage');
});

test('SFTP reaches the operator’s own folder alone, and makes and follows no link', async (test) => {
  const { files, desk, ssh, sftp, hire, exchange } = await openOffice(test);
  await hire('LEE', 'LEDGER');
  await ssh('menu --output lee.txt', { as: 'LEE' });
  await ssh('menu --output pat.txt');
  symlinkSync(exchange('LEE'), join(exchange(), 'link'));
  for (const step of [
    `get ${join(files, 'host-key')} got`,
    'get ../LEE/lee.txt got',
    'get ../../host-key got',
    'get link/lee.txt got',
    'put askpass link/new',
    'rename pat.txt link/new',
    'rm link/lee.txt',
    'ln -s /LEE made',
    'ln pat.txt made',
  ]) {
    expect((await sftp(step)).status, step).toBe(1);
  }
  expect((await sftp('cd ..\nls -1')).stdout).toMatch(/ls -1\npat\.txt\n$/);
  expect(existsSync(join(desk, 'got'))).toBe(false);
  expect([readdirSync(exchange('LEE')), readdirSync(exchange())]).toEqual([['lee.txt'], ['link', 'pat.txt']]);
});

test('a printer’s queue is one argument to lp, and is never read by a shell', async (test) => {
  const lp = installLp();
  const { books, desk, ssh, hire } = await openOffice(test);
  await hire('BOSS', 'ADMIN');
  const [boss, mark] = [{ as: 'BOSS' }, join(desk, 'mark')];
  const queue = `dock; touch ${mark}`;
  const add = (name: string) => ssh(`run sys.printer --printer DOCK --name Dock --queue='${name}'`, boss);
  expect([(await add(queue)).status, (await add('-h')).status, (await add('dock')).status]).toEqual([1, 1, 0]);
  await ssh('run gl.trial-balance --spool', boss);

  await behindItsBack(books, `update sys_printer set queue = '${queue}'`);
  books.damaged();
  expect(await ssh('run sys.print --entry 1 --printer DOCK', boss)).toMatchObject({ status: 0 });
  expect(lp.calls()).toEqual([expect.stringContaining(`-d ${queue} -n 1`)]);
  expect(existsSync(mark)).toBe(false);
});
