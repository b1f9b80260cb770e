import { insertAll, type NewRow, type Row } from '../../store/tables.ts';
import { type Decimal, toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { fromPending, toPending } from '../ledger/pending-lines.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context, Link } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';

export type PettyDocument = Row<'pc_document'>;

export const SOURCE = 'PC';

const KIND_NAMES: Record<PettyDocument['kind'], string> = {
  opening: 'Opening cash',
  voucher: 'Voucher',
  count: 'Count',
  'top-up': 'Top-up',
};

export const documentName = ({ kind, number }: Pick<PettyDocument, 'kind' | 'number'>): string =>
  `${KIND_NAMES[kind]} ${number}`;

export const documentLink = (number: string): Link => ({ program: 'pc.slip', input: { number } });

export const allDocuments = ({ db, company }: Context) =>
  db.selectFrom('pc_document').selectAll().where('company', '=', company);

/** Without the voids. */
export const originals = (context: Context) => allDocuments(context).where('voids', 'is', null);

/** Those that are no void and have not been voided. */
export const standing = (context: Context) =>
  originals(context).where(({ not, exists, selectFrom }) =>
    not(
      exists(
        selectFrom('pc_document as undoing')
          .select('undoing.sequence')
          .where('undoing.company', '=', context.company)
          .whereRef('undoing.voids', '=', 'pc_document.sequence'),
      ),
    ),
  );

export const findDocument = (context: Context, number: string): Promise<PettyDocument | undefined> =>
  originals(context).where('number', '=', number).executeTakeFirst();

export const getDocument = async (context: Context, number: string): Promise<PettyDocument> =>
  (await findDocument(context, number)) ??
  refuse('not-found', `No voucher, count or top-up ${number} has been posted.`);

export const voidOf = (context: Context, { sequence }: PettyDocument): Promise<PettyDocument | undefined> =>
  allDocuments(context).where('voids', '=', sequence).executeTakeFirst();

export const nextSequence = async (context: Context): Promise<number> => nextCount(context, 'petty cash');

type LineTable = 'pc_line' | 'pc_unposted_line';

export async function readLines({ db, company }: Context, table: LineTable, sequence: number): Promise<NewLine[]> {
  const rows = await db
    .selectFrom(table)
    .selectAll()
    .where((where) => where.and({ company, sequence }))
    .orderBy('line')
    .execute();
  return rows.map((row) => ({ ...fromPending(row), formLine: undefined }));
}

export async function writeLines(context: Context, table: LineTable, sequence: number, lines: readonly NewLine[]) {
  const rows = (await toPending(context, lines)).map((line) => ({ ...line, sequence }));
  await insertAll(context.db, table, rows);
}

type NewDocument = Omit<NewRow<'pc_document'>, 'company' | 'sequence' | 'period' | 'operator' | 'cash'> & {
  cash: Decimal;
};

/** Files a document whose entry, if it has one, has been posted. */
export async function addDocument(
  context: Context,
  document: NewDocument,
  lines: readonly NewLine[] = [],
): Promise<PettyDocument> {
  const added = await context.db
    .insertInto('pc_document')
    .values({
      ...document,
      company: context.company,
      sequence: await nextSequence(context),
      period: (await calendarOf(context)).containing(document.date).name,
      operator: context.operator.operator,
      cash: toCents(document.cash),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  await writeLines(context, 'pc_line', added.sequence, lines);
  return added;
}
