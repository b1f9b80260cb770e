import { Refusal, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { wordsIn } from '../system/rights.ts';
import type { Order } from './orders.ts';
import { postReceipt } from './post-receipt.ts';
import { type Receipt, receiptsInProgress } from './receipts.ts';
import { purchasingSettings } from './settings.ts';

/** Whether this operator is barred from approving a receipt by having keyed it. */
const isOwnReceipt = async (context: Context, { editors }: Receipt): Promise<boolean> =>
  (await purchasingSettings.read(context)).receipt_approval === 'other' &&
  wordsIn(editors).includes(context.operator.operator);

export async function approveReceipt(context: Context, receipt: Receipt): Promise<Order> {
  if (!receipt.posted && (await isOwnReceipt(context, receipt)))
    refuse('same-operator', `You keyed receipt ${receipt.receipt}, so another operator must approve it.`, 'receipt');
  return postReceipt(context, receipt);
}

/** A refusal about a line means nothing here without its receipt. */
function naming({ receipt }: Receipt, error: unknown): unknown {
  if (!(error instanceof Refusal) || !error.problems[0].field) return error;
  return new Refusal({ code: error.code, field: 'receipt', message: `Receipt ${receipt}: ${error.message}` });
}

/** Posts every receipt in progress that this operator may approve, and gives their numbers. */
export async function approveAll(context: Context): Promise<string[]> {
  const posted: string[] = [];
  for (const receipt of await receiptsInProgress(context)) {
    if (await isOwnReceipt(context, receipt)) {
      context.warn('same-operator', `You keyed receipt ${receipt.receipt}, so it is left for another operator.`);
      continue;
    }
    await approveReceipt(context, receipt).catch((error) => Promise.reject(naming(receipt, error)));
    posted.push(receipt.receipt);
  }
  return posted;
}
