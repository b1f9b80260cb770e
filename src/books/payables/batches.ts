import { type Row, rowCount } from '../../store/tables.ts';
import { Decimal, toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { batchAsked, NEW_BATCH } from '../system/new-batch.ts';
import { may } from '../system/rights.ts';
import { takeNumber } from '../system/series.ts';
import { checkPrepayable, type EnteredVoucher } from './enter-voucher.ts';
import { checkVoucher, warnAboutVoucher } from './post-voucher.ts';
import { payablesSettings } from './settings.ts';
import { grossOf } from './voucher-figures.ts';
import { invoiceKey, signOfType, type VoucherType } from './vouchers.ts';

export type VoucherBatch = Row<'ap_batch'>;
export type Unposted = Omit<Row<'ap_unposted'>, 'keyed'> & { keyed: EnteredVoucher };

const AMOUNTS = ['merchandise', 'freight', 'tax', 'other', 'discount', 'amount', 'quantity', 'price'];

const revived = (row: Row<'ap_unposted'>): Unposted => ({
  ...row,
  keyed: JSON.parse(row.keyed, (name, value) => (AMOUNTS.includes(name) ? new Decimal(value) : value)),
});

const batchesOf = ({ db, company }: Context) => db.selectFrom('ap_batch').selectAll().where('company', '=', company);
const unpostedOf = ({ db, company }: Context) =>
  db.selectFrom('ap_unposted').selectAll().where('company', '=', company);

export const openVoucherBatches = (context: Context): Promise<VoucherBatch[]> =>
  batchesOf(context)
    .where('posted', '=', 0)
    .orderBy((row) => row.fn('length', ['batch']))
    .orderBy('batch')
    .execute();

export async function getVoucherBatch(context: Context, number: string): Promise<VoucherBatch> {
  const batch = await batchesOf(context).where('batch', '=', number).executeTakeFirst();
  if (!batch) refuse('not-found', `There is no voucher batch ${number}.`);
  return batch.posted ? refuse('already-posted', `Batch ${number} has been posted.`) : batch;
}

async function startVoucherBatch(context: Context, period: string): Promise<string> {
  const row = {
    company: context.company,
    batch: await takeNumber(context, 'VOUCHER-BATCH'),
    period,
    operator: context.operator.operator,
    posted: false,
  };
  await context.db.insertInto('ap_batch').values(row).execute();
  return row.batch;
}

/** An open batch, or a new one for the period. */
export const voucherBatchAsked = async (context: Context, asked: string, period: string): Promise<VoucherBatch> =>
  getVoucherBatch(
    context,
    await batchAsked(
      context,
      asked,
      () => openVoucherBatches(context),
      () => startVoucherBatch(context, period),
    ),
  );

/** Where a voucher goes unless told otherwise: into the operator's latest batch for the period, if it may not post at once. */
export async function usualVoucherBatch(context: Context, period: string): Promise<string | null> {
  if (may(context, 'post') && !(await payablesSettings.read(context)).batches_required) return null;
  const own = (await openVoucherBatches(context)).findLast(
    (batch) => batch.operator === context.operator.operator && batch.period === period,
  );
  return own?.batch ?? NEW_BATCH;
}

export const changeBatch = ({ db, company }: Context, batch: string) =>
  db.updateTable('ap_batch').where((where) => where.and({ company, batch }));

export const setControlTotals = (
  context: Context,
  batch: string,
  period: string,
  count: number | null,
  gross: Decimal | null,
): Promise<VoucherBatch> =>
  changeBatch(context, batch)
    .set({ period, expected_count: count, expected_gross: gross && toCents(gross) })
    .returningAll()
    .executeTakeFirstOrThrow();

export async function discardBatch({ db, company }: Context, batch: string): Promise<void> {
  await db
    .deleteFrom('ap_batch')
    .where((where) => where.and({ company, batch }))
    .execute();
}

export const vouchersIn = async (context: Context, batch: string): Promise<Unposted[]> =>
  (await unpostedOf(context).where('batch', '=', batch).orderBy('unposted').execute()).map(revived);

/** Such as `112: 3 of 12`. */
export async function batchProgress(context: Context, batch: string): Promise<string> {
  if (batch === NEW_BATCH) return batch;
  const { expected_count } = await getVoucherBatch(context, batch);
  const counts = unpostedOf(context).clearSelect().select(rowCount.as('count')).where('batch', '=', batch);
  return `${batch}: ${(await counts.executeTakeFirst())?.count} ${expected_count === null ? 'keyed' : `of ${expected_count}`}`;
}

/** The voucher waiting in a batch that an invoice number would duplicate. */
export async function findUnposted(
  context: Context,
  vendor: string,
  invoice: string,
  type: VoucherType,
): Promise<Unposted | undefined> {
  const alike = unpostedOf(context).where((where) => where.and({ vendor, invoice_key: invoiceKey(invoice) }));
  const row = await alike.where('gross', signOfType(type) > 0 ? '>' : '<', 0).executeTakeFirst();
  return row && revived(row);
}

export async function removeUnposted({ db, company }: Context, { unposted }: Unposted): Promise<void> {
  await db
    .deleteFrom('ap_unposted')
    .where((where) => where.and({ company, unposted }))
    .execute();
}

export async function checkInBatch(
  context: Context,
  { batch, period }: VoucherBatch,
  keyed: EnteredVoucher,
): Promise<void> {
  const own = (await calendarOf(context)).containing(keyed.date).name;
  if (own !== period)
    refuse('invalid', `Batch ${batch} is for period ${period}, and this posting date is in ${own}.`, 'date');
  await checkPrepayable(context, keyed);
  await checkVoucher(context, keyed);
}

/** Keeps a voucher in a batch, in the place of `old` if it was there already. */
export async function saveUnposted(
  context: Context,
  batch: VoucherBatch,
  keyed: EnteredVoucher,
  old?: Unposted,
): Promise<void> {
  const { vendor, invoice, date, type } = keyed;
  await checkInBatch(context, batch, keyed);
  await warnAboutVoucher(context, keyed);
  if (old) await removeUnposted(context, old);
  const row = {
    company: context.company,
    unposted: old?.unposted ?? (await nextCount(context, 'unposted voucher')),
    batch: batch.batch,
    vendor,
    date,
  };
  const gross = toCents(grossOf(keyed).times(signOfType(type)));
  await context.db
    .insertInto('ap_unposted')
    .values({ ...row, invoice_key: invoiceKey(invoice), gross, keyed: JSON.stringify(keyed) })
    .execute();
}
