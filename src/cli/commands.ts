import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { catalog } from '../app/catalog.ts';
import { limits } from '../values/limits.ts';
import { refuse } from '../values/refusal.ts';
import { didYouMean } from '../values/text.ts';
import { collect, flagsOf, takesValue, withCommonFlags } from './common.ts';

type Action = (command: Command, ...words: string[]) => Promise<number>;

const recordOptions = (command: Command): Command =>
  command
    .addOption(new Option('--only-add', 'refuse a record that is already on file').conflicts('onlyChange'))
    .option('--only-change', 'refuse a record that is not on file')
    .option('--blank-clears', 'a blank value clears the field, rather than leaving it as it is');

const wholeIn =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

const idleOption = (): Option =>
  new Option('--idle-minutes <minutes>', 'sign off after this long with nothing typed or sent')
    .default(limits.idleMinutes)
    .argParser((text) => {
      if (Number(text) > 0 && Number(text) <= 10_000) return Number(text);
      throw new InvalidArgumentError('Give a number above 0, up to 10000.');
    });

/** The first two words that are not flags or their values: the command and what it acts on. */
function leadingWords(argv: readonly string[]): string[] {
  const valued = (flag = ''): boolean => takesValue(flag) || ['--line', '--input', '--add-note'].includes(flag);
  return argv.filter((word, index) => !word.startsWith('-') && !valued(argv[index - 1])).slice(0, 2);
}

/** Whether it can only open the main menu, for which no command need be declared. */
export const opensMenu = (argv: readonly string[]): boolean =>
  argv.every((word, index) => /^--(db|as|co)$/.test(index % 2 === 0 ? word : (argv[index - 1] ?? '')));

