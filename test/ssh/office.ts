import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, type TestContext } from 'vitest';
import { type Books, newBooks } from '../support/books.ts';
import { LAUNCHER } from '../support/command.ts';
import { needsCommand } from '../support/needs.ts';
import { scratchFolder } from '../support/places.ts';
import { clientsFor, newKeyAt } from './clients.ts';

export const PASSWORD = 'green bar paper';
export const RENT =
  "run gl.journal --description 'March rent' --line account=6100,debit=5 --line account=1000,credit=5";

export const eventually = (check: () => unknown) => expect.poll(check, { timeout: 30_000, interval: 50 });

/** Runs a server until the test ends, and waits for its log to say that it is `ready`. */
export async function startServer(command: string, words: string[], ready: string, env = process.env) {
  const server = spawn(command, words, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(server, 'exit').then(([status]) => status);
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  let log = '';
  server.stderr.on('data', (text) => {
    log += text;
  });
  await eventually(() => log).toContain(ready);
  return { server, exited, log: () => log };
}

/** `greenbar serve` on a free port of loopback, for as long as the test lasts, and OpenSSH clients that reach only it. */
export async function serveBooks(books: Books, desk: string, flags: string[] = []) {
  const files = join(desk, 'files');
  const env = { ...process.env, GREENBAR_FILES: files, XDG_STATE_HOME: desk };
  const words = [LAUNCHER, 'serve', '--db', books.location, '--port', '0', '--today', books.today, ...flags];
  const { server, exited, log } = await startServer(process.execPath, words, 'Listening', env);
  const port = /port (\d+)/.exec(log())?.[1] ?? '';

  return {
    server,
    exited,
    port,
    files,
    log,
    exchange: (operator = 'PAT') => join(files, 'exchange', operator),
    ...clientsFor(desk, port),
  };
}

/** Served books with PAT, who keeps the ledger and has a key. `desk` is the clients' folder. */
export async function openOffice(test: TestContext, flags: string[] = [], makeBooks = newBooks) {
  needsCommand(test, 'ssh');
  const books = await makeBooks();
  const desk = scratchFolder();
  writeFileSync(join(desk, 'askpass'), '#!/bin/sh\necho "$TYPED"\n', { mode: 0o700 });
  const newKey = (name: string, type?: string) => newKeyAt(desk, name, type);
  const hire = (operator: string, roles: string) =>
    books.run('sys.operator', { operator, name: operator, roles, ssh_key: newKey(operator) });
  const choosePassword = (as = 'PAT') => books.run('sys.profile', { password: PASSWORD }, { as });
  await hire('PAT', 'LEDGER');
  return { books, desk, hire, newKey, choosePassword, ...(await serveBooks(books, desk, flags)) };
}
