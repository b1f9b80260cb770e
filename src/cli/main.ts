import { CommanderError } from 'commander';
import { Refusal } from '../values/refusal.ts';
import { commandLine, opensMenu } from './commands.ts';
import { type Remote, tell } from './common.ts';
import { confine } from './confine.ts';
import { problemsFrom, problemText, statusOf } from './failure.ts';

const wantsJson = (argv: readonly string[]): boolean =>
  argv.some((word, index) => word === '--format=json' || (word === '--format' && argv[index + 1] === 'json'));

async function failWith(error: unknown, argv: readonly string[]): Promise<number> {
  if (error instanceof (await import('./output.ts')).PipeClosed) return 0;
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const usage =
    error instanceof CommanderError && new Refusal({ code: 'usage', message: error.message.replace(/^error: /, '') });
  const errors = problemsFrom(usage || error);
  if (wantsJson(argv)) process.stdout.write(`${JSON.stringify({ ok: false, errors })}\n`);
  else for (const problem of errors) tell(`greenbar: ${problemText(problem)}`);
  if (argv.includes('--debug')) console.error(error);
  return statusOf(errors);
}

/** Runs a command line and gives its exit status. */
export async function main(argv: readonly string[], remote?: Remote): Promise<number> {
  // A failed write is reported to whoever made it.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  let status = 0;
  try {
    const done = (given: number): void => {
      status = given;
    };
    const command = await commandLine(argv, done, opensMenu(argv));
    if (remote) confine(command, argv, remote);
    await command.parseAsync(argv, { from: 'user' });
    return status;
  } catch (error) {
    return failWith(error, argv);
  }
}

/** What the launcher runs in the second thread of a long import. */
export async function serveThread(): Promise<void> {
  const [{ sqlite }, { serveWire }] = [await import('../store/sqlite.ts'), await import('../store/sqlite-thread.ts')];
  serveWire((path) => sqlite(path).connect('write'));
}
