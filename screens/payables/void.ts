import { findPayment, getPayment, paymentName, paymentRecord } from '../../src/books/payables/payments.ts';
import { checkVoidable, voidPayment } from '../../src/books/payables/void-payment.ts';
import { code, flag, process, text } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { bankField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { paymentOffer } from './fields.ts';
import { paymentListing, paymentResult } from './payment-listing.ts';

export default process({
  help: 'Reverses a payment, refund or application and reopens its vouchers. Its number is never used again.',
  fields: {
    bank: bankField(),
    number: {
      ...code({ help: "The check's number, or that of another payment such as E12 or A3." }),
      offer: paymentOffer,
    },
    date: postingDate('AP', { help: 'The date of the void: an open one, not before the payment.' }),
    reason: text({ help: 'Why it is voided.' }),
    cancel: flag({ label: 'Cancel vouchers', help: 'Y also cancels the vouchers that it paid.' }),
  },
  rules: {
    number: {
      check: async (number, { bank }, context) => checkVoidable(context, await getPayment(context, bank.bank, number)),
    },
    cancel: {
      default: async ({ bank, number }, context) => (await findPayment(context, bank.bank, number))?.kind === 'prepaid',
    },
  },
  preview: async (context, { bank, number }) => paymentListing(context, await getPayment(context, bank.bank, number)),
  async run(context, { bank, number, date, reason, cancel }) {
    const payment = await getPayment(context, bank.bank, number);
    const vouchers = await voidPayment(context, payment, { date, reason, cancel });
    return {
      message: `${paymentName(payment)} voided, and ${counted(vouchers.length, 'voucher')} ${cancel ? 'cancelled' : 'reopened'}: ${reason}`,
      record: paymentRecord(payment),
      result: { ...paymentResult(payment), vouchers },
    };
  },
});
