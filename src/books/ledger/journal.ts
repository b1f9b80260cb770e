import { compiled } from '../../store/compiled.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { calendarOf } from './calendar.ts';
import { type Coding, companyContext } from './coding.ts';
import { getEntry, linesOf, twinsOf } from './entries.ts';
import { checkPostingDate } from './period-status.ts';
import { postEntry } from './post-entry.ts';
import { retelling } from './retell.ts';
import { checkNotReserved, sources } from './sources.ts';
import type { Entry, NewLine } from './write-entry.ts';

export interface Sides {
  debit: Decimal | null;
  credit: Decimal | null;
}

/** A journal line as it is keyed. */
export interface KeyedLine extends Sides {
  account: Coding;
  company?: string | null;
  department?: string | null;
  job?: string | null;
  memo?: string | null;
}

export interface Journal {
  date: IsoDate;
  source: string;
  reference: string | null;
  description: string | null;
  reverse: boolean;
  lines: readonly NewLine[];
}

/** Debit positive, so that a negative amount moves to the other side. */
export const signedAmount = ({ debit, credit }: Sides): Decimal => (debit ?? ZERO).minus(credit ?? ZERO);

export const sidesOf = (amount: Decimal): Sides => ({
  debit: amount.gt(0) ? amount : null,
  credit: amount.lt(0) ? amount.neg() : null,
});

export function totalsOf(lines: readonly Sides[]): { debit: Decimal; credit: Decimal; difference: Decimal } {
  const side = (sign: 1 | -1): Decimal => sumOf(lines, (line) => Decimal.max(signedAmount(line).times(sign), 0));
  return { debit: side(1), credit: side(-1), difference: sumOf(lines, signedAmount) };
}

/** The amount that would balance the other lines. */
export const balancing = (others: readonly Sides[]): Sides => sidesOf(sumOf(others, signedAmount).neg());

export function checkOneSide({ debit, credit }: Sides): void {
  const filled = [debit, credit].filter((amount) => amount && !amount.isZero()).length;
  if (filled === 0) refuse('required', 'A line needs a debit or a credit that is not zero.');
  if (filled === 2) refuse('invalid', 'A line has a debit or a credit, never both. Clear one of them.');
}

export const journalLines = (keyed: readonly KeyedLine[]): NewLine[] =>
  keyed.map((line, formLine) => {
    const part = (name: 'company' | 'department'): string | null => {
      const [own, apart] = [line.account[name], line[name]];
      if (own && apart && own !== apart)
        refuse('invalid', `The account names ${name} ${own}. Give it once.`, lineField(formLine, name));
      return own ?? apart ?? null;
    };
    const { job, memo } = line;
    return {
      account: line.account.account,
      company: part('company'),
      department: part('department'),
      amount: signedAmount(line),
      job,
      memo,
      formLine,
    };
  });

export const mirrorDate = async (context: Context, date: IsoDate): Promise<IsoDate> => {
  const calendar = await calendarOf(context);
  return calendar.next(calendar.containing(date)).start;
};

/** For a date that is meant to fall in a later period, or is only being tried. */
export const quietly = (context: Context): Context => ({ ...context, warn: () => undefined });

export const MIRROR_LEAD = 'Its auto-reversal cannot post. ';

export const checkMirrorDate = (context: Context, date: IsoDate): Promise<unknown> =>
  retelling(MIRROR_LEAD, 'reverse', async () =>
    checkPostingDate(quietly(context), await mirrorDate(context, date), ['GL'], { postBack: true }),
  );

/** A posted entry as it was keyed: other companies' lines stand in place of those that balanced them. */
export async function asKeyed(context: Context, number: number): Promise<Entry & { lines: NewLine[] }> {
  const entry = await getEntry(context, number);
  if (entry.origin) refuse('invalid', `Entry ${number} was keyed in company ${entry.origin_company}. Copy it there.`);
  const lines: NewLine[] = [];
  for (const part of [entry, ...(await twinsOf(context, entry))]) {
    const company = part === entry ? null : part.company;
    for (const line of await linesOf(await companyContext(context, company), part.number))
      if (!line.partner) lines.push({ ...line, company, amount: fromCents(line.amount) });
  }
  return { ...entry, lines };
}

const lookalike = compiled((db, { company, date, total, source, reference, number }: Entry) =>
  db
    .selectFrom('gl_entry')
    .select('number')
    .where((where) => where.and({ company, date, total, source, reference }))
    .where('number', '<>', number)
    .limit(1),
);

async function warnOfDuplicate(context: Context, entry: Entry): Promise<void> {
  const [earlier] = await lookalike(context.db, entry);
  if (!earlier) return;
  const amount = formatMoney(fromCents(entry.total));
  context.warn('duplicate', `Entry ${earlier.number} has the same date, source, reference and total, ${amount}.`);
}

/** Posts a journal, and its mirror if it reverses by itself. */
export async function postJournal(
  context: Context,
  journal: Journal,
  batch?: string,
): Promise<{ entry: Entry; mirror?: Entry }> {
  const { description, source } = journal;
  if (!description) refuse('required', 'Description is required.', 'description');
  checkNotReserved(source);
  await sources.getActive(context, source);
  const original = { ...journal, description, batch, postBack: true };
  const entry = await postEntry(context, original);
  await warnOfDuplicate(context, entry);
  if (!journal.reverse) return { entry };
  const lines = journal.lines.map((line) => ({ ...line, amount: line.amount.neg() }));
  const date = await mirrorDate(context, journal.date);
  const mirror = { ...original, date, lines, mirrors: entry.number };
  return { entry, mirror: await retelling(MIRROR_LEAD, 'reverse', () => postEntry(quietly(context), mirror)) };
}
