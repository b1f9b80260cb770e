import {
  discardBatch,
  getVoucherBatch,
  openVoucherBatches,
  setControlTotals,
  type VoucherBatch,
  voucherBatchAsked,
} from '../../src/books/payables/batches.ts';
import { batchEditList, postVoucherBatch } from '../../src/books/payables/post-batch.ts';
import type { Context } from '../../src/books/system/context.ts';
import { NEW_BATCH } from '../../src/books/system/new-batch.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { choice, type Listing, listing, money, type Outcome, process, whole } from '../../src/dsl/index.ts';
import { type Decimal, fromCents, toCents } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { period, thisPeriod } from '../ledger/fields.ts';
import { voucherBatchField } from './fields.ts';

const onFile = async (context: Context, batch: string): Promise<VoucherBatch | undefined> =>
  batch === NEW_BATCH ? undefined : getVoucherBatch(context, batch);

async function editList(context: Context, batch: VoucherBatch): Promise<Listing> {
  const { vouchers, problems } = await batchEditList(context, batch);
  const errors = [
    ...problems.map(({ message }) => message),
    ...vouchers.flatMap(({ vendor, invoice, error }) => (error ? `${vendor} ${invoice}: ${error}` : [])),
  ];
  return listing({
    heading: [`Batch ${batch.batch} for ${batch.period}. ${errors[0] ?? 'It agrees with its control totals.'}`],
    columns: {
      vendor: 'code',
      invoice: 'code',
      type: 'code',
      invoice_date: { kind: 'date', label: 'Inv date' },
      due_date: 'date',
      gross: 'sum',
    },
    rows: vouchers,
    closing: () => errors.slice(1).map((label) => ({ caption: 'note', label })),
    drill: ({ vendor, invoice, type }) => ({ program: 'ap.voucher', input: { vendor, invoice, type } }),
  });
}

async function post(context: Context, batch: VoucherBatch): Promise<Outcome> {
  requireAction(context, 'post');
  const posted = await postVoucherBatch(context, batch);
  const dates = posted.map(({ voucher }) => voucher.date).sort();
  const register = {
    program: 'ap.register',
    input: { batch: batch.batch, from: dates[0], to: dates.at(-1), detail: true },
  };
  return {
    message: `Batch ${batch.batch} posted, ${counted(posted.length, 'voucher')}.`,
    result: { batch: batch.batch, vouchers: posted.map(({ voucher }) => voucher.voucher) },
    print: [{ report: register }, ...posted.flatMap(({ print }) => print)],
  };
}

const centsOf = (amount: Decimal | null): number | null => amount && Number(toCents(amount));

export default process({
  help: 'Starts a batch of vouchers, sets its control totals, prints its edit list, and posts or discards it. L3 opens a voucher in it.',
  needs: 'add',
  fields: {
    batch: voucherBatchField({ help: `An open batch, or ${NEW_BATCH} to start one.` }),
    period: period({ help: 'The period that all its vouchers post in.' }),
    expected_count: whole({ optional: true, help: 'The number of invoices in the stack.' }),
    expected_gross: money({ optional: true, help: 'Their gross added up by hand, less credits.' }),
    action: choice(
      {
        post: 'Posts it, whole or not at all',
        save: 'Keeps the totals',
        list: 'Prints the edit list',
        discard: 'Deletes it with its vouchers',
      },
      { help: 'Post, save, list or discard.' },
    ),
  },
  rules: {
    batch: { suggest: async (_, context) => (await openVoucherBatches(context)).at(-1)?.batch ?? NEW_BATCH },
    period: { default: async ({ batch }, context) => (await onFile(context, batch))?.period ?? thisPeriod(context) },
    expected_count: { default: async ({ batch }, context) => (await onFile(context, batch))?.expected_count },
    expected_gross: {
      async default({ batch }, context) {
        const cents = (await onFile(context, batch))?.expected_gross ?? null;
        return cents === null ? null : fromCents(cents);
      },
    },
    action: { default: ({ batch }) => (batch === NEW_BATCH ? 'save' : 'post') },
  },
  async preview(context, { batch, period, expected_count, expected_gross }) {
    const open = await onFile(context, batch);
    return open
      ? editList(context, { ...open, period: period.name, expected_count, expected_gross: centsOf(expected_gross) })
      : 'Starts a new batch.';
  },
  async run(context, input) {
    const { batch: number } = await voucherBatchAsked(context, input.batch, input.period.name);
    const batch = await setControlTotals(
      context,
      number,
      input.period.name,
      input.expected_count,
      input.expected_gross,
    );
    const about = { record: `voucher batch ${number}`, result: { batch: number } };
    if (input.action === 'post') return { ...about, ...(await post(context, batch)) };
    if (input.action === 'discard') {
      requireAction(context, 'delete');
      context.confirm('discard', `Discarding batch ${number} deletes its vouchers.`);
      await discardBatch(context, number);
      return { ...about, event: 'delete', message: `Batch ${number} discarded.` };
    }
    const print =
      input.action === 'list' ? [{ title: 'Voucher Edit List', register: await editList(context, batch) }] : [];
    const next = input.batch === NEW_BATCH ? { program: 'ap.voucher', input: { batch: number } } : undefined;
    return { ...about, event: 'change', message: `Batch ${number} saved.`, print, next };
  },
});
