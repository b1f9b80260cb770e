import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { TestContext } from 'vitest';
import { onPostgres } from './places.ts';

function need(test: TestContext, present: boolean, what: string) {
  if (present) return;
  if (process.env.CI) throw new Error(`${what} is missing, and CI may not skip`);
  test.skip(`needs ${what}`);
}

/** Skips the test, except under CI, unless a system command is installed. */
export function needsCommand(test: TestContext, command: string) {
  need(test, spawnSync('sh', ['-c', 'command -v "$1"', 'sh', command]).status === 0, `the ${command} command`);
}

/** The path of OpenSSH's server, which is seldom on a user's PATH. Run by root, it insists on a folder that its service makes. */
export function needsSshd(test: TestContext) {
  const path = '/usr/sbin/sshd';
  need(test, existsSync(path), `OpenSSH's server at ${path}`);
  need(test, process.getuid?.() !== 0 || existsSync('/run/sshd'), 'the folder /run/sshd, when run by root');
  return path;
}

/** sshd gives a new terminal to the tty group, which only root can do where it is not so already, as in some containers. */
export function needsSshdTerminal(test: TestContext) {
  const possible = process.getuid?.() === 0 || /^devpts .*gid=/m.test(readFileSync('/proc/mounts', 'utf8'));
  need(test, possible, 'root, or /dev/pts mounted with the tty group');
}

/** The path of public sample data kept beside the checkout. Skips the test, except under CI, if it is absent. */
export function needsSample(test: TestContext, name: string) {
  const path = fileURLToPath(new URL(`../../../shared/samples/${name}`, import.meta.url));
  need(test, existsSync(path), `the public sample ${name}`);
  return path;
}

/** The URL of a PostgreSQL server in which tests may create schemas. */
export function needsPostgres(test: TestContext) {
  const url = process.env.GREENBAR_TEST_POSTGRES ?? '';
  need(test, url !== '', 'a PostgreSQL server named by GREENBAR_TEST_POSTGRES');
  return url;
}

/** Leaves a test out of the run on PostgreSQL. `why` shows that it is about SQLite itself, or opens no books. */
export function sqliteOnly(test: TestContext, why: string) {
  test.skip(onPostgres, `not on PostgreSQL: ${why}`);
}
