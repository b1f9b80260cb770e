import { compiled } from '../../store/compiled.ts';
import { type Scope, SHARED } from '../../store/engine.ts';
import { append, type Row } from '../../store/tables.ts';
import { andThen } from '../../values/awaitable.ts';
import { addDays, type IsoDate, startOfDay } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import { chained } from './chain.ts';
import { type Caller, type Context, timeNow } from './context.ts';
import { withoutCosts } from './costs.ts';
import { nextCount } from './counter.ts';

export const AUDIT_COUNTER = 'audit';

export const AUDIT_EVENTS = [
  'sign-on',
  'sign-off',
  'failure',
  'refusal',
  'add',
  'change',
  'delete',
  'post',
  'override',
  'report',
  'print',
  'import',
  'note',
  'close',
  'reopen',
  'post-back',
  'backup',
] as const;

export type AuditEvent = (typeof AUDIT_EVENTS)[number];
export type AuditRow = Row<'sys_audit'>;
export type Change = [field: string, old: string, now: string];

interface Happening {
  /** What it was done to, such as `account 1000`. */
  record?: string;
  detail?: string;
  changes?: readonly Change[];
  /** The chain it goes on: the company's, unless it concerns a shared record. */
  scope?: Scope;
}

export const auditHash = (previous: string | undefined, row: Omit<AuditRow, 'hash'>): string =>
  chained(previous, [
    row.scope,
    row.number,
    row.time,
    row.operator,
    row.terminal,
    row.company,
    row.program,
    row.event,
    row.record,
    row.detail,
    row.changes,
  ]);

const lastRow = compiled((db, { scope }: { scope: Scope }) =>
  db.selectFrom('sys_audit').select('hash').where('scope', '=', scope).orderBy('number', 'desc').limit(1),
);

function rowFor(context: Caller, event: AuditEvent, what: Happening, number: number, previous?: string): AuditRow {
  const { company, terminal } = context;
  const { scope = company, record = '', detail = '', changes } = what;
  const row: AuditRow = {
    scope,
    number,
    time: timeNow(context),
    operator: context.operator.operator,
    terminal,
    company,
    program: context.program.id,
    event,
    record,
    detail,
    changes: changes?.length ? JSON.stringify(changes) : null,
    hash: '',
  };
  row.hash = auditHash(previous, row);
  return row;
}

export async function audit(context: Caller, event: AuditEvent, what: Happening = {}): Promise<void> {
  const { db, connection } = context;
  const { scope = context.company } = what;
  // Counted apart from the rows, so that cutting off the newest leaves a gap that shows.
  return andThen(nextCount(context, AUDIT_COUNTER, scope), (number) =>
    andThen(
      connection.remember('sys_audit', scope, () => lastRow(db, { scope })),
      (last) => {
        const rows = [rowFor(context, event, what, number, last[0]?.hash)];
        append(db, 'sys_audit', rows);
        connection.learn('sys_audit', scope, rows);
        return connection.spill();
      },
    ),
  );
}

export const changesOf = (row: AuditRow): Change[] => (row.changes ? JSON.parse(row.changes) : []);

/** The row without its values, if they are from a program or about a company that the operator may not open. */
export async function asPermitted(context: Context, row: AuditRow): Promise<AuditRow> {
  const program = context.findOnMenu(row.program);
  const [, company = context.company] = /^company (\d\d)$/.exec(row.record) ?? [];
  const { rights } = await context.forCompany(company);
  if (program && !rights.may('view', program)) return { ...row, detail: 'Not shown to you.', changes: null };
  return withoutCosts(context, row);
}

export async function auditRow(context: Context, number: number, shared: boolean): Promise<AuditRow> {
  const { db, company } = context;
  const scope = shared ? SHARED : company;
  const row = await db
    .selectFrom('sys_audit')
    .selectAll()
    .where((where) => where.and({ scope, number }))
    .executeTakeFirst();
  return row ? asPermitted(context, row) : refuse('not-found', `The audit trail has no row ${number}.`, 'number');
}

export interface AuditFilter {
  from?: IsoDate | null;
  to?: IsoDate | null;
  operator?: string | null;
  program?: string | null;
  record?: string | null;
  event?: string | null;
}

/** This company's trail and that of the shared records, newest first. */
export function auditTrail(context: Context, { from, to, ...equal }: AuditFilter): AsyncIterable<AuditRow> {
  let query = context.db.selectFrom('sys_audit').selectAll();
  // Wrapped so that the rows are read in order of time, not by their key.
  query = query.where((where) => where(where.fn.coalesce('scope', where.val('')), 'in', [context.company, SHARED]));
  if (from) query = query.where('time', '>=', startOfDay(from));
  if (to) query = query.where('time', '<', startOfDay(addDays(to, 1)));
  for (const column of ['operator', 'program', 'record', 'event'] as const) {
    const value = equal[column];
    if (value) query = query.where(column, '=', value);
  }
  return query.orderBy('time', 'desc').orderBy('scope', 'desc').orderBy('number', 'desc').stream();
}
