import { amountToApply, applyCredits, cashIn, offsetting } from '../../src/books/payables/hand-payment.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { entry, reference } from '../../src/dsl/index.ts';
import { postingDate } from '../ledger/fields.ts';
import { aboutVoucher, filling, settlementRules } from './settlement-lines.ts';

const fill = filling(
  'Lists credits and invoices that offset each other.',
  'no credit and invoice to set against each other',
  offsetting,
);

export default entry({
  help: "Sets a vendor's credits against its invoices, with no payment. Void Payment undoes it by its number.",
  fields: { vendor: reference(vendors, { inactiveToo: true }), date: postingDate('AP') },
  lines: fill.lines,
  lineRules: {
    ...settlementRules,
    voucher: fill.rule,
    amount: { default: ({ voucher, header, above }, context) => amountToApply(context, voucher, header.date, above) },
  },
  lineShown: aboutVoucher,
  footer: ({ lines }) => [{ label: 'Invoices less credits', figures: { amount: cashIn(lines) } }],
  commands: [fill.command],
  async accept(context, { vendor, date, lines }) {
    const { number } = await applyCredits(context, vendor.vendor, date, lines);
    return {
      message: `Application ${number} posted for ${vendor.vendor}.`,
      record: `payment ${number}`,
      result: { number },
    };
  },
});
