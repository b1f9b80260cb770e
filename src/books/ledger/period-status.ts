import { compiled } from '../../store/compiled.ts';
import { exists } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { addDays, type IsoDate, laterOf } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import { type Context, shownDate } from '../system/context.ts';
import { derived } from '../system/derived.ts';
import { type Calendar, calendarOf, type Period } from './calendar.ts';
import { ledgerSettings } from './settings.ts';
import { MODULES, type Module } from './sources.ts';

const lastClosed = compiled((db, { company }: { company: string }) =>
  db
    .selectFrom('gl_period_status')
    .select(({ fn }) => ['module', fn.max('period').as('period')])
    .where((where) => where.and({ company, closed: 1 }))
    .groupBy('module'),
);

interface Standing {
  calendar: Calendar;
  through: ReadonlyMap<Module, Period>;
}

const standingOf = derived<Standing>((context) => {
  const { db, connection, company } = context;
  return andThen(calendarOf(context), (calendar) =>
    andThen(
      connection.remember('gl_period_status', company, () => lastClosed(db, { company })),
      (rows) => ({
        calendar,
        through: new Map(rows.map(({ module, period }) => [module, calendar.named(period)])),
      }),
    ),
  );
});

/** A module's last closed period. All before it are closed too. */
export const closedThrough = (context: Context, module: Module): Awaitable<Period | undefined> =>
  andThen(standingOf(context), ({ through }) => through.get(module));

/** Closes a period for one module, or closes it again as its next revision. Gives the revision. */
export async function markClosed({ db, company }: Context, module: Module, period: Period): Promise<number> {
  const { revision } = await db
    .insertInto('gl_period_status')
    .values({ company, module, period: period.name, closed: true, revision: 1, changed: false })
    .onConflict((conflict) =>
      conflict
        .columns(['company', 'module', 'period'])
        .doUpdateSet((row) => ({ closed: true, changed: false, revision: row('gl_period_status.revision', '+', 1) })),
    )
    .returning('revision')
    .executeTakeFirstOrThrow();
  return revision;
}

/** Reopens a period and all later ones for one module, and gives the names of those that were closed. */
export async function markOpen({ db, company }: Context, module: Module, first: Period): Promise<string[]> {
  const rows = await db
    .updateTable('gl_period_status')
    .set({ closed: false, changed: false })
    .where((where) => where.and({ company, module, closed: 1 }))
    .where('period', '>=', first.name)
    .returning('period')
    .execute();
  return rows.map(({ period }) => period).sort();
}

export const isYearClosed = ({ db, company }: Context, year: number): Promise<boolean> =>
  exists(
    db
      .selectFrom('gl_closed_year')
      .select('year')
      .where((where) => where.and({ company, year })),
  );

export async function markYearClosed({ db, company }: Context, year: number, entry: number | null): Promise<void> {
  await db.insertInto('gl_closed_year').values({ company, year, entry }).execute();
}

/** After a post-back: the period and every later closed one no longer match what was captured. */
export async function markChanged({ db, company }: Context, module: Module, period: string): Promise<void> {
  await db
    .updateTable('gl_period_status')
    .set({ changed: true })
    .where((where) => where.and({ company, module, closed: 1 }))
    .where('period', '>=', period)
    .execute();
}

/** The closed periods, up to one, that have been posted back into since they were closed. */
export async function changedThrough(context: Context, module: Module, through: Period): Promise<Period[]> {
  const { db, company } = context;
  const calendar = await calendarOf(context);
  const rows = await db
    .selectFrom('gl_period_status')
    .select('period')
    .where((where) => where.and({ company, module, closed: 1, changed: 1 }))
    .where('period', '<=', through.name)
    .orderBy('period')
    .execute();
  return rows.map(({ period }) => calendar.named(period));
}

/** The date itself if it is open in all the modules, otherwise the first day after it that is. */
export async function firstOpenDay(context: Context, date: IsoDate, ...modules: Module[]): Promise<IsoDate> {
  let day = date;
  for (const module of modules) {
    const closed = await closedThrough(context, module);
    if (closed) day = laterOf(day, addDays(closed.end, 1));
  }
  return day;
}

async function mayPostBack(context: Context, date: IsoDate): Promise<boolean> {
  if (!(await ledgerSettings.read(context)).post_back || !context.rights.holds('POST-BACK')) return false;
  const { year } = (await calendarOf(context)).containing(date);
  return !(await isYearClosed(context, year));
}

export interface DateLeave {
  /** The day before the first period is allowed. */
  opening?: boolean;
  /** A closed period is allowed to an operator who may post back. */
  postBack?: boolean;
}

function refuseBeforeCalendar(context: Context, date: IsoDate, { start }: Calendar): never {
  const before = `${shownDate(context, date)} is before the books of company ${context.company} start`;
  refuse('before-calendar', `${before}. Use ${shownDate(context, start)} or later.`, 'date');
}

/** For a date in a later period than today's, or one that is `closed` in some of the modules. */
async function checkUnusualDate(
  context: Context,
  date: IsoDate,
  modules: readonly Module[],
  closed: Module[],
  leave: DateLeave,
): Promise<Module[]> {
  const calendar = await calendarOf(context);
  const shown = shownDate(context, date);
  const [period, current] = [calendar.containing(date), calendar.containing(context.today)];
  const ahead = calendar.indexOf(period) - calendar.indexOf(current);
  const allowed = ahead > 0 ? (await ledgerSettings.read(context)).future_periods : 0;
  if (ahead > allowed) {
    const last = shownDate(context, (calendar.step(current, allowed) ?? current).end);
    refuse('future-period', `${shown} is too far ahead. The last date allowed is ${last}.`, 'date');
  }
  const [first] = closed;
  if (first && !(leave.postBack && (await mayPostBack(context, date)))) {
    const open = shownDate(context, await firstOpenDay(context, date, ...modules));
    refuse(
      'closed-period',
      `Period ${period.name} is closed in ${MODULES[first]}. The first open date is ${open}.`,
      'date',
    );
  }
  if (ahead > 0) context.warn('future-period', `${shown} is in ${period.name}, a later period than today's.`, 'date');
  return closed;
}

/**
 * Refuses a date that is closed in any of the modules or outside the calendar, and warns of one in a later period.
 * Gives the modules in which it is closed, for an operator who may post back.
 */
export const checkPostingDate = (
  context: Context,
  date: IsoDate,
  modules: readonly Module[],
  leave: DateLeave = {},
): Awaitable<Module[]> =>
  andThen(standingOf(context), ({ calendar, through }) => {
    if (date < calendar.start && !(leave.opening && date === calendar.openingDay))
      refuseBeforeCalendar(context, date, calendar);
    const closed = modules.filter((module) => date <= (through.get(module)?.end ?? ''));
    const isUsual = closed.length === 0 && date <= calendar.containing(context.today).end;
    return isUsual ? closed : checkUnusualDate(context, date, modules, closed, leave);
  });