/** The command line. Each command's code is loaded only when it is run. `done` takes its exit status. */
export async function commandLine(
  argv: readonly string[],
  done: (status: number) => void,
  menuOnly = false,
): Promise<Command> {
  const top = new Command('greenbar').exitOverride().enablePositionalOptions().showSuggestionAfterError();
  top.configureOutput({ outputError: () => undefined });
  const acting = (command: Command, action: Action): Command =>
    withCommonFlags(command).action(async () => done(await action(command, ...command.processedArgs)));
  const add = (usage: string, description: string, action: Action): Command =>
    acting(top.command(usage).description(description), action);

  top
    .description('Accounting and distribution for a wholesaler. With no command, opens the green screen.')
    .version(version);
  top
    .argument('[path]', 'a menu path or program id to start at')
    .option('--record <file>', 'write the keys typed to a macro');
  acting(top, async (command, path) => {
    // A bare word is neither a path nor an id, so it was meant as a command.
    const names = top.commands.map((known) => known.name());
    if (/^[a-z-]+$/.test(path ?? '')) refuse('usage', `There is no command ${path}.${didYouMean(path ?? '', names)}`);
    return (await import('./screen.ts')).screenCommand(path, flagsOf(command));
  });
  if (menuOnly) return top;

  add('demo [path]', 'open the green screen on a sample company', async (command, path) => {
    if (flagsOf(command).dryRun) refuse('usage', 'demo has no dry run.');
    // The sample must never land in the real books that the environment names.
    const db = [command, top].find((given) => given.getOptionValueSource('db') === 'cli')?.getOptionValue('db');
    return (await import('./screen.ts')).demoCommand(path, { ...flagsOf<object>(command), db });
  })
    .option('--no-screen', 'only make it')
    .option('--record <file>', 'write the keys typed to a macro');

  add('init', 'create the books, company 01 and operator ADMIN', async (command) =>
    (await import('./init.ts')).initCommand(flagsOf(command)),
  )
    .requiredOption('--name <name>', "the company's name")
    .option('--start <date>', 'the first day of the first fiscal year (default: January 1)')
    .option('--currency <code>', 'the currency of the books', 'USD')
    .addOption(
      new Option('--chart <chart>', 'the chart of accounts').choices(['standard', 'none']).default('standard'),
    );

  const run = add('run <path>', 'run one program; add --help for its fields', async (command, path = '') =>
    (await import('./run.ts')).runCommand(command, await catalog.choose(path)),
  );
  recordOptions(run)
    .option('--line <a=1,b=2>', 'one line of a document; repeat it for each', collect)
    .option('--input <file>', 'the fields as one JSON object; - is standard input')
    .option('--delete', 'delete the record named')
    .option('--add-note <text>', 'add a note to the record named');
  const [word, target] = leadingWords(argv);
  if (word === 'run' && target) (await import('./field-flags.ts')).addFieldFlags(run, await catalog.choose(target));

  const importing = add(
    'import <path> [file]',
    'load many records or documents, all or none',
    async (command, path = '', file) => (await import('./import.ts')).importCommand(path, file, flagsOf(command)),
  );
  recordOptions(importing)
    .addOption(new Option('--date-order <order>', 'whether 03/04 is month first or day first').choices(['mdy', 'dmy']))
    .addOption(new Option('--decimal-mark <mark>', 'whether 1,234 has decimals').choices(['.', ',']))
    .option('--encoding <name>', 'the encoding, if not Unicode or Windows-1252')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--template', 'write a blank file with the columns, and load nothing')
    .option('--ignore-unknown', 'skip columns that are no field');

  add('export <path>', 'write a master file, or "journal" for every posted entry', async (command, path = '') =>
    (await import('./export.ts')).exportCommand(path, flagsOf(command)),
  );
  add('script <file>', 'run JSON Lines of {"program", "input"}, answering each', async (command, file = '') =>
    (await import('./script.ts')).scriptCommand(file, flagsOf(command)),
  ).option('--stop', 'stop at the first refusal');
  add('keys [path] [keys]', 'type keys into the screen and print the last one', async (command, ...words) =>
    (await import('./keys.ts')).keysCommand(words, flagsOf(command)),
  ).option('--file <file>', 'play a recorded macro');
  add('menu', 'list every program', async (command) => (await import('./describe.ts')).menuCommand(flagsOf(command)));
  add('describe <path>', "list a program's fields", async (command, path = '') =>
    (await import('./describe.ts')).describeCommand(path, flagsOf(command)),
  );
  add('verify', 'check that the books tie out; exits 1 on any difference', async (command) =>
    (await import('./run.ts')).runCommand(command, await catalog.choose('sys.check')),
  ).option('--heads <heads>', 'chain heads from an earlier check, which the books must still hold');
  add('backup <file>', 'write a checked copy of all the books, while people work', async (command, file = '') =>
    (await import('./backup.ts')).backupCommand(file, flagsOf(command)),
  ).option('--label <text>', 'a few words to know it by');
  add('restore <file>', 'replace the books with a backup, after backing them up', async (command, file = '') =>
    (await import('./backup.ts')).restoreCommand(file, flagsOf(command)),
  );
  add('copy-to <url>', 'copy everything to a new SQLite file or PostgreSQL database', async (command, url = '') =>
    (await import('./backup.ts')).copyCommand(url, flagsOf(command)),
  );
  add('serve', 'serve the screen, commands and files over SSH', async (command) =>
    (await import('./serve.ts')).serveCommand(flagsOf(command)),
  )
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <port>', 'the port; 0 takes any that is free', wholeIn(0, 65_535), 2222)
    .option('--max-connections <count>', 'turn away any more', wholeIn(1, 10_000), limits.connections)
    .addOption(idleOption());
  add('remote <operator>', "the forced command of an operator's key in the system's sshd", async (command, code = '') =>
    (await import('./remote.ts')).remoteCommand(code, flagsOf(command)),
  )
    .addOption(idleOption())
    .addOption(new Option('--by-password').hideHelp());
  top
    .command('completion <shell>')
    .description('print the bash or zsh script that completes commands, ids and fields')
    .action(
      async (shell: string) => void process.stdout.write((await import('./completion.ts')).completionScript(shell)),
    );
  top.command('complete [words...]', { hidden: true }).action(async (words: string[]) => {
    process.stdout.write(`${(await (await import('./completion.ts')).wordsAfter(top, words)).join('\n')}\n`);
  });
  return top;
}
