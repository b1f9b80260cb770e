import { inBatches, sideTotal, total } from '../../store/tables.ts';
import { type Decimal, fromCents, type StoredInteger, sumOf, unitsText, ZERO } from '../../values/decimal.ts';
import { flattened } from '../../values/flattened.ts';
import type { Context } from '../system/context.ts';
import { lastCount } from '../system/counter.ts';
import { type Difference, differing, type Invariant, removedBetween, unequal } from '../system/verify.ts';
import { balanceSheet } from './balance-sheet.ts';
import { datesOf, trialBalance } from './balances.ts';
import { type Calendar, calendarOf } from './calendar.ts';
import { cashFlow } from './cash-flow.ts';
import { codingText } from './coding.ts';
import { compareActivity } from './comparison.ts';
import { linesInEntries } from './entries.ts';
import { incomeTotals } from './income-statement.ts';
import { YEAR_END } from './sources.ts';
import { ENTRY_COUNTER, type Entry, entryHash, type Line } from './write-entry.ts';

const SUMMED_ENTRIES = 2_000;

/** Every entry with its lines. The two tables are read apart, so that an entry with no lines is seen. */
async function* entriesWithLines({ db, company }: Context): AsyncGenerator<[Entry, Line[]]> {
  const entries = db.selectFrom('gl_entry').selectAll().where('company', '=', company).orderBy('number');
  const allLines = db.selectFrom('gl_line').selectAll().where('company', '=', company).orderBy('entry').orderBy('line');
  const lines = flattened(inBatches(db, allLines));
  try {
    let next = await lines.next();
    for await (const entry of flattened(inBatches(db, entries))) {
      const own: Line[] = [];
      for (; !next.done && next.value.entry <= entry.number; next = await lines.next()) {
        if (next.value.entry === entry.number) own.push(next.value);
      }
      yield [entry, own];
    }
  } finally {
    await lines.return?.();
  }
}

function faultsOf(entry: Entry, lines: readonly Line[], previous: Entry | undefined, calendar: Calendar): Difference[] {
  const faults = removedBetween('Entry', previous?.number ?? 0, entry.number);
  const fault = (what: string, expected: string, found: string): unknown =>
    faults.push({ subject: `Entry ${entry.number}: ${what}`, expected, found });
  const hash = entryHash(previous?.hash, entry, lines);
  if (faults.length === 0 && entry.hash !== hash) fault('hash', hash.slice(0, 12), entry.hash.slice(0, 12));
  let [debits, credits] = [0n, 0n];
  for (const { amount } of lines) {
    if (amount > 0) debits += BigInt(amount);
    else credits -= BigInt(amount);
  }
  if (debits !== credits) fault('credits against debits', unitsText(debits, 2), unitsText(credits, 2));
  if (debits !== BigInt(entry.total)) fault('total', unitsText(debits, 2), unitsText(entry.total, 2));
  const period = entry.date < calendar.start ? calendar.openingPeriod : calendar.containing(entry.date).name;
  if (entry.period !== period) fault('period', period, entry.period);
  return faults;
}

async function* soundEntries(context: Context): AsyncGenerator<Difference> {
  const calendar = await calendarOf(context);
  let previous: Entry | undefined;
  for await (const [entry, lines] of entriesWithLines(context)) {
    await context.progress('entry');
    for (const fault of faultsOf(entry, lines, previous, calendar)) yield fault;
    previous = entry;
  }
  yield* removedBetween('Entry', previous?.number ?? 0, (await lastCount(context, ENTRY_COUNTER, context.company)) + 1);
}

interface Sums {
  account: string;
  department: string | null;
  period: string;
  debits: StoredInteger;
  credits: StoredInteger;
}

