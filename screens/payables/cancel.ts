import { firstOpenDay } from '../../src/books/ledger/period-status.ts';
import { cancelVoucher, checkCancellable, lastPosting } from '../../src/books/payables/cancel-voucher.ts';
import { date, process, text } from '../../src/dsl/index.ts';
import { voucherField } from './fields.ts';
import { voucherListing } from './voucher-listing.ts';

export default process({
  help: 'Reverses an unpaid voucher and frees its invoice number.',
  fields: {
    voucher: voucherField({ check: (voucher, context) => checkCancellable(context, voucher) }),
    date: date({ help: "The reversal's date. It is offered the voucher's own, or else the first open day." }),
    reason: text({ help: 'Why it is cancelled.' }),
  },
  rules: {
    date: { default: async ({ voucher }, context) => firstOpenDay(context, await lastPosting(context, voucher), 'AP') },
  },
  preview: (context, { voucher }) => voucherListing(context, voucher),
  async run(context, { voucher, date, reason }) {
    await cancelVoucher(context, voucher, date, reason);
    const number = voucher.voucher;
    return { message: `Voucher ${number} cancelled: ${reason}`, record: `voucher ${number}`, result: { number, date } };
  },
});
