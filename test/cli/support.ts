import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CommandOptions, greenbar } from '../support/command.ts';
import { onPostgres, scratchFolder, scratchSchema } from '../support/places.ts';
import { copyOfBooks, TODAY } from '../support/templates.ts';

export const CAPITAL = [
  '--description',
  'Capital',
  '--line',
  'account=1000,debit=10',
  '--line',
  'account=3000,credit=10',
];

/** The built command in a folder of its own, on the books at `location` or at the default place. */
export function newShell(location?: string) {
  const folder = scratchFolder();
  const env = { XDG_DATA_HOME: folder, XDG_STATE_HOME: folder, GREENBAR_TODAY: TODAY, GREENBAR_DB: location };
  /** The words of `line`, then any that hold spaces. */
  const run = (line: string, more: string[] = [], options: CommandOptions = {}) =>
    greenbar([...line.split(' '), ...more], { cwd: folder, ...options, env: { ...env, ...options.env } });
  async function json(line: string, more: string[] = [], options?: CommandOptions) {
    const { status, stdout } = await run(`${line} --format json`, more, options);
    return { status, ...JSON.parse(stdout) };
  }
  const file = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
  const posted = async () => (await json('run gl.trial-balance')).totals.debits;
  return { folder, env, db: location ?? join(folder, 'greenbar', 'greenbar.db'), run, json, file, posted };
}

/** With a place for books, but none in it yet. On SQLite that is the default place. */
export const shellBeforeInit = async () => newShell(onPostgres ? await scratchSchema() : undefined);

export const shellWithBooks = async () => newShell(await copyOfBooks());
