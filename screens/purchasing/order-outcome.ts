import { buyingTermsOf } from '../../src/books/payables/vendor-buying.ts';
import { issueOrder } from '../../src/books/purchasing/issue-order.ts';
import { printOrder, proofOf } from '../../src/books/purchasing/order-form.ts';
import { type Order, orderName } from '../../src/books/purchasing/orders.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { type Command, flag, type Outcome } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';

export function orderOutcome(order: Order, words: string): Outcome {
  const { order: number, revision, status, vendor, expected } = order;
  return {
    message: `Order ${orderName(order)} ${words}`,
    record: `purchase order ${number}`,
    result: { number, revision, status, vendor, expected, total: fromCents(order.total) },
  };
}

export async function issued(context: Context, number: string, printing = true): Promise<Outcome> {
  requireAction(context, 'post');
  const order = await issueOrder(context, number);
  const { send_method } = await buyingTermsOf(context, order.vendor);
  const sending = send_method === 'print' ? '' : ` Send it by ${send_method}.`;
  const outcome = orderOutcome(order, `issued to ${order.vendor}, ${formatMoney(fromCents(order.total))}.${sending}`);
  return { ...outcome, print: printing ? [await printOrder(context, order)] : [] };
}

/** What an order's form can ask for as it is accepted. */
export const finishFields = {
  issue: flag({ rare: true, help: 'Y issues and prints it when it is accepted. So does I at the prompt.' }),
  proof: flag({ hidden: true, help: 'Y prints a proof, marked NOT AN ORDER.' }),
};

export const ORDER_PROMPT = 'ENTER LINE # TO CHANGE, I TO ISSUE, 0 TO ACCEPT';

export const orderCommands: Command<unknown, unknown>[] = [
  {
    usage: 'I',
    help: 'Accepts and issues.',
    run: () => ({ set: { issue: true, proof: false }, accept: { keep: [] } }),
  },
  {
    usage: 'P',
    help: 'Accepts, and prints a proof.',
    run: () => ({ set: { issue: false, proof: true }, accept: { keep: [] } }),
  },
  { usage: 'H', help: 'Shows the rest of the header.', run: () => ({ page: 'More' }) },
];

export async function finished(
  context: Context,
  order: Order,
  asked: { issue: boolean; proof: boolean },
  saved: string,
): Promise<Outcome> {
  if (asked.issue) return issued(context, order.order);
  return { ...orderOutcome(order, saved), event: 'add', print: asked.proof ? [await proofOf(context, order)] : [] };
}
