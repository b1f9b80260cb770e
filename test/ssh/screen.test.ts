import { readdirSync, readlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { signedOn } from '../../src/store/leases.ts';
import { payablesBooks } from '../books/payables/support.ts';
import { ENTRY, F1, F2, F8, F9, F12 } from '../terminal/home.ts';
import { eventually, openOffice, PASSWORD, serveBooks } from './office.ts';

test('function keys work, and the screen follows the size of the window', async (test) => {
  const { books, screen } = await openOffice(test);
  const { see, type, resize, until, exited, ...terminal } = screen();
  expect(await see('MAIN MENU')).toMatch(/PAT +07\/13\/26\n ─/);
  type(F1);
  await see('Goes straight to that path');
  type(`${F8}6.1.1\r${ENTRY}${F12}`);
  await see('POP-UP');
  type(`${F8}${F2}`);
  await see('Entry 1 posted');
  resize(132, 40);
  await until(() => terminal.screen().split('\n')[39]?.includes('F1 Help') ?? false);
  expect(terminal.screen().split('\n')[0]?.length).toBeGreaterThan(120);
  type(`${F8}${F9}`);
  expect((await exited).exitCode).toBe(0);
  expect(await books.balances()).toEqual({ 1000: '-100.00', 6100: '100.00' });
});

test('SY-17 an entry cut off with its connection is offered at the next sign-on, and posts once', async (test) => {
  const { books, screen } = await openOffice(test);
  const first = screen('6.1.1');
  await first.see('DATE:');
  first.type('\r\rRent\r6100\r100\r\r1000\r');
  await first.see(/L2 1000 +Cash[\s\S]*DEBIT:/);
  first.kill('SIGKILL');
  await eventually(() => books.rows('sys.who')).toEqual([]);
  const second = screen();
  await second.see('CARRY ON WITH IT?');
  second.type('Y\r=\r\r\r0\r');
  await second.see('Entry 1 posted');
  expect(await books.rows('gl.entry')).toMatchObject([{ description: 'Rent', total: '100.00' }]);
});

test('SY-17 locks, who is signed on and a forced sign-off hold across connections and servers', async (test) => {
  const { books, desk, screen, hire } = await openOffice(test);
  await hire('BOSS', 'ADMIN');
  const other = await serveBooks(books, desk);
  const pat = screen('gl.account');
  await pat.see('ACCOUNT:');
  pat.type('6100\r');
  await pat.see('0 TO ACCEPT');
  const boss = { as: 'BOSS' };
  const rename = 'run gl.account --account 6100 --name Lease';
  expect(await other.ssh(rename, boss)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('PAT is changing'),
  });
  const { rows } = JSON.parse((await other.ssh('run sys.who --format json', boss)).stdout);
  expect(rows).toMatchObject([{ operator: 'PAT', terminal: 'ssh 127.0.0.1', locks: 'account 6100' }]);
  await other.ssh(`run sys.sign-off --session ${rows[0].id}`, boss);
  await pat.see('BOSS signed you off');
  expect((await other.ssh(rename, boss)).status).toBe(0);
});

test('SY-8 a supervisor passes an override at a remote clerk’s screen', async (test) => {
  const { books, screen, hire, choosePassword } = await openOffice(test, [], payablesBooks);
  await hire('CLERK', 'PAYABLES');
  await hire('BOSS', 'ADMIN');
  await choosePassword('BOSS');
  await books.bankDetails('A', 'A1');
  await books.bill('A1', 100);
  const proposal = await books.propose();
  await books.run('ap.proposal', { proposal, action: 'approve' });
  await books.run('ap.send', { proposal });
  const { see, type } = screen('ap.proposal', { as: 'CLERK' });
  await see('PROPOSAL:');
  type(`${proposal}\r5\rrecall\r`);
  await see('REASON:');
  type('Withdrawn\r0\r');
  await see('OPERATOR WHO HOLDS IT:');
  type(`boss\r${PASSWORD}\r`);
  await see('GO AHEAD?');
  type('Y\r');
  await eventually(() => books.rows('sys.audit', { event: 'override' })).toMatchObject([
    { operator: 'CLERK', terminal: 'ssh 127.0.0.1', detail: expect.stringMatching(/^RECALL by BOSS.*Withdrawn$/) },
  ]);
});

test('no connection’s process holds another’s terminal', async (test) => {
  const { books, screen } = await openOffice(test);
  await screen().see('MAIN MENU');
  await screen().see('MAIN MENU');
  await eventually(() => signedOn(books.store, new Date())).toHaveLength(2);
  for (const { pid } of await signedOn(books.store, new Date())) {
    const held = readdirSync(`/proc/${pid}/fd`).map((descriptor) => readlinkSync(`/proc/${pid}/fd/${descriptor}`));
    expect(held.filter((path) => path.endsWith('ptmx'))).toEqual([]);
  }
});

test('SIGTERM lets postings finish, keeps unfinished entries, and takes no half of an import', async (test) => {
  const { books, desk, screen, begin, server, exited, log } = await openOffice(test);
  const [posting, typing] = [screen('6.1.1'), screen('6.1.1')];
  const importing = begin('import gl.account -');
  importing.child.stdin?.write('account,name,type\n6991,Half,expense\n');
  const script = begin('script -');
  await typing.see('DATE:');
  typing.type('\r\rUnfinished\r6100\r');
  await typing.see('DEBIT:');
  await posting.see('DATE:');
  await eventually(() => books.rows('sys.audit', { event: 'sign-on' })).toHaveLength(4);
  await books.store.write(['01'], async () => {
    const lines = [
      { account: '6200', debit: '7' },
      { account: '1000', credit: '7' },
    ];
    script.child.stdin?.write(`${JSON.stringify({ program: 'gl.journal', input: { description: 'Gas', lines } })}\n`);
    posting.type(`${ENTRY}0\r`);
    await posting.see('Waiting for another posting');
    server.kill('SIGTERM');
    await eventually(log).toContain('Stopping');
    await eventually(() => importing.child.exitCode).toBe(1);
  });
  await typing.see('The server is stopping');
  expect((await script.answer).stdout).toContain('"ok":true');
  expect(await exited).toBe(0);
  expect(await books.balances()).toEqual({ 1000: '-107.00', 6100: '100.00', 6200: '7.00' });
  expect(await books.export('gl.account')).not.toContain('Half');

  const again = (await serveBooks(books, desk)).screen();
  await again.see('CARRY ON WITH IT?');
  again.type('Y\r');
  await again.see('Unfinished');
});
