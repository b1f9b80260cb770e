import type { IsoDate } from '../../values/date.ts';
import { fromCents } from '../../values/decimal.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { type Context, shownDate } from '../system/context.ts';
import { moduleKeeping } from './control.ts';
import { getEntry, linesOf, mirrorOf, reversalOf, twinsOf } from './entries.ts';
import { firstOpenDay } from './period-status.ts';
import { postingIn, writeTwin } from './post-entry.ts';
import { MODULES, moduleOfSource, SUBLEDGER_SOURCES, YEAR_END } from './sources.ts';
import { type Entry, type NewEntry, writeEntry } from './write-entry.ts';

type Mirror = Pick<NewEntry, 'date' | 'description' | 'document'>;

/** Posts the mirror image of an entry and of its inter-company twins, to the very accounts that they posted to. */
export async function mirrorEntry(context: Context, number: number, mirror: Mirror): Promise<Entry> {
  async function imageOf(there: Context, original: Entry): Promise<NewEntry> {
    const lines = (await linesOf(there, original.number)).map((line) => ({
      ...line,
      amount: fromCents(line.amount).neg(),
    }));
    const { source, reference, date } = original;
    return { ...mirror, source, reference, lines, reverses: original.number, opening: mirror.date === date };
  }
  const original = await getEntry(context, number);
  if (mirror.date < original.date) {
    refuse('invalid', `It was posted on ${shownDate(context, original.date)}. Use that date or a later one.`, 'date');
  }
  const entry = await writeEntry(context, await imageOf(context, original));
  const origin = { company: entry.company, number: entry.number };
  for (const twin of await twinsOf(context, original)) {
    const there = await postingIn(context, twin.company);
    await writeTwin(there, { ...(await imageOf(there, twin)), origin, document: undefined });
  }
  return entry;
}

/** The entry that was keyed, and where: for an inter-company twin that is in another company. */
async function originOf(context: Context, entry: Entry): Promise<[home: Context, entry: Entry]> {
  if (!entry.origin_company || !entry.origin) return [context, entry];
  const home = await context.forCompany(entry.origin_company);
  return [home, await getEntry(home, entry.origin)];
}

/** The entries that reverse together, as they were keyed: one, or an auto-reversing pair. */
async function familyOf(asked: Context, given: Entry): Promise<[home: Context, entries: Entry[]]> {
  const [context, entry] = await originOf(asked, given);
  const first = entry.mirrors ? await getEntry(context, entry.mirrors) : entry;
  const mirror = await mirrorOf(context, first);
  return [context, mirror ? [first, mirror] : [first]];
}

export async function checkReversible(context: Context, entry: Entry): Promise<void> {
  const { number, source } = entry;
  const module = moduleOfSource(source);
  if (module !== 'GL')
    refuse('subledger-entry', `Entry ${number} is from ${MODULES[module]}. Void its document there.`);
  if (source === YEAR_END) refuse('invalid', `Entry ${number} closed a year and cannot be reversed.`);
  if (entry.reverses)
    refuse('already-reversed', `Entry ${number} is itself the reversal of ${entry.reverses}. Key a new entry.`);
  const reversal = await reversalOf(context, entry);
  if (reversal) refuse('already-reversed', `Entry ${number} was reversed by entry ${reversal.number}.`);
}

/** Newest first. */
export const reversibleEntries = ({ db, company }: Context): AsyncIterable<Entry> =>
  db
    .selectFrom('gl_entry')
    .selectAll()
    .where('company', '=', company)
    .where('source', 'not in', [...SUBLEDGER_SOURCES, YEAR_END])
    .where('reverses', 'is', null)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('gl_entry as reversal')
            .select('reversal.number')
            .where('reversal.company', '=', company)
            .whereRef('reversal.reverses', '=', 'gl_entry.number'),
        ),
      ),
    )
    .orderBy('number', 'desc')
    .stream();

/** The entry's own date if that is still open everywhere it posted, else the first day that is. */
export async function reversalDate(context: Context, given: Entry): Promise<IsoDate> {
  const [, entry] = await originOf(context, given);
  let date = entry.date;
  for (const part of [entry, ...(await twinsOf(context, entry))]) {
    const there = await context.forCompany(part.company);
    for (const { account } of await linesOf(there, part.number)) {
      date = await firstOpenDay(there, date, 'GL', (await moduleKeeping(there, account)) ?? 'GL');
    }
  }
  return date;
}

/** Reverses a journal entry with all that goes with it, and gives the reversals in this company. */
export async function reverseJournal(context: Context, entry: Entry, date: IsoDate, reason: string): Promise<Entry[]> {
  await blaming('number', () => checkReversible(context, entry));
  const [keyedIn, family] = await familyOf(context, entry);
  const home = await postingIn(context, keyedIn.company);
  if (family.length > 1 && date !== (await reversalDate(context, entry))) {
    context.warn(
      'date-unused',
      'An auto-reversing pair is reversed on its own two dates, not on the date given.',
      'date',
    );
  }
  const reversals: Entry[] = [];
  for (const original of family) {
    const description = `Reversal of entry ${original.number}: ${reason}`;
    const own = family.length > 1 ? await reversalDate(home, original) : date;
    const reversal = await mirrorEntry(home, original.number, { date: own, description });
    reversals.push(
      ...[reversal, ...(await twinsOf(home, reversal))].filter(({ company }) => company === context.company),
    );
  }
  return reversals;
}
