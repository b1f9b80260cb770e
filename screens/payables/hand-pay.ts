import { checkNumberFree, nextCheck } from '../../src/books/banking/checks.ts';
import { cashIn, postHandPayment, settleable, signed } from '../../src/books/payables/hand-payment.ts';
import { paymentName, paymentRecord } from '../../src/books/payables/payments.ts';
import { checkForms } from '../../src/books/payables/remittances.ts';
import { termsOf, vendors } from '../../src/books/payables/vendors.ts';
import { choice, entry, flag, money, reference, text, whole } from '../../src/dsl/index.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { bankField, methodField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { paymentResult } from './payment-listing.ts';
import { aboutVoucher, filling, settlementRules } from './settlement-lines.ts';

const byCheck = { when: ({ type, method }: { type: string; method: string }) => type === 'payment' && method === 'C' };

const fill = filling("Lists the vendor's vouchers that can be settled.", 'no voucher that can be settled', settleable);

export default entry({
  help: "Records a check written by hand, a wire or a vendor's refund against open vouchers. It posts at once.",
  fields: {
    vendor: reference(vendors, { inactiveToo: true }),
    type: choice({ payment: 'We paid the vendor', refund: 'The vendor paid back its credits' }, { default: 'payment' }),
    bank: bankField(),
    method: methodField(),
    check: whole({ label: 'Check #', min: 1, help: 'The number on the check that was written.' }),
    date: postingDate('AP'),
    reference: text({ optional: true, rare: true, help: "The bank's reference, or the number of the vendor's check." }),
    fee: money({ label: 'Bank fee', default: '0', min: 0, rare: true, help: 'What the bank charged us for it.' }),
    print_check: flag({ rare: true, help: 'Y prints the check now.' }),
  },
  lines: fill.lines,
  rules: {
    bank: { default: async ({ vendor }, context) => (await termsOf(context, vendor.vendor)).bank },
    method: { default: async ({ vendor }, context) => (await termsOf(context, vendor.vendor)).method },
    check: {
      ...byCheck,
      default: ({ bank }, context) => nextCheck(context, bank.bank),
      check: (number, values, context) => checkNumberFree(context, values.bank.bank, number),
    },
    print_check: byCheck,
  },
  lineRules: { ...settlementRules, voucher: fill.rule },
  lineShown: aboutVoucher,
  footer: ({ lines }) => [{ label: 'Payment', figures: { amount: cashIn(lines) } }],
  commands: [fill.command],
  async accept(context, input) {
    const [vendor, bank] = [input.vendor.vendor, input.bank.bank];
    const payment = await postHandPayment(context, {
      ...input,
      kind: input.type === 'refund' ? 'refund' : 'hand',
      vendor,
      bank,
    });
    const result = paymentResult(payment);
    return {
      message: `${paymentName(payment)} posted for ${vendor}, ${formatMoney(result.amount.abs())}.`,
      record: paymentRecord(payment),
      result,
      print: input.print_check ? await checkForms(context, bank, [{ ...payment, lines: input.lines.map(signed) }]) : [],
    };
  },
});
