import { PAYMENT_METHODS, type PaymentMethod } from '../../src/books/banking/bank-accounts.ts';
import { BOXES } from '../../src/books/payables/amounts-1099.ts';
import { getVoucherBatch, openVoucherBatches, type VoucherBatch } from '../../src/books/payables/batches.ts';
import type { Box1099 } from '../../src/books/payables/forms/form-1099.ts';
import { findPayments, findVouchers } from '../../src/books/payables/history.ts';
import type { Payment } from '../../src/books/payables/payments.ts';
import {
  getProposal,
  latestProposal,
  type Proposal,
  type ProposalStatus,
  proposalsOnFile,
} from '../../src/books/payables/proposals.ts';
import { getVoucher, openVouchers, type Voucher } from '../../src/books/payables/vouchers.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  type Documents,
  documentField,
  documentOffer,
  documentOrNew,
  type FieldMaker,
} from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';

export const rare = { optional: true, rare: true } as const;

const vouchers: Documents<Voucher> = {
  noun: 'voucher',
  get: getVoucher,
  numberOf: ({ voucher }) => voucher,
  describe: ({ vendor, invoice, gross }) => `${vendor} ${invoice} ${formatMoney(fromCents(gross))}`,
  offered: (context) => findVouchers(context, {}),
};

export const voucherField = documentField(vouchers);
/** Any voucher may be typed, but the look-up offers only those that are open. */
export const openVoucherField = documentField({ ...vouchers, offered: (context) => openVouchers(context) });

const batches: Documents<VoucherBatch> = {
  noun: 'batch',
  get: getVoucherBatch,
  numberOf: ({ batch }) => batch,
  describe: ({ period, operator }) => `${period} ${operator}`,
  offered: openVoucherBatches,
};

export const voucherBatchField = documentOrNew(batches);

export const proposalField = documentField<Proposal>({
  noun: 'proposal',
  get: getProposal,
  numberOf: ({ proposal }) => proposal,
  describe: ({ status, method, bank }) => `${status} ${PAYMENT_METHODS[method]} ${bank}`,
  offered: proposalsOnFile,
});

/** The screen offers the latest proposal that is waiting for this step. */
export const waitingProposal = (statuses: readonly ProposalStatus[], methods: readonly PaymentMethod[]) => ({
  suggest: (_: unknown, context: Context) => latestProposal(context, statuses, methods),
});

export const boxField: FieldMaker<Box1099> = (options) => choice(BOXES, { label: '1099 box', ...options });

/** The look-up of a field that takes a payment's number. */
export const paymentOffer = documentOffer<Payment & { status: string }>({
  noun: 'payment',
  numberOf: ({ number }) => number,
  describe: ({ bank, payee, amount, status }) =>
    [payee, formatMoney(fromCents(amount)), bank, status].filter(Boolean).join(', '),
  offered: (context) => findPayments(context, {}),
});
