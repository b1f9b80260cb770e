import { asKeyed } from '../../src/books/receivables/cash-sheet.ts';
import { checkReceiptDate, warnOfRepeatedCheck } from '../../src/books/receivables/check-receipt.ts';
import { accountCodeOf, customers } from '../../src/books/receivables/customers.ts';
import { enterReceipt } from '../../src/books/receivables/enter-receipt.ts';
import { deleteReceipt, findReceipt, linesOfReceipt } from '../../src/books/receivables/receipts.ts';
import { code, date, entry, flag, money, text } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { cardFields, customerField, deductionsField, payingLines, rare, showsComment } from './fields.ts';
import { receiptWorksheet } from './receipt-worksheet.ts';
import {
  depositFields,
  depositRules,
  onForm,
  receiptNumberField,
  receiptOutcome,
  tenderFields,
  tenderOf,
} from './tender-fields.ts';

export default entry({
  help: "Records a customer's payment and applies it to what is open. In a batch it waits until the batch is posted.",
  needs: 'add',
  front: 'ar.cash-batch',
  fields: {
    ...depositFields,
    batch: { ...depositFields.batch, page: 'Receipt' },
    customer: customerField({
      inactiveToo: true,
      sticky: true,
      help: 'Its code, name, ZIP, phone or #invoice; Enter repeats the last.',
    }),
    ...tenderFields,
    receipt_date: date({ label: 'Received', help: 'The postmark, which decides discounts.' }),
    amount: money({
      optional: true,
      min: 0,
      help: 'The amount of the check; 0 only offsets credits. Blank takes what is applied.',
    }),
    deductions: deductionsField({
      ...rare,
      page: 'More',
      help: "A balance-forward customer's lump deductions, such as DISC 12.50.",
    }),
    on_account: money({ ...rare, min: 0, help: 'The part that is applied to nothing yet.' }),
    reason: text({ ...rare, help: 'Why it is on account.' }),
    earmark_order: code({ ...rare, label: 'For order', help: 'The order whose invoices take what is on account.' }),
    earmark_invoice: code({
      ...rare,
      label: 'For invoice',
      help: 'An invoice not yet on file, which takes what is on account.',
    }),
    ...cardFields,
    number: receiptNumberField,
    simple: flag({ rare: true, sticky: true, label: 'Simple mode', help: 'Y lists only the items that are keyed.' }),
  },
  lines: payingLines,
  linesOptional: true,
  worksheet: receiptWorksheet,
  rules: {
    ...depositRules,
    customer: { check: showsComment },
    check: {
      check: (check, { customer, number }, context) =>
        warnOfRepeatedCheck(context, accountCodeOf(customer), check, number),
    },
    receipt_date: {
      default: ({ date }) => date,
      check: (received, { date }, context) => checkReceiptDate(context, received, date),
    },
  },
  kept: {
    noun: 'receipt',
    key: ['number'],
    async load(context, { number }) {
      const receipt = number ? await findReceipt(context, number) : undefined;
      if (!receipt?.customer || receipt.action) return undefined;
      const { lines, lump } = await linesOfReceipt(context, receipt.receipt);
      const { customer, receipt_date, reason, earmark_order, earmark_invoice, approval, last_four } = receipt;
      // All of a balance-forward payment goes on account by itself, whatever its amount becomes.
      const { method } = await customers.get(context, customer);
      return {
        ...onForm(receipt),
        customer,
        receipt_date,
        deductions: lump,
        on_account: receipt.on_account && method === 'O' ? fromCents(receipt.on_account) : null,
        reason,
        earmark_order,
        earmark_invoice,
        approval,
        last_four,
        lines: lines.map(asKeyed),
      };
    },
    remove: (context, { number }) => deleteReceipt(context, number ?? ''),
  },
  async accept(context, input) {
    return receiptOutcome(
      await enterReceipt(context, { ...input, ...tenderOf(context, input), customer: input.customer.customer }),
    );
  },
});
