import { exists, type Row, rowCount, total, upsert } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, sum, toCents, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { type Problem, refuse, refuseAll } from '../../values/refusal.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { takeNumber } from '../system/series.ts';
import { writeOffCodes } from './codes.ts';
import { postReceipts } from './post-receipts.ts';
import { allReceipts, receiptParts, receiptsIn } from './receipts.ts';
import { deductionsText, type KeyedDeduction, parseDeductions } from './settle-line.ts';
import { allUnposted, postUnposted } from './unposted.ts';

export type Batch = Row<'ar_batch'>;

/** What the clerk added up by hand. Those left blank are not tested. */
export interface Controls {
  total: Decimal | null;
  count?: number | null;
  credit?: Decimal | null;
  deductions?: Decimal | null;
  code_totals?: readonly KeyedDeduction[] | null;
  misc?: Decimal | null;
}

export interface Entered {
  total: Decimal;
  count: number;
  credit: Decimal;
  deductions: Decimal;
  byCode: Map<string, Decimal>;
  misc: Decimal;
}

const allBatches = ({ db, company }: Context) => db.selectFrom('ar_batch').selectAll().where('company', '=', company);

export function openBatches(context: Context, kind?: Batch['kind']): Promise<Batch[]> {
  const open = allBatches(context).where('posted', '=', 0).orderBy('sequence');
  return (kind ? open.where('kind', '=', kind) : open).execute();
}

export const getBatch = async (context: Context, number: string): Promise<Batch> =>
  (await allBatches(context).where('batch', '=', number).executeTakeFirst()) ??
  refuse('not-found', `Batch ${number} is not on file.`);

export async function getOpenBatch(context: Context, number: string, kind?: Batch['kind']): Promise<Batch> {
  const batch = await getBatch(context, number);
  if (batch.posted) refuse('already-posted', `Batch ${number} has been posted.`);
  if (kind && batch.kind !== kind)
    refuse('invalid', `Batch ${number} is not a batch of ${kind === 'cash' ? kind : 'invoices'}.`);
  return batch;
}

const amountOf = (cents: Batch['total']): Decimal | null => (cents === null ? null : fromCents(cents));
const centsOf = (amount?: Decimal | null): bigint | null => (amount ? toCents(amount) : null);

export const controlsOf = (batch: Batch): Required<Controls> => ({
  total: amountOf(batch.total),
  count: batch.count,
  credit: amountOf(batch.credit),
  deductions: amountOf(batch.deductions),
  code_totals: batch.code_totals ? parseDeductions(batch.code_totals) : null,
  misc: amountOf(batch.misc),
});

export async function checkCodeTotals(context: Context, totals: readonly KeyedDeduction[]): Promise<void> {
  for (const { code, amount } of totals) {
    await writeOffCodes.get(context, code);
    if (!amount) refuse('required', `${code} needs its total, as in ${code} 17.53.`);
  }
}

/** Starts a batch or changes its heading. Its receipts move with its bank and date. */
export async function saveBatch(
  context: Context,
  given: Controls & { batch: string | null; kind: Batch['kind']; bank: string | null; date: IsoDate },
): Promise<string> {
  const { db, company } = context;
  const { kind, bank, date } = given;
  const old = given.batch ? await getOpenBatch(context, given.batch, kind) : undefined;
  const batch = old?.batch ?? (await takeNumber(context, 'AR-BATCH'));
  await upsert(db, 'ar_batch', ['company', 'batch'], {
    company,
    batch,
    sequence: old?.sequence ?? (await nextCount(context, 'receivables batch')),
    kind,
    bank,
    date,
    total: centsOf(given.total),
    count: given.count ?? null,
    credit: centsOf(given.credit),
    deductions: centsOf(given.deductions),
    code_totals: given.code_totals ? deductionsText(given.code_totals) : null,
    misc: centsOf(given.misc),
    operator: old?.operator ?? context.operator.operator,
    posted: false,
  });
  if (!old || !bank) return batch;
  if (await exists(allReceipts(context).where('batch', '=', batch).where('receipt_date', '>', date)))
    refuse('invalid', `It holds a receipt dated after ${shownDate(context, date)}. Change that first.`, 'date');
  await db
    .updateTable('ar_receipt')
    .set({ bank, date })
    .where((where) => where.and({ company, batch }))
    .execute();
  return batch;
}

