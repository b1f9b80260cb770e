import { type BankAccount, defaultBank } from '../../src/books/banking/bank-accounts.ts';
import type { Batch } from '../../src/books/receivables/batches.ts';
import type { PayMethod } from '../../src/books/receivables/codes.ts';
import type { Tender } from '../../src/books/receivables/enter-receipt.ts';
import { findReceipt, type Receipt } from '../../src/books/receivables/receipts.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { code, type Outcome, type ValuesOf } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { bankField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { cashBatchField } from './batch-fields.ts';
import { checkNumberField, payMethodField, rare } from './fields.ts';

/** Where and when money goes in. They stay for the next receipt. */
export const depositFields = {
  batch: cashBatchField({
    ...rare,
    sticky: true,
    help: 'An open cash batch. With none, it posts at once as its own deposit.',
  }),
  bank: bankField({ sticky: true, help: 'The account that it is deposited in.' }),
  date: postingDate('AR', { sticky: true }),
};

export const tenderFields = {
  method: payMethodField({ sticky: true }),
  check: checkNumberField({
    optional: true,
    label: 'Check #',
    aliases: ['Check number'],
    help: "The check's number, or a transfer's reference.",
  }),
};

export const receiptNumberField = code({
  ...rare,
  help: 'Calls up a receipt that is waiting in a batch.',
  async check(number, context) {
    if ((await findReceipt(context, number))?.action)
      refuse('already-posted', `Receipt ${number} is posted. Reverse it in 4.1.12.`);
  },
});

type InBatch = { batch: Batch | null };
const isInBatch = ({ batch }: InBatch): boolean => batch !== null;

export const depositRules = {
  bank: {
    passOver: isInBatch,
    follows: ['batch'] as const,
    default: ({ batch }: InBatch, context: Context) => batch?.bank ?? defaultBank(context),
    check: ({ bank }: BankAccount, { batch }: InBatch) =>
      batch && batch.bank !== bank && refuse('invalid', `Batch ${batch.batch} is deposited in ${batch.bank}.`),
  },
  date: {
    passOver: isInBatch,
    follows: ['batch'] as const,
    default: ({ batch }: InBatch, context: Context) => batch?.date ?? context.today,
    check: (date: string, { batch }: InBatch, context: Context) =>
      batch &&
      batch.date !== date &&
      refuse('invalid', `Batch ${batch.batch} posts on ${shownDate(context, batch.date)}.`),
  },
};

type Keyed = ValuesOf<typeof depositFields> & { method: PayMethod; check: string | null; number: string | null };

/** Keying into a batch takes only the right to add. */
export function tenderOf(
  context: Context,
  { batch, bank, date, method, check, number }: Keyed,
): Tender & Required<Pick<Tender, 'batch' | 'bank'>> {
  if (!batch) requireAction(context, 'post');
  return { batch: batch?.batch ?? null, bank: bank.bank, date, method: method.method, check, receipt: number };
}

/** An unposted receipt as its form has it. */
export const onForm = (receipt: Receipt) => ({
  batch: receipt.batch,
  bank: receipt.bank,
  date: receipt.date,
  method: receipt.method,
  check: receipt.check_number,
  amount: fromCents(receipt.amount),
});

export function receiptOutcome({ receipt, batch, customer, payer, amount, on_account, date }: Receipt): Outcome {
  return {
    message: `Receipt ${receipt} of ${customer ?? payer}, ${formatMoney(fromCents(amount))}, ${batch ? `saved in batch ${batch}` : 'posted'}.`,
    record: `receipt ${receipt}`,
    event: batch ? 'add' : 'post',
    result: { number: receipt, batch, date, amount: fromCents(amount), on_account: fromCents(on_account) },
  };
}
