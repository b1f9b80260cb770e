import { closeSync, openSync, writeSync } from 'node:fs';
import { homedir } from 'node:os';
import { catalog } from '../app/catalog.ts';
import { exchangeFolder } from '../app/exchange.ts';
import { openSession } from '../app/open-session.ts';
import { demoDatabase } from '../app/places.ts';
import { ADMIN } from '../books/system/rights.ts';
import { Keyboard } from '../dialog/keyboard.ts';
import { macroText } from '../dialog/macro.ts';
import { Sitting } from '../dialog/sign-on.ts';
import type { Session } from '../dsl/session.ts';
import type { Store } from '../store/store.ts';
import { openTerminal } from '../terminal/open-terminal.ts';
import { localDate } from '../values/date.ts';
import { refuse } from '../values/refusal.ts';
import { type CommonFlags, identityOf, tell, withStore } from './common.ts';

type ScreenFlags = CommonFlags & { record?: string; screen?: boolean; greeting?: string };

/** A paste or a scan arrives in pieces closer together than this. */
const QUIET_MS = 30;
const IDLE = 'You were signed off for being idle. Anything unfinished is offered again at your next sign-on.';

function openMacro(path: string): number {
  try {
    return openSync(path, 'w', 0o600);
  } catch {
    return refuse('unwritable', `${path} cannot be written. Give --record a file in a folder that exists.`);
  }
}

async function sit(session: Session, start: string | undefined, flags: ScreenFlags): Promise<number> {
  const { record, remote, greeting } = flags;
  const macro = record === undefined ? undefined : openMacro(session.filePath(record, 'write'));
  const keyboard = new Keyboard({ quietMs: QUIET_MS });
  const idle = remote && setTimeout(() => keyboard.end(IDLE), remote.idleMinutes * 60_000).unref();
  const terminal = openTerminal({
    keys(keys) {
      idle?.refresh();
      keyboard.push(keys);
    },
    resize: () => sitting.desk.paint(),
    escape: (pending) =>
      sitting.desk.flash(pending ? 'Esc: 1 to 0, - or = for F1 to F12; Esc again to cancel.' : undefined),
    async hangUp(signal) {
      if (signal === 'SIGTERM') keyboard.endAfterWork();
      else keyboard.end();
      await over;
      await sitting.logged;
      await session.store.close();
    },
  });
  // Long work paints its progress, and an operator who is watching that is not idle.
  const display: typeof terminal = {
    ...terminal,
    paint(frame) {
      idle?.refresh();
      terminal.paint(frame);
    },
  };
  const recordKey =
    macro === undefined ? undefined : (key: Parameters<typeof macroText>[0]) => void writeSync(macro, macroText(key));
  const sitting = new Sitting(session, keyboard, display, {
    drafts: true,
    record: recordKey,
    byPassword: remote?.byPassword,
  });
  sitting.desk.say(greeting);
  const over = sitting.run(start).finally(display.close);
  const reason = await over;
  if (macro !== undefined) closeSync(macro);
  if (reason) tell(reason);
  await sitting.logged;
  return 0;
}

function checkScreen(start: string | undefined, flags: ScreenFlags): void {
  if (start && !catalog.find(start)) catalog.get(start);
  if (flags.dryRun) refuse('usage', 'The screen has no dry run. Try things out in: greenbar demo');
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    refuse('usage', 'The green screen needs a terminal. For scripts, see: greenbar --help');
  }
}

const sitIn = async (store: Store, start: string | undefined, flags: ScreenFlags): Promise<number> =>
  sit(await openSession(store, identityOf(flags), tell), start, flags);

export function demoCommand(start: string | undefined, flags: ScreenFlags): Promise<number> {
  if (flags.screen !== false) checkScreen(start, flags);
  return withStore({ db: flags.db ?? demoDatabase() }, async (store) => {
    let greeting: string | undefined;
    if (!(await store.exists())) {
      tell('Making the sample company.');
      const { createDemo } = await import('../app/demo.ts');
      const folder = exchangeFolder(store, ADMIN);
      await createDemo(store, identityOf(flags).today ?? localDate(new Date()), folder);
      greeting = `Sample files: ${folder.replace(`${homedir()}/`, '~/')}`;
    }
    if (flags.screen !== false) return sitIn(store, start, { ...flags, greeting });
    const database = store.engine.name;
    if (flags.format === 'json') console.log(JSON.stringify({ ok: true, result: { database }, warnings: [] }));
    else for (const news of [`The sample company is in ${database}.`, greeting]) if (news) tell(news);
    return 0;
  });
}

export function screenCommand(start: string | undefined, flags: ScreenFlags): Promise<number> {
  checkScreen(start, flags);
  return withStore(flags, async (store) => {
    const choice =
      flags.remote || (await store.exists()) ? 'books' : await (await import('./welcome.ts')).welcome(store, flags);
    if (choice === 'demo') return demoCommand(start, { ...flags, db: undefined });
    return choice === 'books' ? sitIn(store, start, flags) : 0;
  });
}
