import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { spawnInTerminal } from '../support/pty.ts';

export interface ClientOptions {
  as?: string;
  /** Signs on with this instead of a key. */
  password?: string;
  /** Whose key to offer. */
  key?: string;
  /** More options for the client. */
  options?: string[];
  input?: string;
}

/** Makes a key in the clients' folder, and gives its public half. */
export function newKeyAt(desk: string, name: string, type = 'ed25519') {
  execFileSync('ssh-keygen', ['-q', '-t', type, '-N', '', '-C', name, '-f', join(desk, name)]);
  return readFileSync(join(desk, `${name}.pub`), 'utf8').trim();
}

/** OpenSSH clients that reach only this port of loopback. They sign on as the operator, unless all share one `account`. */
export function clientsFor(desk: string, port: string, account?: string) {
  const settings = ({ as = 'PAT', password, key = as, options = [] }: ClientOptions) => [
    ...['-F', '/dev/null', ...options],
    ...[
      `Port=${port}`,
      `User=${account ?? as.toLowerCase()}`,
      `UserKnownHostsFile=${join(desk, 'known_hosts')}`,
      'StrictHostKeyChecking=accept-new',
      'LogLevel=ERROR',
      'IdentityAgent=none',
      'IdentitiesOnly=yes',
      `IdentityFile=${join(desk, key)}`,
      'NumberOfPasswordPrompts=1',
      `PreferredAuthentications=${password === undefined ? 'publickey' : 'password'}`,
    ].map((setting) => `-o${setting}`),
  ];
  const clientEnv = ({ password }: ClientOptions) => ({
    SSH_ASKPASS: join(desk, 'askpass'),
    SSH_ASKPASS_REQUIRE: 'force',
    TYPED: password,
  });
  function start(program: string, args: string[], options: ClientOptions = {}) {
    let done: (answer: { status: number | null; stdout: string; stderr: string }) => void;
    const answer = new Promise<Parameters<typeof done>[0]>((resolve) => {
      done = resolve;
    });
    const how = { cwd: desk, env: { ...process.env, ...clientEnv(options) }, maxBuffer: 2 ** 26 };
    const child = execFile(program, [...settings(options), ...args], how, (_, stdout, stderr) =>
      done({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin?.on('error', () => undefined);
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, answer };
  }
  function client(program: string, args: string[], options: ClientOptions = {}) {
    const { child, answer } = start(program, args, options);
    child.stdin?.end(options.input);
    return answer;
  }

  return {
    ssh: (command: string, options?: ClientOptions) => client('ssh', ['--', '127.0.0.1', command], options),
    /** A command whose input is left open. */
    begin: (command: string, options?: ClientOptions) => start('ssh', ['127.0.0.1', command], options),
    scp: (from: string, to: string, options?: ClientOptions) => client('scp', ['-s', from, to], options),
    sftp: (input: string) => client('sftp', ['-b', '-', '127.0.0.1'], { input }),
    screen: (path = '', options: ClientOptions = {}) =>
      spawnInTerminal('ssh', [...settings(options), '-t', '127.0.0.1', ...(path ? [path] : [])], {
        env: clientEnv(options),
      }),
  };
}
