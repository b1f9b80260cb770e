import type { Connection } from '../../store/connection.ts';
import type { Scope } from '../../store/engine.ts';
import type { Store } from '../../store/store.ts';
import type { Db, Row } from '../../store/tables.ts';
import { type DateOrder, formatDate, type IsoDate } from '../../values/date.ts';
import type { Sheet } from '../../values/sheet.ts';
import type { Override, Rights } from './rights.ts';

export type Kind = 'entry' | 'master' | 'process' | 'report' | 'inquiry';

/** A program as the menus know it. */
export interface ProgramName {
  path: string;
  id: string;
  title: string;
  kind: Kind;
  /** Open to every operator, whatever their roles. */
  everyone?: boolean;
}

/** Another program, with values for its fields: where a drill-down or a command leads. */
export interface Link {
  program: string;
  input?: Record<string, string | number | boolean | null | undefined>;
}

/** Work that is waiting, with the id of the program that deals with it. */
export interface Attention {
  program: string;
  text: string;
}

/** Everything that a rule may know about who is asking, and when. */
export interface Context {
  db: Db;
  connection: Connection;
  /** For leases and backups, which are kept outside the transaction. */
  store: Store;
  company: string;
  operator: Row<'sys_operator'>;
  rights: Rights;
  /** The program whose rights apply. */
  program: ProgramName;
  terminal: string;
  /** Names the form on the screen that is asking, whose reservations are its own. */
  form?: string;
  /** The working date. */
  today: IsoDate;
  dateOrder: DateOrder;
  /** The real time, for the audit trail. */
  now(): Date;
  /** Whether a clerk is at a screen to answer questions. */
  interactive: boolean;
  /** Never stops a script. On the screen, one that the clerk has not yet seen is asked about before anything is kept. */
  warn(code: string, message: string, field?: string): void;
  /** Returns if the operator has said yes to this question; otherwise throws, to be run again with the answer. */
  confirm(code: string, question: string): void;
  /**
   * As `confirm`, for a failed test that an override passes. A `guarded` field or program needs no naming of the
   * override by a script that holds it.
   */
  override(name: Override, message: string, options?: { guarded?: boolean; field?: string }): void;
  /** Call for each unit of long work, or `step` of them. It shows the count, and throws if the operator has stopped the work. */
  progress(noun: string, step?: number): Promise<void>;
  /** The real path of a file that the operator named. It refuses one that they may not reach. */
  filePath(name: string, use?: 'read' | 'write'): string;
  /** The names given to `filePath` for reading, whose contents are part of what was asked. */
  filesRead: ReadonlySet<string>;
  /** A program by path or id, or a menu by path. */
  findOnMenu(pathOrId: string): { path: string; id?: string; title: string } | undefined;
  /** Another program's report, read in this same transaction. `as` is for one that is filed rather than shown. */
  report(link: Link, as?: Pick<Context, 'rights' | 'warn'>): Promise<Sheet>;
  /** The same operator and transaction in another company. */
  forCompany(company: string): Promise<Context>;
}

/** As much of a context as the audit trail needs. The SSH server has this before anyone has signed on. */
export type Caller = Pick<Context, 'db' | 'connection' | 'store' | 'company' | 'terminal' | 'now'> & {
  operator: { operator: string };
  program: { id: string };
};

/** A transaction of its own, for a caller that is not in one. */
export const writingApart = <T>(
  caller: Caller,
  scopes: readonly Scope[],
  work: (writer: Caller) => Promise<T>,
): Promise<T> => caller.store.write(scopes, (connection) => work({ ...caller, connection, db: connection.db }));

/** A date in a message. */
export const shownDate = (context: Pick<Context, 'dateOrder'>, date: IsoDate): string =>
  formatDate(date, context.dateOrder);

/** An import stamps many rows in each millisecond, and writing a time out is slow. */
let stamp = { at: 0, text: '' };

export function timeNow(context: Pick<Context, 'now'>): string {
  const now = context.now();
  if (now.getTime() !== stamp.at || !stamp.text) stamp = { at: now.getTime(), text: now.toISOString() };
  return stamp.text;
}
