import type { NewRow, Row } from '../../store/tables.ts';
import { type Decimal, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { capitalized } from '../../values/text.ts';
import { codingText } from '../ledger/coding.ts';
import { postIfAny } from '../ledger/post-entry.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context, Link } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { takeNumber } from '../system/series.ts';
import type { SeriesKind } from '../system/series-kinds.ts';
import type { StockDocument } from './movements.ts';

export type Header = Row<'in_document'>;
export type DocumentKind = Header['kind'];
export type OwnDocument = StockDocument & { kind: DocumentKind };

const SERIES_OF: Record<DocumentKind, SeriesKind> = {
  receipt: 'RECEIPT',
  adjustment: 'STOCK-ADJUSTMENT',
  transfer: 'STOCK-TRANSFER',
  tag: 'DEFECT-TAG',
  revaluation: 'REVALUATION',
  count: 'STOCK-COUNT',
  production: 'PRODUCTION-RUN',
};

export const documentLink = (kind: DocumentKind, number: string): Link => ({
  program: 'in.document',
  input: { kind, number },
});

export const allDocuments = ({ db, company }: Context, kind: DocumentKind) =>
  db
    .selectFrom('in_document')
    .selectAll()
    .where((where) => where.and({ company, kind }));

export async function getDocument(context: Context, kind: DocumentKind, number: string): Promise<Header> {
  const found = await allDocuments(context, kind).where('number', '=', number).executeTakeFirst();
  return found ?? refuse('not-found', `${capitalized(kind)} ${number} is not on file in Inventory.`);
}

/** A header as the door takes it. */
export const stockDocument = (header: Header, date = header.date): OwnDocument => {
  const { kind, number, vendor, customer, reason } = header;
  return { kind, number, date, vendor, customer, reason, link: documentLink(kind, number) };
};

type NewHeader = Omit<NewRow<'in_document'>, 'company' | 'number' | 'sequence' | 'operator'> & {
  number?: string | null;
};

/** Numbers a document and files its header. A count comes with its number. */
export async function openDocument(context: Context, given: NewHeader): Promise<OwnDocument> {
  const { kind } = given;
  const number =
    kind === 'count' && given.number ? given.number : await takeNumber(context, SERIES_OF[kind], given.number);
  const sequence = await nextCount(context, 'stock document');
  const header = await context.db
    .insertInto('in_document')
    .values({ ...given, company: context.company, number, sequence, operator: context.operator.operator })
    .returningAll()
    .executeTakeFirstOrThrow();
  return stockDocument(header);
}

export async function changeHeader(
  { db, company }: Context,
  { kind, number }: Pick<Header, 'kind' | 'number'>,
  changes: Partial<Pick<Header, 'entry' | 'reversed'>>,
): Promise<void> {
  await db
    .updateTable('in_document')
    .set(changes)
    .where((where) => where.and({ company, kind, number }))
    .execute();
}

/** One line an account, debits first. */
function netted(lines: readonly NewLine[]): NewLine[] {
  const sums = new Map<string, NewLine>();
  for (const line of lines) {
    const amount: Decimal = line.amount.plus(sums.get(codingText(line))?.amount ?? ZERO);
    sums.set(codingText(line), { ...line, amount });
  }
  return [...sums.values()].sort((a, b) => Number(toCents(b.amount) > 0) - Number(toCents(a.amount) > 0));
}

/** Posts an entry for a document, if it moves any money, and gives its number. */
export async function postLines(context: Context, document: StockDocument, words: string, lines: readonly NewLine[]) {
  const { date, kind, number, link, opening } = document;
  const description = `${capitalized(kind)} ${number} ${words}`.trim();
  const entry = { date, source: 'IN', reference: number, description, document: link, opening, lines: netted(lines) };
  return (await postIfAny(context, entry))?.number ?? null;
}

/** Posts the entry that a new document is known by. */
export async function postDocument(context: Context, document: OwnDocument, words: string, lines: readonly NewLine[]) {
  await changeHeader(context, document, { entry: await postLines(context, document, words, lines) });
}

export const newestDocuments = (context: Context, kind: DocumentKind): AsyncIterable<Header> =>
  allDocuments(context, kind).orderBy('sequence', 'desc').stream();
