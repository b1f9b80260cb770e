import { append, type Row, total as sumOfColumn } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, toUnits } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { limits } from '../../values/limits.ts';
import { refuse } from '../../values/refusal.ts';
import { audit } from '../system/audit.ts';
import { chained } from '../system/chain.ts';
import { companies } from '../system/companies.ts';
import { type Context, type Link, timeNow } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { hook } from '../system/hook.ts';
import { addToBalances } from './add-to-balances.ts';
import { calendarOf } from './calendar.ts';
import { checkLines } from './check-lines.ts';
import type { Coding } from './coding.ts';
import { type Newest, newestEntry, noteNewest } from './newest-entry.ts';
import { checkPostingDate, type DateLeave, markChanged } from './period-status.ts';
import { type Module, moduleOfSource, YEAR_END } from './sources.ts';

export const ENTRY_COUNTER = 'entry';

export type Entry = Row<'gl_entry'>;
export type Line = Row<'gl_line'>;

/** What the bank register shows for a line on a bank's account. */
interface BankItem {
  kind: 'check' | 'payment' | 'deposit' | 'other';
  number?: string | null;
  payee?: string | null;
  reference?: string | null;
  /** The payment file that it went in. */
  file?: string | null;
}

export interface NewLine extends Coding {
  /** Debit positive. */
  amount: Decimal;
  memo?: string | null;
  job?: string | null;
  bank?: BankItem;
  /** On a line that balances an inter-company entry, the company on the other side. */
  partner?: string | null;
  /** Its place on the form, to blame in a refusal. */
  formLine?: number;
}

export interface NewEntry extends DateLeave {
  date: IsoDate;
  source: string;
  reference?: string | null;
  description: string;
  lines: readonly NewLine[];
  batch?: string | null;
  /** The inquiry that shows the source document. */
  document?: Link;
  /** The entry that this one reverses, or is the automatic mirror of. */
  reverses?: number;
  mirrors?: number;
  /** It takes back part of an earlier entry, so like a reversal it may use codes that have gone inactive. */
  undoes?: boolean;
  /** For an inter-company twin, the entry that it was keyed as. */
  origin?: { company: string; number: number };
}

/** Called with every entry written and its lines, in order. */
export const entryWritten = hook<[context: Context, entry: Entry, lines: readonly NewLine[]]>();

export const entryHash = (previous: string | undefined, entry: Omit<Entry, 'hash'>, lines: readonly Line[]): string =>
  chained(previous, [
    entry.company,
    entry.number,
    entry.date,
    entry.period,
    entry.source,
    entry.reference,
    entry.description,
    entry.total,
    entry.batch,
    entry.operator,
    entry.time,
    entry.document,
    entry.reverses,
    entry.mirrors,
    entry.origin_company,
    entry.origin,
    lines.map((line) => [
      line.line,
      line.date,
      line.account,
      line.department,
      line.job,
      line.amount,
      line.memo,
      line.partner,
    ]),
  ]);

/** With no limit of its own, because `checkSize` has one for all but a closing entry. */
const centsOf = (amount: Decimal): bigint => toUnits(amount, 2);

/** Refuses lines that do not make an entry, and gives the total of the debits in cents. */
export function checkBalanced(lines: readonly Pick<NewLine, 'amount'>[]): bigint {
  let debits = 0n;
  let credits = 0n;
  for (const { amount } of lines) {
    const cents = centsOf(amount);
    if (cents > 0n) debits += cents;
    else credits -= cents;
  }
  const money = (cents: bigint): string => formatMoney(fromCents(cents).abs());
  if (debits !== credits) {
    const message = `Debits ${money(debits)} and credits ${money(credits)} differ by ${money(debits - credits)}. Make them equal.`;
    refuse('unbalanced', message, 'lines');
  }
  if (debits === 0n) refuse('required', 'An entry needs two or more lines with amounts.', 'lines');
  return debits;
}

/** It would take a billion smaller entries to use up the room that the limit on turnover leaves. */
const LARGE_ENTRY_CENTS = 10n ** 9n;

