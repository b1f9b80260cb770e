import { type Row, total } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { type Decimal, fromCents, sumOf } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { accrualLink } from '../payables/match-history.ts';
import type { Context, Link } from '../system/context.ts';
import type { OrderLine } from './orders.ts';

export type Receipt = Row<'po_receipt'>;
export type ReceiptLine = Row<'po_receipt_line'>;

export const receiptLink = (document: string): Link => accrualLink({ source: 'receipt', document });

export const allReceipts = ({ db, company }: Context) =>
  db.selectFrom('po_receipt').selectAll().where('company', '=', company);

export const findReceipt = (context: Context, receipt: string): Promise<Receipt | undefined> =>
  allReceipts(context).where('receipt', '=', receipt).executeTakeFirst();

export const getReceipt = async (context: Context, receipt: string): Promise<Receipt> =>
  (await findReceipt(context, receipt)) ?? refuse('not-found', `No purchase order has a receipt ${receipt}.`);

export const allReceiptLines = ({ db, company }: Context) =>
  db.selectFrom('po_receipt_line').selectAll().where('company', '=', company);

export const linesOfReceipt = (context: Context, receipt: string): Awaitable<ReceiptLine[]> =>
  context.connection.remember('po_receipt_line', `${context.company} ${receipt}`, () =>
    allReceiptLines(context).where('receipt', '=', receipt).orderBy('line').execute(),
  );

export async function getReceiptLine(context: Context, receipt: string, line: number): Promise<ReceiptLine> {
  const found = await allReceiptLines(context)
    .where((where) => where.and({ receipt, line }))
    .executeTakeFirst();
  return found ?? refuse('not-found', `Receipt ${receipt} has no line ${line}.`);
}

export const receiptValue = async (context: Context, receipt: string): Promise<Decimal> =>
  sumOf(await linesOfReceipt(context, receipt), ({ value }) => fromCents(value));

export const changeReceiptLine = ({ db, company }: Context, { receipt, line }: ReceiptLine) =>
  db.updateTable('po_receipt_line').where((where) => where.and({ company, receipt, line }));

/** Oldest first. */
export async function receiptsInProgress(context: Context, order?: string): Promise<Receipt[]> {
  const rows = await allReceipts(context)
    .where((where) => where.and({ order, posted: 0 }))
    .execute();
  return rows.sort((a, b) => a.sequence - b.sequence);
}

export function checkInProgress({ receipt, posted }: Receipt): void {
  if (posted) refuse('already-posted', `Receipt ${receipt} has posted and is fixed. Correct it by a return in 2.2.3.`);
}

/** What waits for approval on an order's line, apart from one receipt. */
export async function inProgressOn(
  context: Context,
  { order, line }: OrderLine,
  apart?: string | null,
): Promise<Decimal> {
  const waiting = allReceipts(context)
    .clearSelect()
    .select('receipt')
    .where((where) => where.and({ order, posted: 0 }))
    .where('receipt', '<>', apart ?? '');
  const row = await allReceiptLines(context)
    .clearSelect()
    .select(total('quantity').as('quantity'))
    .where((where) => where.and({ order, order_line: line }))
    .where('receipt', 'in', waiting)
    .executeTakeFirst();
  return fromQuantity(row?.quantity);
}
