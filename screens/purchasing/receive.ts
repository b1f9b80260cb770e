import { fromQuantity } from '../../src/books/inventory/figures.ts';
import { checkNotBeforeOrder } from '../../src/books/purchasing/check-order.ts';
import { removeReceipt, saveReceipt, warnOfPackingList } from '../../src/books/purchasing/enter-receipt.ts';
import { keyedIn } from '../../src/books/purchasing/line-figures.ts';
import { checkStatus, getOrderLine, RECEIVABLE } from '../../src/books/purchasing/orders.ts';
import { postReceipt } from '../../src/books/purchasing/post-receipt.ts';
import {
  checkInProgress,
  findReceipt,
  getReceipt,
  linesOfReceipt,
  type Receipt,
  receiptsInProgress,
} from '../../src/books/purchasing/receipts.ts';
import { purchasingSettings } from '../../src/books/purchasing/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import { operators } from '../../src/books/system/operators.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { code, entry, flag, reference, text } from '../../src/dsl/index.ts';
import { seesCost } from '../inventory/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { orderField, receiptField } from './fields.ts';
import { openOrderLines, receiptLineFields, receiptLineRules, receiptLineShown } from './receipt-lines.ts';
import { receiptOutcome } from './receipt-listing.ts';

async function linesOnForm(context: Context, { receipt, order }: Receipt) {
  const lines = [];
  for (const stored of await linesOfReceipt(context, receipt)) {
    const { item } = await getOrderLine(context, order, stored.order_line);
    const quantity = keyedIn(stored, fromQuantity(stored.quantity));
    const cancel = stored.cancel === 0 ? null : keyedIn(stored, fromQuantity(stored.cancel));
    const price = seesCost(context) ? stored.price : null;
    lines.push({ ...stored, line: stored.order_line, item, quantity, cancel, price, lot: stored.lots });
  }
  return lines;
}

export default entry({
  help: "Receives goods against an order. With no lines given, it takes the order's open lines.",
  needs: 'add',
  fields: {
    order: orderField(RECEIVABLE)({
      check: (order) => checkStatus(order, RECEIVABLE),
      help: "Its number; V122 lists a vendor's open orders, and I1050 an item's.",
    }),
    date: postingDate('PO', { sticky: true }),
    packing_list: text({ optional: true, width: 14, help: "The number on the vendor's packing list." }),
    receiver: reference(operators, { rare: true, default: ({ operator }) => operator.operator }),
    receipt: {
      ...code({
        optional: true,
        rare: true,
        width: 8,
        help: 'A receipt in progress, to change or delete. Blank makes a new one.',
      }),
      offer: receiptField(0)().offer,
    },
    voucher: flag({ hidden: true, help: 'On the screen, goes on to Enter Vouchers.' }),
  },
  lines: receiptLineFields,
  usualLines: { follows: ['order'], lines: openOrderLines },
  rules: {
    order: {
      async check({ order }, { receipt }, context) {
        const waiting = (await receiptsInProgress(context, order)).find((other) => other.receipt !== receipt);
        if (waiting)
          context.warn('in-progress', `Receipt ${waiting.receipt} of this order is in progress. Field 5 calls it up.`);
      },
    },
    date: { check: (date, { order }, context) => checkNotBeforeOrder(context, date, order.date) },
    packing_list: {
      check: (list, { order, receipt }, context) => warnOfPackingList(context, order.vendor, list, receipt),
    },
    receipt: {
      async check(number, _, context) {
        const found = await findReceipt(context, number);
        if (found) checkInProgress(found);
      },
    },
  },
  lineRules: receiptLineRules,
  lineShown: receiptLineShown,
  commands: [
    {
      usage: 'ALL',
      help: 'Receives all that is open.',
      run: async ({ values }, context) => ({
        lines: (await openOrderLines(values, context)).map(({ line, item }) => ({
          ...values.lines.find((keyed) => keyed.line === line),
          line,
          item,
          quantity: undefined,
          cancel: undefined,
        })),
      }),
    },
    {
      usage: 'NONE',
      help: 'Sets every quantity to zero.',
      run: async ({ values }, context) => ({
        lines: (await openOrderLines(values, context)).map((line) => ({ ...line, quantity: '0' })),
      }),
    },
    {
      usage: 'V',
      help: "Accepts, and goes on to the vendor's invoice.",
      run: () => ({ set: { voucher: true }, accept: { keep: [] } }),
    },
  ],
  kept: {
    noun: 'receipt',
    key: ['receipt'],
    async load(context, keys) {
      const found = await findReceipt(context, keys.receipt ?? '');
      return found && { ...found, lines: await linesOnForm(context, found) };
    },
    remove: async (context, keys) => removeReceipt(context, await getReceipt(context, keys.receipt ?? '')),
  },
  async accept(context, input) {
    const receipt = await saveReceipt(context, { ...input, receiver: input.receiver.operator });
    if ((await purchasingSettings.read(context)).receipt_approval !== 'none') return receiptOutcome(context, receipt);
    requireAction(context, 'post');
    const { status } = await postReceipt(context, receipt);
    const bill = { program: 'ap.voucher', input: { vendor: receipt.vendor, pull: `R${receipt.receipt}` } };
    return { ...(await receiptOutcome(context, receipt, status)), next: input.voucher ? bill : undefined };
  },
});
