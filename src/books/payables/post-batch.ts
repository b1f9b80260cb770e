import { fromCents, sumOf } from '../../values/decimal.ts';
import { counted, formatMoney } from '../../values/format-number.ts';
import { type Problem, problemsOf, Refusal, refuseAll } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { changeBatch, checkInBatch, removeUnposted, type VoucherBatch, vouchersIn } from './batches.ts';
import { type EnteredVoucher, enterVoucher } from './enter-voucher.ts';

/** A batch's vouchers, each with what would stop it, and what is wrong with its totals. */
export async function batchEditList(context: Context, batch: VoucherBatch) {
  const vouchers = [];
  for (const unposted of await vouchersIn(context, batch.batch)) {
    const [problem] = await problemsOf(() =>
      checkInBatch({ ...context, warn: () => undefined }, batch, unposted.keyed),
    );
    vouchers.push({ ...unposted.keyed, gross: fromCents(unposted.gross), error: problem?.message });
  }
  const gross = sumOf(vouchers, (voucher) => voucher.gross);
  const { expected_count, expected_gross } = batch;
  const problems: Problem[] = [];
  const differs = (field: string, message: string): number => problems.push({ code: 'control-total', field, message });
  if (vouchers.length === 0)
    problems.push({ code: 'empty', field: 'batch', message: `Batch ${batch.batch} has no vouchers.` });
  if (expected_count !== vouchers.length)
    differs(
      'expected_count',
      `It holds ${counted(vouchers.length, 'voucher')}; expected ${expected_count ?? 'is blank'}.`,
    );
  if (expected_gross === null || !gross.eq(fromCents(expected_gross))) {
    differs(
      'expected_gross',
      `Its gross is ${formatMoney(gross)}; expected ${expected_gross === null ? 'is blank' : formatMoney(fromCents(expected_gross))}.`,
    );
  }
  return { vouchers, gross, problems };
}

/** Posts every voucher of a batch, or none. */
export async function postVoucherBatch(
  context: Context,
  batch: VoucherBatch,
): Promise<Awaited<ReturnType<typeof enterVoucher>>[]> {
  const { vouchers, problems } = await batchEditList(context, batch);
  const blamed = ({ vendor, invoice }: EnteredVoucher, message: string): Problem => ({
    code: 'batch-error',
    field: 'batch',
    message: `${vendor} ${invoice}: ${message}`,
  });
  refuseAll([...problems, ...vouchers.flatMap((voucher) => (voucher.error ? blamed(voucher, voucher.error) : []))]);
  const posted = [];
  for (const unposted of await vouchersIn(context, batch.batch)) {
    await context.progress('voucher');
    await removeUnposted(context, unposted);
    try {
      posted.push(await enterVoucher(context, unposted.keyed, batch.batch));
    } catch (error) {
      throw error instanceof Refusal && error.problems[0].field
        ? new Refusal(blamed(unposted.keyed, error.message))
        : error;
    }
  }
  await changeBatch(context, batch.batch).set({ posted: true }).execute();
  return posted;
}
