import { readlinkSync } from 'node:fs';
import { userInfo } from 'node:os';
import { companies } from '../books/system/companies.ts';
import { isLockedOut, SIGN_ON_FAILED } from '../books/system/passwords.ts';
import { ALL } from '../books/system/rights.ts';
import { AT_MENU, readingContext, type Session } from '../dsl/session.ts';
import type { Store } from '../store/store.ts';
import { upgrade } from '../store/upgrade.ts';
import { type IsoDate, localDate } from '../values/date.ts';
import { refuse } from '../values/refusal.ts';
import { catalog } from './catalog.ts';
import { exchangeFolder, pathWithin } from './exchange.ts';
import { ENTRY_BYTES, roomIn } from './exchange-room.ts';
import { logFault, pathBeside } from './places.ts';

/** Who is at work, where and on what day. Each has a default. */
export interface Identity {
  operator?: string;
  company?: string;
  today?: IsoDate;
  /** Where they came from, if by SSH. Their files are then kept within their exchange folder. */
  address?: string;
}

export function unixLogin(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    return `uid-${process.getuid?.()}`;
  }
}

function terminalName(): string {
  try {
    return /^\/dev\/((?:pts\/|tty)\w+)$/.exec(readlinkSync('/proc/self/fd/0'))?.[1] ?? 'command';
  } catch {
    return 'command';
  }
}

export const sessionFor = (store: Store, operator: string, company: string, today?: IsoDate): Session => ({
  store,
  catalog,
  operator,
  company,
  logFault,
  terminal: `${unixLogin()} ${terminalName()}`,
  today: () => today ?? localDate(new Date()),
  now: () => new Date(),
  filePath: (name) => pathBeside(store, name),
});

/** Checks that there are books, and upgrades them if they are older. */
export async function openBooks(store: Store, tell: (news: string) => void): Promise<void> {
  if (!(await store.exists())) {
    const advice = 'Name others with --db, put back a backup with greenbar restore FILE, or create them with:';
    refuse('database', `There are no books at ${store.engine.name}. ${advice} greenbar init --name "Your Company"`);
  }
  const copy = await upgrade(store, new Date());
  if (copy) tell(`The books were upgraded for this version. A copy from before is in ${copy}.`);
}

async function confined(session: Session, { address, company }: Identity): Promise<Session> {
  const { store, operator } = session;
  const context = await readingContext(session, AT_MENU);
  if (await isLockedOut(context, operator)) refuse('not-permitted', SIGN_ON_FAILED);
  if (company && !context.rights.admitted)
    refuse('not-permitted', `${operator} has no role in company ${session.company}.`);
  return {
    ...session,
    terminal: `ssh ${address}`,
    filePath(name, use) {
      const folder = exchangeFolder(store, operator);
      const path = pathWithin(folder, name);
      // How large a report will be is not known beforehand, so the one that crosses the limit is still written.
      if (use === 'write') roomIn(folder)(ENTRY_BYTES);
      return path;
    },
  };
}

/** Opens existing books as the operator named, or the one linked to this login. */
export async function openSession(store: Store, identity: Identity, tell: (news: string) => void): Promise<Session> {
  await openBooks(store, tell);
  const { db } = await store.reader();
  const [column, wanted] = identity.operator
    ? (['operator', identity.operator.toUpperCase()] as const)
    : (['login', unixLogin()] as const);
  const operator = await db.selectFrom('sys_operator').selectAll().where(column, '=', wanted).executeTakeFirst();
  if (!operator && column === 'login')
    refuse('not-permitted', `No operator is linked to the login ${wanted}. Name one with --as.`);
  if (!operator?.active) refuse('not-permitted', `There is no active operator ${operator?.operator ?? wanted}.`);

  const all = await db.selectFrom('sys_company').select(['company', 'active']).orderBy('company').execute();
  const held = await db
    .selectFrom('sys_assignment')
    .select('company')
    .where('operator', '=', operator.operator)
    .execute();
  const usable = all.find(
    ({ company, active }) => active && held.some((role) => role.company === company || role.company === ALL),
  );
  const company = identity.company
    ? companies.tidy(identity.company)
    : (operator.company ?? usable?.company ?? all[0]?.company);
  if (!company || !all.some((known) => known.company === company)) {
    refuse(
      'not-found',
      `There is no company ${company}. These books have ${all.map((known) => known.company).join(', ')}.`,
    );
  }
  const session = sessionFor(store, operator.operator, company, identity.today);
  return identity.address === undefined ? session : confined(session, identity);
}
