import type { Context, Link, ProgramName } from '../books/system/context.ts';
import { rightsOf } from '../books/system/rights.ts';
import { systemSettings } from '../books/system/settings.ts';
import type { Connection } from '../store/connection.ts';
import type { Store } from '../store/store.ts';
import { rowsWith } from '../store/tables.ts';
import type { IsoDate } from '../values/date.ts';
import { refuse } from '../values/refusal.ts';
import type { Sheet } from '../values/sheet.ts';
import { Attendant, Question } from './attendant.ts';
import type { Catalog } from './menu.ts';

/** One operator at work in one company, on the screen or in a command. */
export interface Session {
  store: Store;
  catalog: Catalog;
  operator: string;
  company: string;
  terminal: string;
  /** The id of its lease, on the screen. */
  lease?: string;
  /** The id of the open form that is asking. */
  form?: string;
  today(): IsoDate;
  now(): Date;
  /** The real path of a file that the operator named. */
  filePath(name: string, use?: 'read' | 'write'): string;
  /** Logs a fault of ours and says where. */
  logFault(error: unknown): string;
}

/** Stands for the program while none is running. */
export const AT_MENU: ProgramName = { path: '', id: 'menu', title: 'Menu', kind: 'inquiry', everyone: true };

function overriding(context: Omit<Context, 'override'>, attendant: Attendant): Context['override'] {
  return (name, message, { guarded, field } = {}) => {
    const { interactive, overrides = [] } = attendant.options;
    const { operator } = context.operator;
    const problem = { code: 'override-needed', ...(field && { field }), message };
    let authority = attendant.authorized.get(message);
    if (interactive && !authority) throw new Question(problem, name);
    if (!authority && !guarded && !overrides.includes(name)) {
      refuse(problem.code, `${message} Add --override ${name} to go ahead.`, field);
    }
    if (!authority && !context.rights.holds(name)) {
      refuse('not-permitted', `${message} This takes override ${name}, which ${operator} does not hold.`, field);
    }
    authority ??= { by: operator };
    if (!attendant.overridden.some((used) => used.message === message))
      attendant.overridden.push({ name, message, authority });
  };
}

/** The context for one action. Rights are read afresh, so that a change in them applies from the next one. */
export async function contextFor(
  session: Session,
  connection: Connection,
  program: ProgramName,
  attendant = new Attendant(),
): Promise<Context> {
  const { db } = connection;
  const { store, company, terminal, catalog } = session;
  const [operator] = await connection.remember('sys_operator', session.operator, () =>
    rowsWith(db, 'sys_operator', { operator: session.operator }),
  );
  if (!operator?.active) refuse('not-permitted', `There is no active operator ${session.operator}.`);
  const filesRead = new Set<string>();
  const elsewhere = new Map<string, Promise<Context>>();
  const base: Omit<Context, 'override'> = {
    db,
    connection,
    store,
    company,
    operator,
    program,
    terminal,
    rights: await rightsOf(db, operator.operator, company),
    form: session.form,
    today: session.today(),
    dateOrder: (await systemSettings.read({ db, connection, company })).date_order,
    now: session.now,
    interactive: attendant.options.interactive ?? false,
    warn: (code, message, field) => attendant.warn({ code, ...(field && { field }), message }),
    confirm: (code, question) => attendant.confirm(code, question),
    progress: async (noun, step) => attendant.progress(noun, step),
    filesRead,
    filePath(name, use = 'read') {
      if (use === 'read') filesRead.add(name);
      return session.filePath(name, use);
    },
    findOnMenu(pathOrId) {
      const entry = catalog.find(pathOrId);
      return entry && 'id' in entry ? { ...catalog.nameOf(entry), id: entry.id } : entry;
    },
    report: async (link: Link, as): Promise<Sheet> =>
      (await import('./run-listing.ts')).sheetFor(session, { ...context, ...as }, link),
    async forCompany(other) {
      if (other === company) return context;
      const there = elsewhere.get(other) ?? contextFor({ ...session, company: other }, connection, program, attendant);
      elsewhere.set(other, there);
      return there;
    },
  };
  const context: Context = { ...base, override: overriding(base, attendant) };
  return context;
}

/** A context that only reads, outside any transaction, and so never waits. */
export const readingContext = async (session: Session, program: ProgramName, attendant?: Attendant): Promise<Context> =>
  contextFor(session, await session.store.reader(), program, attendant);

/** A transaction in the session's company. */
export const writing = <T>(
  session: Session,
  program: ProgramName,
  work: (context: Context) => Promise<T>,
  attendant = new Attendant(),
): Promise<T> =>
  session.store.write(
    [session.company],
    async (connection) => work(await contextFor(session, connection, program, attendant)),
    { waiting: attendant.waiting },
  );
