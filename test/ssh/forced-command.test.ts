import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newBooks } from '../support/books.ts';
import { greenbar, LAUNCHER } from '../support/command.ts';
import { needsCommand } from '../support/needs.ts';
import { RENT } from './office.ts';

// sshd starts a forced command with the client's own command in SSH_ORIGINAL_COMMAND, and these tests do the same.

test('a forced command fixes the operator and the books, whatever the client or its environment says', async () => {
  const books = await newBooks();
  await books.run('sys.operator', { operator: 'PAT', name: 'Pat', roles: 'LEDGER' });
  const env = {
    SSH_CLIENT: '127.0.0.1 50000 22',
    GREENBAR_OPERATOR: 'ADMIN',
    GREENBAR_DB: join(books.folder, 'no.db'),
  };
  const asked = async (command: string) =>
    (await greenbar(['remote', 'pat', '--db', books.location], { env: { ...env, SSH_ORIGINAL_COMMAND: command } }))
      .status;
  expect(await asked(RENT)).toBe(0);
  expect(await books.rows('sys.audit', { event: 'post' })).toMatchObject([
    { operator: 'PAT', terminal: 'ssh 127.0.0.1' },
  ]);
  for (const command of ['verify', 'verify --as ADMIN', 'init --name Mine', `menu --output ${books.folder}/menu`]) {
    expect(await asked(command), command).toBe(3);
  }
  await books.run('sys.operator', { operator: 'PAT', active: false });
  expect(await asked('menu')).toBe(3);
});

test('a forced command is the SFTP subsystem too, and a code with dots and slashes stays in its own folder', async (test) => {
  needsCommand(test, 'sftp');
  const books = await newBooks();
  await books.run('sys.operator', { operator: 'A/../../B', name: 'Odd', roles: 'LEDGER' });
  const forced = join(books.folder, 'forced');
  const command = `exec "${process.execPath}" "${LAUNCHER}" remote A/../../B --db "${books.location}"`;
  writeFileSync(forced, `#!/bin/sh\nSSH_ORIGINAL_COMMAND=/usr/lib/openssh/sftp-server ${command}\n`, { mode: 0o700 });
  const input = `put ${books.file('statement.csv', 'sent')} ../statement.csv`;
  execFileSync('sftp', ['-b', '-', '-D', forced], { input, env: { ...process.env, GREENBAR_FILES: books.folder } });
  expect(readFileSync(`${books.folder}/exchange/A%2F..%2F..%2FB/statement.csv`, 'utf8')).toBe('sent');
});
