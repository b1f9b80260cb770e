import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { findPayments } from '../../src/books/payables/history.ts';
import { getPayment, paymentLink } from '../../src/books/payables/payments.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { code, inData, inquiry, listing, reference } from '../../src/dsl/index.ts';
import { paymentOffer } from './fields.ts';
import { paymentListing } from './payment-listing.ts';

export default inquiry({
  help: 'Shows one payment with the vouchers that it paid, or finds payments, newest first.',
  fields: {
    number: {
      ...code({ optional: true, help: 'A check number, or one such as E12. Blank finds payments by what follows.' }),
      offer: paymentOffer,
    },
    vendor: reference(vendors, { optional: true }),
    bank: reference(bankAccounts, {
      optional: true,
      rare: true,
      help: 'Needed only where two accounts have the same check number.',
    }),
  },
  rules: { vendor: { passOver: ({ number }) => number !== null } },
  list: async (context, { number, vendor, bank }) =>
    number
      ? paymentListing(context, await getPayment(context, bank?.bank, number))
      : listing({
          columns: {
            bank: 'code',
            number: 'code',
            date: 'date',
            vendor: inData('code'),
            payee: 'text',
            amount: 'money',
            status: 'code',
            method: inData('code'),
            discount: inData('money'),
            trace: inData('code'),
            cleared_date: inData('date'),
            void_date: inData('date'),
          },
          rows: findPayments(context, { vendor: vendor?.vendor, bank: bank?.bank }),
          drill: paymentLink,
        }),
});
