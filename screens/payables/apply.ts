import { applyCredits, cashIn } from '../../src/books/payables/hand-payment.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { entry, reference } from '../../src/dsl/index.ts';
import { Decimal } from '../../src/values/decimal.ts';
import { postingDate } from '../ledger/fields.ts';
import { aboutVoucher, FILL_PROMPT, listPayable, settlementLines, settlementRules } from './settlement-lines.ts';

export default entry({
  help: "Sets a vendor's credits against its invoices, with no payment. Void Payment undoes it by its number.",
  fields: { vendor: reference(vendors, { inactiveToo: true }), date: postingDate('AP') },
  prompt: FILL_PROMPT,
  lines: settlementLines,
  lineRules: {
    ...settlementRules,
    amount: {
      // A line against those above takes no more than they leave.
      async default(line, context) {
        const [whole, left] = [await settlementRules.amount.default(line, context), cashIn(line.above)];
        return left.times(line.voucher.gross).lt(0) ? Decimal.min(whole, left.abs()) : whole;
      },
    },
  },
  lineShown: aboutVoucher,
  footer: ({ lines }) => [{ label: 'Invoices less credits', figures: { amount: cashIn(lines) } }],
  commands: [listPayable],
  async accept(context, { vendor, date, lines }) {
    const { number } = await applyCredits(context, vendor.vendor, date, lines);
    return {
      message: `Application ${number} posted for ${vendor.vendor}.`,
      record: `payment ${number}`,
      result: { number },
    };
  },
});
