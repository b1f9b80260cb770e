import { join } from 'node:path';
import { greenbar, LAUNCHER } from '../support/command.ts';
import { onPostgres, scratchFolder, scratchSchema } from '../support/places.ts';
import { spawnInTerminal, type TerminalOptions } from '../support/pty.ts';
import { copyOfBooks, TODAY } from '../support/templates.ts';

export const [F1, F2, F3, F4] = ['\x1bOP', '\x1bOQ', '\x1bOR', '\x1bOS'];
export const [F8, F9, F12] = ['\x1b[19~', '\x1b[20~', '\x1b[24~'];
/** A whole journal entry, ending at the prompt. */
export const ENTRY = '\r\rRent\r6100\r100\r\r1000\r\r100\r\r\r';

/** A home of the test's own, where the built command finds its demo, and its books unless they are at `location`. */
function homeFor(location?: string) {
  const folder = scratchFolder();
  const env = {
    ...{ XDG_DATA_HOME: folder, XDG_STATE_HOME: folder, GREENBAR_TODAY: TODAY },
    ...{ GREENBAR_DB: location, GREENBAR_OPERATOR: undefined, GREENBAR_COMPANY: undefined },
  };
  const run = (...args: string[]) => greenbar(args, { env });
  return {
    folder,
    env,
    run,
    database: location ?? join(folder, 'greenbar', 'greenbar.db'),
    open: (args: string[] = [], options: TerminalOptions = {}) =>
      spawnInTerminal(process.execPath, [LAUNCHER, ...args], { ...options, env: { ...env, ...options.env } }),
    entries: async () => JSON.parse((await run('run', 'gl.entry', '--format', 'json')).stdout).rows,
  };
}

export const emptyHome = async () => homeFor(onPostgres ? await scratchSchema() : undefined);

export const homeWithBooks = async () => homeFor(await copyOfBooks());
