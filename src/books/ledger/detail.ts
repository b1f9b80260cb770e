import { inBatches } from '../../store/tables.ts';
import { earlierOf, type IsoDate, laterOf } from '../../values/date.ts';
import { type StoredInteger, toUnits } from '../../values/decimal.ts';
import { flattened } from '../../values/flattened.ts';
import type { Caption } from '../../values/sheet.ts';
import type { Context } from '../system/context.ts';
import { type Balance, type Dates, trialBalance } from './balances.ts';
import { calendarOf } from './calendar.ts';
import { codingText } from './coding.ts';
import { linesInEntries, particulars } from './entries.ts';
import { YEAR_END } from './sources.ts';

interface DetailFilter extends Dates {
  firstAccount?: string | null;
  lastAccount?: string | null;
  departments?: readonly string[] | null;
  source?: string | null;
  job?: string | null;
  byDepartment?: boolean;
  /** Totals by period and source in place of the lines. */
  summarized?: boolean;
  /** One account on a screen: it needs no heading, and is listed even if it has nothing. */
  single?: boolean;
}

/** Amounts are in cents, since a Decimal's cost grows with its digits and a balance's digits with the books. */
interface DetailRow {
  account: string;
  department: string | null;
  period: string;
  source: string;
  date?: IsoDate;
  entry?: number;
  reference?: string;
  description?: string;
  memo?: string | null;
  /** The memo, or else the entry's description. */
  text?: string;
  particulars?: string;
  job?: string | null;
  debit: StoredInteger;
  credit: StoredInteger;
  balance?: StoredInteger;
}

async function* linesOn(
  context: Context,
  row: Balance,
  dates: Dates,
  filter: DetailFilter,
): AsyncGenerator<DetailRow[]> {
  if (row.debits.isZero() && row.credits.isZero()) return;
  let query = linesInEntries(context)
    .select(['line.entry', 'line.date', 'line.department', 'job', 'amount', 'memo'])
    .select(['period', 'source', 'reference', 'description'])
    .where('line.account', '=', row.account)
    .where('line.date', '>=', dates.from)
    .where('line.date', '<=', dates.to)
    .where('source', '<>', YEAR_END);
  if (filter.byDepartment) query = query.where('line.department', row.department ? '=' : 'is', row.department);
  else if (filter.departments) query = query.where('line.department', 'in', filter.departments);
  if (filter.source) query = query.where('source', '=', filter.source);
  if (filter.job) query = query.where('job', '=', filter.job);
  const ordered = query.orderBy('line.date').orderBy('line.entry').orderBy('line.line');
  for await (const lines of inBatches(context.db, ordered))
    yield lines.map((line) => {
      const { entry, date, department, job, amount, memo, period, source, reference, description } = line;
      const isDebit = amount > 0;
      return {
        account: row.account,
        department,
        period,
        source,
        date,
        entry,
        reference,
        description,
        memo,
        text: memo ?? description,
        particulars: particulars(line),
        job,
        debit: isDebit ? amount : 0,
        credit: isDebit ? 0 : -amount,
        balance: undefined,
      };
    });
}

const plus = (sum: StoredInteger, cents: StoredInteger): bigint => BigInt(sum) + BigInt(cents);

async function summarize(batches: AsyncGenerator<DetailRow[]>, department: string | null): Promise<DetailRow[]> {
  const sums = new Map<string, DetailRow>();
  for await (const { account, period, source, debit, credit } of flattened(batches)) {
    const sum = sums.get(`${period} ${source}`) ?? { account, department, period, source, debit: 0, credit: 0 };
    sums.set(`${period} ${source}`, { ...sum, debit: plus(sum.debit, debit), credit: plus(sum.credit, credit) });
  }
  return [...sums].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, sum]) => sum);
}

async function* accountDetail(context: Context, row: Balance, dates: Dates, filter: DetailFilter) {
  // With some lines filtered out, a balance would mean nothing.
  const balanced = !filter.source && !filter.job;
  const name = `${codingText(row)} ${row.name}`.trim();
  const [opening, closing] = [toUnits(row.opening, 2), toUnits(row.closing, 2)];
  const start: Caption<DetailRow>[] = filter.single ? [] : [{ caption: 'heading', label: name }];
  if (balanced) {
    yield* start.splice(0);
    yield { caption: 'note', label: 'Opening balance', balance: opening } as const;
  }
  let [debit, credit] = [0n, 0n];
  const lines = linesOn(context, row, dates, filter);
  for await (const some of filter.summarized ? [await summarize(lines, row.department)] : lines) {
    if (some.length > 0) yield* start.splice(0);
    for (const line of some) {
      if (line.debit) debit += BigInt(line.debit);
      if (line.credit) credit += BigInt(line.credit);
      if (balanced) line.balance = opening + debit - credit;
    }
    yield some;
  }
  if (start.length > 0) return;
  const label = balanced ? 'Closing balance' : filter.single ? 'Total' : `Total ${codingText(row)}`;
  yield { caption: 'subtotal', label, debit, credit, ...(balanced && { balance: closing }) } as const;
}

/** Each account's opening balance, lines and closing balance. Every fiscal year in the dates is listed by itself. */
export async function* detailLedger(
  context: Context,
  filter: DetailFilter,
): AsyncGenerator<DetailRow[] | Caption<DetailRow>> {
  const calendar = await calendarOf(context);
  const [firstYear, lastYear] = [calendar.containing(filter.from).year, calendar.containing(filter.to).year];
  const { firstAccount, lastAccount, departments, byDepartment, single } = filter;
  const chosen = ({ account }: Balance): boolean =>
    (!firstAccount || Number(account) >= Number(firstAccount)) &&
    (!lastAccount || (account !== '' && Number(account) <= Number(lastAccount)));
  const selection = { departments, separate: byDepartment, zeros: single, account: single ? firstAccount : null };
  for (let year = firstYear; year <= lastYear; year++) {
    const { first, last } = calendar.year(year);
    const dates = { from: laterOf(filter.from, first.start), to: earlierOf(filter.to, last.end) };
    if (firstYear < lastYear) yield { caption: 'page', label: `Fiscal year ${year}` };
    const rows = (await trialBalance(context, dates, selection)).filter(chosen);
    if (byDepartment) rows.sort((a, b) => (a.department ?? '').localeCompare(b.department ?? '', 'en'));
    for (const row of rows) yield* accountDetail(context, row, dates, filter);
  }
}