/** Keeps every sum of the company's amounts within what the database can add up. */
async function checkSize({ db, company }: Context, cents: bigint): Promise<void> {
  const money = formatMoney(fromCents(cents));
  if (cents >= 10n ** BigInt(limits.totalDigits + 2))
    refuse('limit', `The total ${money} is too large. Split the entry.`, 'lines');
  const posted = await db
    .selectFrom('gl_balance')
    .select(sumOfColumn('debits').as('cents'))
    .where('company', '=', company)
    .executeTakeFirstOrThrow();
  if (BigInt(posted.cents) + cents > limits.turnoverCents) {
    const most = formatMoney(fromCents(limits.turnoverCents));
    refuse('limit', `${money} would take all that this company has posted past ${most}. Check the amounts.`, 'lines');
  }
}

async function notePostBack(context: Context, period: string, closed: readonly Module[]): Promise<void> {
  context.confirm('post-back', `Period ${period} is closed. Posting back changes figures that have been reported.`);
  for (const module of closed) await markChanged(context, module, period);
  await audit(context, 'post-back', { record: `period ${period}` });
}

/** Refuses an entry that may not be posted, and gives its period. */
function checkEntry(context: Context, given: NewEntry, total: bigint): Awaitable<string> {
  const { date, source } = given;
  const forNewLine = given.reverses === undefined && !given.undoes && source !== YEAR_END;
  // A year's closing entry cannot be split, and moves only what has been posted already.
  const sized = source !== YEAR_END && total >= LARGE_ENTRY_CENTS ? checkSize(context, total) : undefined;
  const modules = andThen(sized, () => checkLines(context, given.lines, moduleOfSource(source), forNewLine));
  const closed = andThen(modules, (all) => (source === YEAR_END ? [] : checkPostingDate(context, date, all, given)));
  return andThen(closed, (postedBack) =>
    andThen(calendarOf(context), (calendar) => {
      const period = date < calendar.start ? calendar.openingPeriod : calendar.containing(date).name;
      return postedBack.length > 0 ? notePostBack(context, period, postedBack).then(() => period) : period;
    }),
  );
}

/** Counted apart from the rows too, so that cutting off the newest leaves a gap that shows. */
const nextNumber = (context: Context, last: Newest): Awaitable<number> =>
  andThen(nextCount(context, ENTRY_COUNTER), (counted) => Math.max(last.number + 1, counted));

function rowsOf(
  context: Context,
  given: NewEntry,
  known: Pick<Entry, 'number' | 'period' | 'total'>,
  last: Newest,
): { entry: Entry; lines: Line[] } {
  const { company } = context;
  const { date, source } = given;
  const { number, period, total } = known;
  const lines = given.lines.map(
    ({ account, department = null, job = null, amount, memo = null, partner = null }, index): Line => ({
      company,
      entry: number,
      line: index + 1,
      date,
      account,
      department,
      job,
      amount: centsOf(amount),
      memo,
      partner,
    }),
  );
  const entry: Entry = {
    company,
    number,
    date,
    period,
    source,
    reference: given.reference ?? '',
    description: given.description,
    total,
    batch: given.batch ?? null,
    operator: context.operator.operator,
    time: timeNow(context),
    document: given.document ? JSON.stringify(given.document) : null,
    reverses: given.reverses ?? null,
    mirrors: given.mirrors ?? null,
    origin_company: given.origin?.company ?? null,
    origin: given.origin?.number ?? null,
    hash: '',
  };
  entry.hash = entryHash(last.hash, entry, lines);
  return { entry, lines };
}

function addEntry(context: Context, given: NewEntry, period: string, total: bigint): Awaitable<Entry> {
  return andThen(newestEntry(context), (last) =>
    andThen(nextNumber(context, last), (number) => {
      const { entry, lines } = rowsOf(context, given, { number, period, total }, last);
      append(context.db, 'gl_entry', [entry]);
      append(context.db, 'gl_line', lines);
      noteNewest(context, last, entry);
      if (given.source !== YEAR_END) addToBalances(context, period, lines);
      return andThen(context.connection.spill(), () => entry);
    }),
  );
}

/** The one function that writes a ledger entry, all of whose lines are in the context's company. */
export async function writeEntry(context: Context, given: NewEntry): Promise<Entry> {
  context.connection.hold(context.company);
  const written = andThen(companies.getActive(context, context.company), () => {
    const total = checkBalanced(given.lines);
    return andThen(checkEntry(context, given, total), (period) => addEntry(context, given, period, total));
  });
  return andThen(written, (entry) => andThen(entryWritten.call(context, entry, given.lines), () => entry));
}
