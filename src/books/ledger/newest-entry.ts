import { compiled } from '../../store/compiled.ts';
import type { Row } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { type IsoDate, laterOf } from '../../values/date.ts';
import type { Context } from '../system/context.ts';

type Entry = Row<'gl_entry'>;

/** A company's newest entry, which the next one is chained to, and what is known of its day. */
export interface Newest {
  number: number;
  hash: string | undefined;
  date: IsoDate;
  /** No entry is dated later, if that has been read. */
  latest: IsoDate | undefined;
  /** How many entries in a row this connection has written for that date, and for the date before. */
  run: number;
  runBefore: number;
  /** The totals of the day's other entries, if they have been read, and the newest's own. */
  totals: Set<number> | undefined;
  total: number;
}

const lastEntry = compiled((db, { company }: { company: string }) =>
  db
    .selectFrom('gl_entry')
    .select(['number', 'hash'])
    .where('company', '=', company)
    .orderBy('number', 'desc')
    .limit(1),
);

export const newestEntry = ({ db, connection, company }: Context): Awaitable<Newest> =>
  connection.remember('gl_entry', company, async () => {
    const [last] = await lastEntry(db, { company });
    const { number = 0, hash } = last ?? {};
    return { number, hash, date: '', latest: undefined, run: 0, runBefore: 0, totals: undefined, total: 0 };
  });

/** Call when `entry` has been added after `last`. */
export function noteNewest({ connection, company }: Context, last: Newest, { number, hash, date, total }: Entry): void {
  const sameDay = date === last.date;
  const isFirstOfDay = last.latest !== undefined && date > last.latest;
  connection.learn<Newest>('gl_entry', company, {
    number,
    hash,
    latest: last.latest && laterOf(date, last.latest),
    date,
    run: sameDay ? last.run + 1 : 1,
    runBefore: sameDay ? last.runBefore : last.run,
    totals: sameDay ? last.totals?.add(last.total) : isFirstOfDay ? new Set() : undefined,
    total: Number(total),
  });
}

const lookalike = compiled((db, { company, date, total, source, reference, number }: Entry) =>
  db
    .selectFrom('gl_entry')
    .select('number')
    .where((where) => where.and({ company, date, total, source, reference }))
    .where('number', '<>', number)
    .limit(1),
);

const otherTotals = compiled((db, { company, date, number }: Entry) =>
  db
    .selectFrom('gl_entry')
    .select('total')
    .where((where) => where.and({ company, date }))
    .where('number', '<>', number),
);

const latestDate = compiled((db, { company }: Entry) =>
  db.selectFrom('gl_entry').select('date').where('company', '=', company).orderBy('date', 'desc').limit(1),
);

/** When this many entries of one date come in a row, reading the day's totals once is quicker than asking after each. */
const LONG_RUN = 16;

async function askForLookalike({ db }: Context, entry: Entry, newest?: Newest): Promise<number | undefined> {
  if (newest && !newest.totals && Math.max(newest.run, newest.runBefore) >= LONG_RUN) {
    newest.latest ??= (await latestDate(db, entry))[0]?.date;
    newest.totals = new Set((await otherTotals(db, entry)).map(({ total }) => Number(total)));
    if (!newest.totals.has(newest.total)) return undefined;
  }
  return (await lookalike(db, entry))[0]?.number;
}

/** Another entry with the same date, source, reference and total as this one, which has just been written. */
export const lookalikeOf = (context: Context, entry: Entry): Awaitable<number | undefined> =>
  andThen(newestEntry(context), (newest) => {
    if (newest.number !== entry.number) return askForLookalike(context, entry);
    return newest.totals?.has(newest.total) === false ? undefined : askForLookalike(context, entry, newest);
  });
