import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { calendarOf } from './calendar.ts';
import { type Coding, companyContext } from './coding.ts';
import { getEntry, linesOf, twinsOf } from './entries.ts';
import { lookalikeOf } from './newest-entry.ts';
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
export const signedAmount = ({ debit, credit }: Sides): Decimal =>
  credit && !credit.isZero() ? (debit?.minus(credit) ?? credit.neg()) : (debit ?? ZERO);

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

const isFilled = (amount: Decimal | null): boolean => amount?.isZero() === false;

export function checkOneSide({ debit, credit }: Sides): void {
  const filled = Number(isFilled(debit)) + Number(isFilled(credit));
  if (filled === 0) refuse('required', 'A line needs a debit or a credit that is not zero.');
  if (filled === 2) refuse('invalid', 'A line has a debit or a credit, never both. Clear one of them.');
}

/** A part of the coding that is given with the account, or in a column of its own. */
function givenOnce(name: string, formLine: number, own?: string | null, apart?: string | null): string | null {
  if (own && apart && own !== apart)
    refuse('invalid', `The account names ${name} ${own}. Give it once.`, lineField(formLine, name));
  return own ?? apart ?? null;
}

export const journalLines = (keyed: readonly KeyedLine[]): NewLine[] =>
  keyed.map((line, formLine) => ({
    account: line.account.account,
    company: givenOnce('company', formLine, line.account.company, line.company),
    department: givenOnce('department', formLine, line.account.department, line.department),
    amount: signedAmount(line),
    job: line.job,
    memo: line.memo,
    formLine,
  }));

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

function warnOfDuplicate(context: Context, entry: Entry, earlier: number): void {
  const amount = formatMoney(fromCents(entry.total));
  context.warn('duplicate', `Entry ${earlier} has the same date, source, reference and total, ${amount}.`);
}

/** Posts a journal, and its mirror if it reverses by itself. */
export async function postJournal(
  context: Context,
  journal: Journal,
  batch?: string,
): Promise<{ entry: Entry; mirror?: Entry }> {
  const { date, source, reference, description } = journal;
  if (!description) refuse('required', 'Description is required.', 'description');
  checkNotReserved(source);
  const checking = sources.getActive(context, source);
  if (checking instanceof Promise) await checking;
  const original = { date, source, reference, description, lines: journal.lines, batch, postBack: true };
  const entry = await postEntry(context, original);
  const like = lookalikeOf(context, entry);
  const earlier = like && (await like);
  if (earlier) warnOfDuplicate(context, entry, earlier);
  if (!journal.reverse) return { entry };
  const lines = journal.lines.map((line) => ({ ...line, amount: line.amount.neg() }));
  const mirror = { ...original, date: await mirrorDate(context, date), lines, mirrors: entry.number };
  return { entry, mirror: await retelling(MIRROR_LEAD, 'reverse', () => postEntry(quietly(context), mirror)) };
}
