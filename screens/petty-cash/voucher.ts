import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import { checkPostingDate, firstOpenDay } from '../../src/books/ledger/period-status.ts';
import { undistributed } from '../../src/books/ledger/undistributed.ts';
import {
  batchFor,
  controlTotalOf,
  findBatch,
  findUnposted,
  getBatch,
  removeUnposted,
  setControlTotal,
  totalOf,
  usualBatch,
  vouchersIn,
} from '../../src/books/petty-cash/batches.ts';
import { findDocument, readLines } from '../../src/books/petty-cash/documents.ts';
import { fundBalance } from '../../src/books/petty-cash/funds.ts';
import {
  checkSlipDate,
  nextSlip,
  postVoucher,
  saveInBatch,
  warnIfRepeated,
} from '../../src/books/petty-cash/vouchers.ts';
import type { Context } from '../../src/books/system/context.ts';
import { NEW_BATCH } from '../../src/books/system/new-batch.ts';
import { entry, type Outcome } from '../../src/dsl/index.ts';
import { type Decimal, fromCents, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { jobRule } from '../ledger/journal-lines.ts';
import { slipFrom, type VoucherInput, voucherFields, voucherLines } from './voucher-fields.ts';

type InBatch = Pick<VoucherInput, 'batch'>;

const inBatch = ({ batch }: InBatch): boolean => batch !== null;
const batchOf = async ({ batch }: InBatch, context: Context) => (batch ? findBatch(context, batch) : undefined);
const isOnFile = ({ batch }: InBatch): boolean => batch !== null && batch !== NEW_BATCH;
const entered = async ({ batch }: InBatch, context: Context): Promise<Decimal | null> =>
  batch ? totalOf(await vouchersIn(context, batch)) : null;

async function accept(context: Context, input: VoucherInput): Promise<Outcome> {
  const { fund, period, control_total } = input;
  const slip = slipFrom(input);
  const old = input.number ? await findUnposted(context, input.number) : undefined;
  const about = { fund: fund.fund, amount: slip.amount };
  if (!input.batch) {
    if (old) refuse('required', `Voucher ${old.number} posts with its batch. Type ${old.batch}.`, 'batch');
    const number = await postVoucher(context, fund, slip);
    const balance = await fundBalance(context, fund.fund);
    return {
      message: `Voucher ${number} posted, ${formatMoney(slip.amount)}. Fund ${fund.fund} holds ${formatMoney(balance)}.`,
      record: `petty cash voucher ${number}`,
      result: { number, ...about, batch: null, balance },
    };
  }
  const batch = await batchFor(context, input.batch, fund.fund, period.name);
  const number = await saveInBatch(context, fund, batch, slip, old);
  if (control_total) await setControlTotal(context, batch, control_total);
  return {
    message: `Voucher ${number} saved in batch ${batch.batch}, ${formatMoney(slip.amount)}.`,
    record: `petty cash voucher ${number}`,
    event: 'add',
    result: { number, ...about, batch: batch.batch },
  };
}

export default entry({
  help: 'Records a slip paid from a cash box. It posts when accepted, unless it is keyed into a batch.',
  needs: 'add',
  fields: voucherFields,
  lines: voucherLines,
  rules: {
    batch: { default: ({ fund }, context) => usualBatch(context, fund.fund), passOver: isOnFile },
    fund: { passOver: isOnFile },
    period: {
      when: inBatch,
      passOver: isOnFile,
      default: async (values, context) =>
        (await batchOf(values, context))?.period ??
        (await calendarOf(context)).containing(await firstOpenDay(context, values.date, 'BANK')).name,
      async check({ name, start }, values, context) {
        const batch = await batchOf(values, context);
        if (batch && batch.period !== name) refuse('invalid', `Batch ${batch.batch} is for ${batch.period}.`);
        await checkPostingDate(context, start, ['BANK']);
      },
    },
    control_total: {
      when: inBatch,
      passOver: isOnFile,
      default: async (values, context) => controlTotalOf(await batchOf(values, context)),
    },
    slip: {
      suggest: ({ fund }, context) => nextSlip(context, fund.fund),
      check: (slip, { fund, number }, context) => warnIfRepeated(context, fund.fund, slip, number),
    },
    date: { check: (date, { batch, period }, context) => checkSlipDate(context, date, batch && period.name) },
    payee: {
      follows: ['recipient'],
      default: ({ recipient }) => recipient?.name,
      passOver: ({ recipient }) => recipient !== null,
    },
    number: {
      async check(number, _, context) {
        if (await findDocument(context, number))
          refuse('already-posted', `Number ${number} is posted and never changes. Void it in 7.2.4.`);
        if (!(await findUnposted(context, number))) refuse('not-found', `No batch holds a voucher ${number}.`);
      },
    },
  },
  lineRules: {
    job: jobRule,
    amount: { default: ({ header, above }) => undistributed(header.amount, above) },
  },
  shown: {
    Entered: { after: 'control_total', value: entered },
    Difference: {
      after: 'control_total',
      value: async (input, context) => input.control_total?.minus((await entered(input, context)) ?? ZERO),
    },
  },
  footer: ({ amount, lines }) => [
    { label: 'To distribute', figures: { amount: undistributed(amount, lines) ?? ZERO } },
  ],
  commands: [{ usage: 'C *', help: 'Sets the comments.', run: ({ text }) => ({ set: { comments: text } }) }],
  kept: {
    noun: 'petty cash voucher',
    key: ['number'],
    async load(context, { number }) {
      const voucher = number && (await findUnposted(context, number));
      if (!voucher) return undefined;
      const lines = await readLines(context, 'pc_unposted_line', voucher.sequence);
      return {
        ...voucher,
        fund: (await getBatch(context, voucher.batch)).fund,
        date: voucher.slip_date,
        amount: fromCents(voucher.amount),
        check: voucher.check_number,
        lines: lines.map((line) => ({ ...line, account: codingText(line) })),
      };
    },
    async remove(context, { number }) {
      const voucher = number && (await findUnposted(context, number));
      if (voucher) await removeUnposted(context, voucher);
    },
  },
  accept,
});