/** The lines' sums for one run of entries after another. One query would sort them all, at more for each as they grow. */
async function* sumsOfLines(context: Context): AsyncGenerator<Sums> {
  const first = context.db
    .selectFrom('gl_line')
    .select('entry')
    .where('company', '=', context.company)
    .orderBy('entry')
    .limit(1);
  const summed = linesInEntries(context)
    .select(['line.account', 'line.department', 'period'])
    .select([sideTotal('amount', 1).as('debits'), sideTotal('amount', -1).as('credits')])
    .where('source', '<>', YEAR_END)
    .groupBy(['line.account', 'line.department', 'period']);
  for (let from = await first.executeTakeFirst(); from; ) {
    const end = from.entry + SUMMED_ENTRIES;
    yield* await summed.where('line.entry', '>=', from.entry).where('line.entry', '<', end).execute();
    from = await first.where('entry', '>=', end).executeTakeFirst();
  }
}

async function* storedBalances(context: Context): AsyncGenerator<Difference> {
  async function* sides(rows: AsyncIterable<Sums>): AsyncGenerator<[string, Decimal]> {
    for await (const { account, department, period, debits, credits } of rows) {
      const subject = `${codingText({ account, department })} in ${period}`;
      yield [`Debits of ${subject}`, fromCents(debits)];
      yield [`Credits of ${subject}`, fromCents(credits)];
    }
  }
  const stored = context.db.selectFrom('gl_balance').selectAll().where('company', '=', context.company);
  yield* unequal(sides(sumsOfLines(context)), sides(stored.stream()));
}

async function* statementsAgree(context: Context): AsyncGenerator<Difference> {
  const calendar = await calendarOf(context);
  const latest = await context.db
    .selectFrom('gl_entry')
    .select(({ fn }) => fn.max<string | null>('date').as('date'))
    .where('company', '=', context.company)
    .executeTakeFirst();
  for (let year = calendar.firstYear; year <= calendar.containing(latest?.date ?? calendar.start).year; year++) {
    const span = calendar.year(year);
    const dates = datesOf(span);
    const sheet = await balanceSheet(context, dates.to, null, {});
    const flow = (await cashFlow(context, dates)).totals;
    const income = incomeTotals(await compareActivity(context, span, {}, { separate: true })).net_income ?? ZERO;
    const earnings = sheet.rows.find(({ name }) => name === 'Current Year Earnings')?.amount as Decimal;
    yield* differing(
      `Trial balance of ${year}`,
      ZERO,
      sumOf(await trialBalance(context, dates), (row) => row.closing),
    );
    yield* differing(
      `Assets at the end of ${year}`,
      sheet.totals.liabilities.plus(sheet.totals.equity),
      sheet.totals.assets,
    );
    yield* differing(`Earnings of ${year}, against its departments'`, income, earnings);
    yield* differing(`Cash flow of ${year}`, flow.closing_cash.minus(flow.opening_cash), flow.change);
  }
}

/** What this company's inter-company lines moved against another on a day, the other's moved back. */
async function* partnersAgree({ db, company }: Context): AsyncGenerator<Difference> {
  async function* moved(us: 'company' | 'partner', them: 'company' | 'partner', sign: 1 | -1) {
    const days = db
      .selectFrom('gl_line')
      .select(['company', 'partner', 'date', total('amount').as('cents')])
      .where(us, '=', company)
      .where('partner', 'is not', null)
      .groupBy(['company', 'partner', 'date']);
    for await (const day of days.stream())
      yield [`Balance with company ${day[them]} on ${day.date}`, fromCents(day.cents).times(sign)] as const;
  }
  yield* unequal(moved('partner', 'company', -1), moved('company', 'partner', 1));
}

export const LEDGER_INVARIANTS: Invariant[] = [
  { name: 'Entries balance, run without gaps and are unaltered', differences: soundEntries },
  { name: 'Stored balances equal their lines', differences: storedBalances },
  { name: 'The statements agree with each other', differences: statementsAgree },
  { name: 'Inter-company balances are equal and opposite', differences: partnersAgree },
];
