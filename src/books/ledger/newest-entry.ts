import { compiled } from '../../store/compiled.ts';
import type { Row } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { type IsoDate, laterOf } from '../../values/date.ts';
import type { Context } from '../system/context.ts';

type Entry = Row<'gl_entry'>;

/** The number of the first entry of each likeness on one day. */
type Day = Map<string, number>;

/** A company's newest entry, which the next one is chained to, and what is known of its day. */
export interface Newest {
  number: number;
  hash: string | undefined;
  date?: IsoDate;
  /** No entry is dated later, if that has been read. */
  latest?: IsoDate;
  /** How many entries in a row this connection has written for that date, and for the date before. */
  run: number;
  runBefore: number;
  /** Absent until it is read, and null once it is too large to keep. */
  day?: Day | null;
  /** The first entry of the day that is like the newest, which may be that one. It is known if the day is. */
  first?: number;
}

/** When this many entries of one date come in a row, reading the day once is quicker than asking after each. */
const LONG_RUN = 16;
const MOST_IN_DAY = 100_000;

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
    return { number: last?.number ?? 0, hash: last?.hash, run: 0, runBefore: 0 };
  });

/** Adds an entry to its day, and gives the first that is like it. */
function firstLike(
  day: Day,
  { total, source, reference, number }: Pick<Entry, 'total' | 'source' | 'reference' | 'number'>,
): number {
  const likeness = `${total} ${source} ${reference}`;
  const first = day.get(likeness);
  if (first === undefined) day.set(likeness, number);
  return first ?? number;
}

function dayFor(last: Newest, date: IsoDate): Newest['day'] {
  if (date === last.date) return last.day && last.day.size > MOST_IN_DAY ? null : last.day;
  return last.latest !== undefined && date > last.latest ? new Map() : undefined;
}

/** Call when `entry` has been added after `last`. */
export function noteNewest({ connection, company }: Context, last: Newest, entry: Entry): void {
  const { number, hash, date } = entry;
  const day = dayFor(last, date);
  connection.learn<Newest>('gl_entry', company, {
    number,
    hash,
    date,
    latest: last.latest && laterOf(date, last.latest),
    run: date === last.date ? last.run + 1 : 1,
    runBefore: date === last.date ? last.runBefore : last.run,
    day,
    first: day ? firstLike(day, entry) : undefined,
  });
}

const lookalike = compiled((db, { company, date, total, source, reference }: Entry) =>
  db
    .selectFrom('gl_entry')
    .select('number')
    .where((where) => where.and({ company, date, total, source, reference }))
    .orderBy('number')
    .limit(1),
);

const entriesOfDay = compiled((db, { company, date }: Entry) =>
  db
    .selectFrom('gl_entry')
    .select(['total', 'source', 'reference', 'number'])
    .where((where) => where.and({ company, date }))
    .orderBy('total')
    .orderBy('number')
    .limit(MOST_IN_DAY),
);

const latestDate = compiled((db, { company }: Entry) =>
  db.selectFrom('gl_entry').select('date').where('company', '=', company).orderBy('date', 'desc').limit(1),
);

async function readFirstLike({ db }: Context, entry: Entry, newest: Newest): Promise<number | undefined> {
  if (newest.day === undefined && Math.max(newest.run, newest.runBefore) >= LONG_RUN) {
    newest.latest ??= (await latestDate(db, entry))[0]?.date;
    const entries = await entriesOfDay(db, entry);
    newest.day = entries.length < MOST_IN_DAY ? new Map() : null;
    if (newest.day) {
      for (const one of entries) firstLike(newest.day, one);
      return firstLike(newest.day, entry);
    }
  }
  return (await lookalike(db, entry))[0]?.number;
}

/** The first entry with the same date, source, reference and total as the one just written, if that is another. */
export function lookalikeOf(context: Context, entry: Entry): Awaitable<number | undefined> {
  const first = andThen(newestEntry(context), (newest) => newest.first ?? readFirstLike(context, entry, newest));
  return andThen(first, (number) => (number === entry.number ? undefined : number));
}
