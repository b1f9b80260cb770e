import type { Row } from '../../store/tables.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fromPending } from '../ledger/pending-lines.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { visibleCustomers } from './customers.ts';
import type { Deduction, Settlement } from './settle-line.ts';

export type Receipt = Row<'ar_receipt'>;

export interface ReceiptLine extends Settlement {
  item: string;
  /** Why its chargeback was raised. */
  reason: string | null;
}

export const allReceipts = ({ db, company }: Context) =>
  db.selectFrom('ar_receipt').selectAll().where('company', '=', company);

export const findReceipt = (context: Context, number: string): Promise<Receipt | undefined> =>
  allReceipts(context).where('receipt', '=', number).executeTakeFirst();

export const getReceipt = async (context: Context, number: string): Promise<Receipt> =>
  (await findReceipt(context, number)) ?? refuse('not-found', `Receipt ${number} is not on file.`);

export const receiptsIn = (context: Context, batch: string): Promise<Receipt[]> =>
  allReceipts(context).where('batch', '=', batch).orderBy('sequence').execute();

/** The posted receipts, newest first, for a look-up. */
export const recentReceipts = (context: Context): AsyncIterable<Receipt> =>
  allReceipts(context)
    .where('action', 'is not', null)
    .$if(context.operator.salesperson !== null, (all) => all.where('customer', 'in', visibleCustomers(context)))
    .orderBy('action', 'desc')
    .stream();

export const receiptParts = ({ db, company }: Context) =>
  db.selectFrom('ar_receipt_part').selectAll().where('company', '=', company);

/** A receipt's lines as they were keyed, and the deductions of a balance-forward customer, which name no item. */
export async function linesOfReceipt(
  context: Context,
  receipt: string,
): Promise<{ lines: ReceiptLine[]; lump: Deduction[] }> {
  const lines = new Map<string, ReceiptLine>();
  const lump: Deduction[] = [];
  for (const part of await receiptParts(context).where('receipt', '=', receipt).orderBy('part').execute()) {
    const { item, code, reason } = part;
    const amount = fromCents(part.amount);
    const line = item === null ? undefined : lines.get(item);
    if (code && part.class) (line?.deductions ?? lump).push({ code, class: part.class, amount });
    else if (item) lines.set(item, { item, cash: amount, deductions: [], unearned: ZERO, reason });
    if (line && part.unearned) line.unearned = line.unearned.plus(amount);
  }
  return { lines: [...lines.values()], lump };
}

/** The accounts that miscellaneous cash is for, with their amounts as they were keyed. */
export async function miscLinesOf({ db, company }: Context, receipt: string): Promise<NewLine[]> {
  const rows = await db
    .selectFrom('ar_misc_line')
    .selectAll()
    .where((where) => where.and({ company, receipt }))
    .orderBy('line')
    .execute();
  return rows.map((row) => ({ ...fromPending(row), formLine: undefined }));
}

export async function deleteReceipt(context: Context, number: string): Promise<void> {
  const { company, db } = context;
  if ((await getReceipt(context, number)).action)
    refuse('already-posted', `Receipt ${number} is posted. Reverse it in 4.1.12.`);
  await db
    .deleteFrom('ar_receipt')
    .where((where) => where.and({ company, receipt: number }))
    .execute();
}
