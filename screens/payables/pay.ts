import { bookBalance } from '../../src/books/banking/register.ts';
import { payRun } from '../../src/books/payables/pay-run.ts';
import { dueForRecheck } from '../../src/books/payables/recheck.ts';
import { asPaid, type Selection, selectVouchers } from '../../src/books/payables/select-vouchers.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { voucherLink } from '../../src/books/payables/vouchers.ts';
import { date, flag, listing, listOf, process, reference, type ValuesOf, whole } from '../../src/dsl/index.ts';
import { sumOf } from '../../src/values/decimal.ts';
import { counted, formatMoney } from '../../src/values/format-number.ts';
import { bankField, methodField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { paidInWords, registersOf, toCarry } from './paid.ts';
import { paymentResult } from './payment-listing.ts';

const fields = {
  bank: bankField(),
  date: postingDate('AP', { label: 'Pay date', help: 'The date on the payments.' }),
  through: date({ help: 'Pays what is due, or would lose its discount, by this date.' }),
  vendors: listOf(reference(vendors, { inactiveToo: true }), {
    optional: true,
    width: 20,
    help: 'Blank pays every vendor.',
  }),
  method: methodField({ optional: true, rare: true, help: 'Blank pays by every method.' }),
  discounted_only: flag({ rare: true, help: 'Y pays only invoices that have a discount to take.' }),
  any_bank: flag({ rare: true, help: 'Y also pays vouchers that name another bank account.' }),
  first_check: whole({
    optional: true,
    rare: true,
    min: 1,
    help: "The first form in the printer, if not the bank's next number.",
  }),
  propose: flag({ label: 'Propose only', help: 'Y saves proposals to edit and pay later.' }),
};

const selectionFrom = (input: ValuesOf<typeof fields>): Selection => ({
  ...input,
  bank: input.bank.bank,
  vendors: input.vendors?.map(({ vendor }) => vendor),
});

export default process({
  help: 'Selects the vouchers that are due, shows them, and pays them or saves them as proposals. Under dual control it only proposes.',
  needs: 'add',
  fields,
  rules: { through: { default: ({ date }) => date } },
  async preview(context, input) {
    const { byMethod, leftOut } = await selectVouchers(context, selectionFrom(input));
    const rows = [...byMethod.values()].flatMap(asPaid);
    const cash = sumOf(rows, (row) => row.cash);
    const after = (await bookBalance(context, input.bank.bank)).minus(cash);
    const due = await dueForRecheck(context);
    return listing({
      heading: [
        `Pays ${formatMoney(cash)} on ${counted(rows.length, 'voucher')}, leaving ${formatMoney(after)} in the bank. ${leftOut.length} left out.`,
        due.length > 0 && `Goods have come in for ${due.join(' ')}. 0 rechecks, and asks before paying more.`,
      ],
      columns: {
        vendor: 'code',
        voucher: 'code',
        invoice: 'text',
        due_date: { kind: 'date', label: 'Due' },
        method: { kind: 'code', label: 'By' },
        lost: { kind: 'sum', blankZero: true },
        discount: { kind: 'sum', blankZero: true },
        cash: { kind: 'sum', label: 'Pay' },
      },
      rows,
      closing: () =>
        leftOut.map(({ vendor, voucher, open, reason }) => ({
          caption: 'note',
          label: `Left out: ${vendor} voucher ${voucher}, ${formatMoney(open)}, ${reason}.`,
        })),
      drill: ({ voucher }) => voucherLink(voucher),
    });
  },
  async run(context, input) {
    const { proposals, payments, files, print, selected, leftOut } = await payRun(context, selectionFrom(input), input);
    const unpaid = proposals.filter(({ status }) => status === 'DRAFT' || status === 'PRINTING');
    const printing = unpaid.find(({ status }) => status === 'PRINTING');
    const carried = files.map((file) => toCarry(file));
    const words = [
      ...(proposals.length === 0 ? ['Nothing is due.'] : []),
      ...(payments.length > 0 || (proposals.length > 0 && unpaid.length === 0) ? [paidInWords(payments)] : []),
      ...carried.map(({ name }) => `Take ${name} to the bank.`),
      ...unpaid.map(({ proposal, status }) => `Proposal ${proposal} ${status === 'DRAFT' ? 'saved' : 'is printing'}.`),
    ];
    return {
      message: words.join(' '),
      record: proposals[0] && `proposal ${proposals[0].proposal}`,
      result: {
        payments: payments.map(paymentResult),
        proposals: proposals.map(({ proposal, method, status }) => ({ proposal, method, status })),
        files: carried.map(({ name }) => name),
        discount_lost: sumOf(selected, ({ lost }) => lost),
        left_out: leftOut.map(({ voucher, vendor, open, reason }) => ({ voucher, vendor, open, reason })),
      },
      print: [...print, ...registersOf(payments)],
      files: carried,
      next: printing && { program: 'ap.checks', input: { proposal: printing.proposal } },
    };
  },
});
