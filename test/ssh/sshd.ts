import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, type TestContext } from 'vitest';
import { PAGES } from '../docs/pages.ts';
import { newBooks } from '../support/books.ts';
import { LAUNCHER } from '../support/command.ts';
import { needsCommand, needsSshd } from '../support/needs.ts';
import { scratchFolder } from '../support/places.ts';
import { clientsFor, newKeyAt } from './clients.ts';
import { startServer } from './office.ts';

/** The manual's block that starts so, with this test's own names and places in it. */
function fromManual(start: string, places: Record<string, string>) {
  const blocks = PAGES.find(({ path }) => path === 'docs/administration.md')?.blocks ?? [];
  let text = blocks.find((block) => block.text.startsWith(start))?.text ?? '';
  for (const [theirs, ours] of Object.entries(places)) {
    expect(text).toContain(theirs);
    text = text.replace(theirs, ours);
  }
  return text;
}

async function freePort() {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const { port } = holder.address() as AddressInfo;
  await once(holder.close(), 'close');
  return String(port);
}

/** Books behind an sshd of the test's own on loopback, set up as the manual says. PAT keeps the ledger; BOSS may do anything. */
export async function behindSshd(test: TestContext) {
  needsCommand(test, 'ssh');
  const sshd = needsSshd(test);
  const books = await newBooks();
  const [desk, host, port, account] = [scratchFolder(), scratchFolder(), await freePort(), userInfo().username];
  const [files, keys, config] = ['files', 'keys', 'config'].map((name) => join(host, name));

  for (const [operator, roles] of Object.entries({ PAT: 'LEDGER', BOSS: 'ADMIN' })) {
    await books.run('sys.operator', { operator, name: operator, roles });
    const line = fromManual('restrict', {
      '/var/lib/greenbar/files': files,
      '/usr/local/bin/greenbar': LAUNCHER,
      'remote PAT': `remote ${operator}`,
      '/var/lib/greenbar/books.db': `'${books.location}'`,
      'ssh-ed25519 AAAA... pat': newKeyAt(desk, operator),
    });
    writeFileSync(keys, line, { flag: 'a' });
  }
  newKeyAt(host, 'host-key');
  const settings = [
    ...[`ListenAddress 127.0.0.1:${port}`, `HostKey ${join(host, 'host-key')}`, 'PidFile none'],
    // The keys are under a folder that anyone may write, and the account is whoever runs the tests.
    ...['StrictModes no', `AllowUsers ${account}`, 'PermitRootLogin forced-commands-only'],
    `SetEnv HOME=${host} PATH=${dirname(process.execPath)}:/usr/bin:/bin GREENBAR_TODAY=${books.today}`,
    // As Debian ships it.
    ...['AcceptEnv LANG LC_*', 'Subsystem sftp /usr/lib/openssh/sftp-server'],
    fromManual('Match User', { 'User greenbar': `User ${account}`, '/etc/ssh/greenbar_keys': keys }),
  ];
  writeFileSync(config, settings.join('\n'));

  await startServer(sshd, ['-D', '-e', '-f', config], 'Server listening');
  return { books, desk, port, files, exchange: join(files, 'exchange', 'PAT'), ...clientsFor(desk, port, account) };
}
