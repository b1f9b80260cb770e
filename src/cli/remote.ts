import { closeSync, readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { split } from 'shlex';
import { exchangeFolder } from '../app/exchange.ts';
import { mustChangePassword } from '../books/system/passwords.ts';
import { logWhenFree } from '../dialog/log-when-free.ts';
import { AT_MENU, readingContext, type Session } from '../dsl/session.ts';
import { Refusal, refuse } from '../values/refusal.ts';
import { type CommonFlags, type Remote, tell, withSession } from './common.ts';
import { main } from './main.ts';
import { toStandardOutput } from './output.ts';

/** A command that is not named here is refused, so a new one is closed to remote operators until someone decides. */
const OPEN_TO_ALL = ['run', 'import', 'export', 'script', 'keys', 'menu', 'describe', 'verify', 'backup', 'completion'];
/** What sshd gives as the command when a client asks for its SFTP subsystem. */
const SFTP = /^(internal-sftp|\/\S*\/sftp-server)( |$)/;
/** How long a command waits for its sign-on to be logged before it goes ahead beside that. */
const LOG_FIRST_MS = 500;

/** node-pty leaves every earlier connection's terminal open in a new process. */
function closeOthersTerminals(): void {
  const folder = '/proc/self/fd';
  if (process.platform !== 'linux') return;
  for (const descriptor of readdirSync(folder)) {
    try {
      if (readlinkSync(`${folder}/${descriptor}`).endsWith('/ptmx')) closeSync(Number(descriptor));
    } catch {
      // The listing includes the descriptor that it was read by.
    }
  }
}

/** Lets a posting finish. Work that is still reading its input fails instead, so half a file is never taken as whole. */
function finishBeforeEnding(): void {
  const stop = (): void => {
    const message = 'The connection was closed before the input was complete. The rest was not done.';
    process.stdin.on('error', () => undefined).destroy(new Refusal({ code: 'stopped', message }));
  };
  process.on('SIGTERM', stop);
  // Node aborts if it goes on to a normal exit once its terminal is gone.
  if (!process.stdin.isTTY) process.on('SIGHUP', stop);
}

function wordsOf(command: string): string[] {
  try {
    return split(command);
  } catch {
    return refuse('usage', 'The command has a quote that is not closed.');
  }
}

async function transferFiles(session: Session): Promise<number> {
  const [{ serveSftp }, { remoteFolder }] = [
    await import('../server/sftp.ts'),
    await import('../server/remote-folder.ts'),
  ];
  const folder = remoteFolder(exchangeFolder(session.store, session.operator), () => readingContext(session, AT_MENU));
  await serveSftp(folder, process.stdin, toStandardOutput, tell);
  return 0;
}

/**
 * All that an operator who came in by SSH can do, whether Greenbar's own server or the system's sshd proved who they
 * are. What the client asked for is split into words, and never sees a shell.
 */
export async function remoteCommand(
  operator: string,
  flags: CommonFlags & { idleMinutes: number; byPassword?: boolean },
): Promise<number> {
  closeOthersTerminals();
  process.umask(0o077);
  const command = process.env.SSH_ORIGINAL_COMMAND?.trim() ?? '';
  const logged: Promise<unknown>[] = [];
  const remote: Remote = {
    operator: operator.normalize().toUpperCase(),
    db: flags.db,
    address: process.env.SSH_CLIENT?.split(' ')[0] ?? 'unknown',
    byPassword: flags.byPassword ?? false,
    idleMinutes: flags.idleMinutes,
    async admit(name, words) {
      finishBeforeEnding();
      await log('sign-on');
      if (name !== 'sftp' && !OPEN_TO_ALL.includes(name)) await remote.deny(`${name} cannot be run over SSH.`);
      const changesIt = name === 'run' && ['sys.profile', '9.3.3'].includes(words[1] ?? '');
      if (remote.byPassword && !changesIt && (await inSession(hasOldPassword))) {
        await remote.deny('Your password was reset. Sign on at the screen and choose a new one first.');
      }
    },
    async deny(message) {
      await log('refusal', message);
      return refuse('not-permitted', message);
    },
  };
  const inSession = <T>(work: (session: Session) => Promise<T>): Promise<T> =>
    withSession({ db: remote.db, as: remote.operator, remote }, work);
  const hasOldPassword = async (session: Session) => mustChangePassword(await readingContext(session, AT_MENU));
  async function log(event: 'sign-on' | 'refusal', detail?: string): Promise<void> {
    const written = inSession((session) => logWhenFree(session, event, { detail }).catch(session.logFault));
    logged.push(written.catch(() => undefined));
    await Promise.race([written, sleep(LOG_FIRST_MS, undefined, { ref: false })]);
  }

  try {
    if (/^scp -/.test(command)) refuse('usage', 'Files travel by SFTP. Use sftp, or scp with -s and without -O.');
    if (!SFTP.test(command)) return await main(wordsOf(command), remote);
    await remote.admit('sftp', []);
    return await inSession(transferFiles);
  } finally {
    await Promise.all(logged);
  }
}