export async function enteredIn(context: Context, batch: string): Promise<Entered> {
  const receipts = allReceipts(context).clearSelect().where('batch', '=', batch);
  const sums = [rowCount.as('count'), total('amount').as('cents')] as const;
  const cash = await receipts.select(sums).executeTakeFirstOrThrow();
  const sundry = await receipts.select(sums).where('customer', 'is', null).executeTakeFirstOrThrow();
  const billed = await allUnposted(context)
    .clearSelect()
    .select([rowCount.as('count'), total('total').as('cents')])
    .where('batch', '=', batch)
    .executeTakeFirstOrThrow();
  const parts = await receiptParts(context)
    .clearSelect()
    .select(['code', total('amount').as('cents')])
    .where('receipt', 'in', receipts.select('receipt'))
    .groupBy('code')
    .orderBy('code')
    .execute();
  const byCode = new Map(parts.flatMap(({ code, cents }) => (code ? [[code, fromCents(cents)] as const] : [])));
  const [misc, deductions] = [fromCents(sundry.cents), sum(byCode.values())];
  return {
    total: fromCents(cash.cents).plus(fromCents(billed.cents)),
    count: cash.count + billed.count,
    credit: fromCents(cash.cents).minus(misc).plus(deductions),
    deductions,
    byCode,
    misc,
  };
}

/** Each keyed control that the entries do not agree with. */
export function disagreements(controls: Controls, entered: Entered): Problem[] {
  const problems: Problem[] = [];
  const test = (field: string, name: string, control: Decimal | null | undefined, found: Decimal): void => {
    if (!control || control.eq(found)) return;
    const message = `${name} entered is ${formatMoney(found)}, and its control is ${formatMoney(control)}.`;
    problems.push({ code: 'control-total', field, message });
  };
  test('total', 'The total', controls.total, entered.total);
  if (typeof controls.count === 'number' && controls.count !== entered.count)
    problems.push({
      code: 'control-total',
      field: 'count',
      message: `The count entered is ${entered.count}, and its control is ${controls.count}.`,
    });
  test('credit', 'The A/R credit', controls.credit, entered.credit);
  test('deductions', 'The sum of deductions', controls.deductions, entered.deductions);
  for (const { code, amount } of controls.code_totals ?? [])
    test('code_totals', `The ${code}`, amount, entered.byCode.get(code) ?? ZERO);
  test('misc', 'The miscellaneous cash', controls.misc, entered.misc);
  return problems;
}

export const statusOf = (controls: Controls, entered: Entered): 'Empty' | 'Balanced' | 'Out of balance' =>
  entered.count === 0 ? 'Empty' : disagreements(controls, entered).length > 0 ? 'Out of balance' : 'Balanced';

/** What is still to be entered against a control. Nothing if it agrees, or is not keyed. */
export const shortOf = (control: Decimal | null, entered: Decimal): Decimal | undefined =>
  control && !control.eq(entered) ? control.minus(entered) : undefined;

/** Posts a batch whole, and gives the numbers of its receipts or documents. */
export async function postBatch(context: Context, number: string): Promise<string[]> {
  const { db, company } = context;
  const batch = await getOpenBatch(context, number);
  const entered = await enteredIn(context, number);
  if (entered.count === 0) refuse('empty', `Batch ${number} holds nothing to post.`);
  refuseAll(
    disagreements(controlsOf(batch), entered).map(({ code, message }) => ({
      code,
      message: `Batch ${number}: ${message}`,
    })),
  );
  await db
    .updateTable('ar_batch')
    .set({ posted: true })
    .where((where) => where.and({ company, batch: number }))
    .execute();
  const [first, ...rest] = await receiptsIn(context, number);
  if (!first) return postUnposted(context, number);
  await postReceipts(context, [first, ...rest]);
  return [first, ...rest].map(({ receipt }) => receipt);
}

export async function discardBatch(context: Context, batch: string): Promise<void> {
  const { db, company } = context;
  await getOpenBatch(context, batch);
  for (const table of ['ar_receipt', 'ar_unposted', 'ar_batch'] as const) {
    await db.deleteFrom(table).where('company', '=', company).where('batch', '=', batch).execute();
  }
}
