import { inBatches } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context, Link } from '../system/context.ts';
import { codingText } from './coding.ts';
import { YEAR_END } from './sources.ts';
import type { Entry } from './write-entry.ts';

const entriesOf = ({ db, company }: Context) => db.selectFrom('gl_entry').selectAll().where('company', '=', company);

export async function getEntry(context: Context, number: number): Promise<Entry> {
  const entry = await entriesOf(context).where('number', '=', number).executeTakeFirst();
  return entry ?? refuse('not-found', `There is no entry ${number} in company ${context.company}.`);
}

export const reversalOf = (context: Context, { number }: Entry): Promise<Entry | undefined> =>
  entriesOf(context).where('reverses', '=', number).executeTakeFirst();

export const mirrorOf = (context: Context, { number }: Entry): Promise<Entry | undefined> =>
  entriesOf(context).where('mirrors', '=', number).executeTakeFirst();

/** The entries that it made in other companies. */
export const twinsOf = ({ db }: Context, { company, number }: Entry): Promise<Entry[]> =>
  db
    .selectFrom('gl_entry')
    .selectAll()
    .where((where) => where.and({ origin_company: company, origin: number }))
    .orderBy('company')
    .execute();

export const documentOf = ({ document }: Pick<Entry, 'document'>): Link | undefined =>
  document ? JSON.parse(document) : undefined;

/** Posted lines with their entry. No column is chosen yet. */
export const linesInEntries = ({ db, company }: Context) =>
  db
    .selectFrom('gl_line as line')
    .innerJoin('gl_entry as entry', (join) =>
      join.onRef('entry.company', '=', 'line.company').onRef('entry.number', '=', 'line.entry'),
    )
    .where('line.company', '=', company);

/** Posted lines with their entry and the account's name. */
export const postedLines = (context: Context) =>
  linesInEntries(context)
    .innerJoin('gl_account as chart', (join) =>
      join.onRef('chart.company', '=', 'line.company').onRef('chart.account', '=', 'line.account'),
    )
    .select(['line.entry', 'line.line', 'line.date', 'line.account', 'line.department', 'job', 'amount', 'memo'])
    .select(['period', 'source', 'reference', 'description', 'batch', 'name', 'type', 'partner']);

/** A signed amount in debit and credit columns, with the account as it is keyed. */
export function inColumns<Line extends { amount: number | bigint; account: string; department: string | null }>(
  line: Line,
) {
  const { amount } = line;
  const sides = { debit: amount > 0 ? fromCents(amount) : ZERO, credit: amount < 0 ? fromCents(-amount) : ZERO };
  return { ...line, ...sides, coding: codingText({ account: line.account, department: line.department }) };
}

/** All that is said about a line, for a report that has one column to say it in. */
export function particulars(line: {
  description: string;
  memo: string | null;
  reference: string;
  job: string | null;
}): string {
  let said = line.description;
  for (const more of [line.memo, line.reference && `ref ${line.reference}`, line.job && `job ${line.job}`])
    if (more) said += said ? `, ${more}` : more;
  return said;
}

export const linesOf = async (context: Context, number: number) =>
  (await postedLines(context).where('line.entry', '=', number).orderBy('line.line').execute()).map(inColumns);

interface EntryFilter {
  batch?: string | null;
  source?: { source: string } | null;
  reference?: string | null;
  /** The entry's total, or any one line. */
  amount?: Decimal | null;
  from?: IsoDate | null;
  to?: IsoDate | null;
}

/** Newest first. */
export function findEntries(
  context: Context,
  { batch, source, reference, amount, from, to }: EntryFilter,
): AsyncIterable<Entry> {
  let query = entriesOf(context);
  if (batch) query = query.where('batch', '=', batch);
  if (source) query = query.where('source', '=', source.source);
  if (reference)
    query = query.where((where) =>
      where(where.fn('upper', ['reference']), '=', where.fn('upper', [where.val(reference)])),
    );
  if (from) query = query.where('date', '>=', from);
  if (to) query = query.where('date', '<=', to);
  if (amount) {
    const cents = toCents(amount.abs());
    query = query.where((where) => {
      const lines = where.selectFrom('gl_line as line').select('line.line').where('line.company', '=', context.company);
      const matching = lines.whereRef('line.entry', '=', 'gl_entry.number').where('line.amount', 'in', [cents, -cents]);
      return where.or([where('total', '=', cents), where.exists(matching)]);
    });
  }
  return query.orderBy('number', 'desc').stream();
}

export interface RegisterFilter {
  /** False leaves out the entries that close a year. */
  year_end?: boolean;
  from: IsoDate;
  to: IsoDate;
  order: 'entry' | 'batch' | 'source' | 'account';
  batch?: string | null;
  source?: { source: string } | null;
}

export async function* registerLines(
  context: Context,
  { from, to, order, batch, source, year_end = true }: RegisterFilter,
) {
  const dated = context.db
    .selectFrom('gl_entry as dated')
    .select('dated.number')
    .where('dated.company', '=', context.company);
  let query = postedLines(context).where(
    'line.entry',
    'in',
    dated.where('dated.date', '>=', from).where('dated.date', '<=', to),
  );
  if (!year_end) query = query.where('source', '<>', YEAR_END);
  if (batch) query = query.where('batch', '=', batch);
  if (source) query = query.where('source', '=', source.source);
  if (order === 'batch')
    query = query.orderBy((row) => row.fn('length', [row.fn.coalesce('batch', row.val(''))])).orderBy('batch');
  if (order === 'source') query = query.orderBy('source');
  if (order === 'account')
    query = query
      .orderBy((row) => row.fn('length', ['line.account']))
      .orderBy('line.account')
      .orderBy('line.date');
  for await (const line of query.orderBy('line.entry').orderBy('line.line').stream())
    yield { ...inColumns(line), particulars: particulars(line) };
}

const inPostingOrder = (context: Context) =>
  postedLines(context).orderBy('line.entry').orderBy('line.line').clearSelect();

const AS_KEYED = [
  'line.entry',
  'line.date',
  'source',
  'reference',
  'description',
  'line.account',
  'line.department',
  'amount',
  'memo',
] as const;

/** Every posted line with its job, many at a time. Reading a column is most of the cost, so it has no others. */
export const allLines = (context: Context) =>
  inBatches(context.db, inPostingOrder(context).select([...AS_KEYED, 'job']));

/** Every posted line with the name and type of its account. */
export const allNamedLines = (context: Context) =>
  inPostingOrder(context)
    .select([...AS_KEYED, 'name', 'type'])
    .stream();
