import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { type CreditAnswer, checkCredit, holdOrder } from './credit-check.ts';
import { type KeyedOrder, saveOrder } from './save-order.ts';
import { type Paying, takeDeposit } from './tenders.ts';

interface Taking {
  /** Its date is the day on which all this is done. */
  paying: Paying;
  hold: boolean;
  credit: CreditAnswer | null;
}

/** Saves an order, takes any deposit, and holds it or tests its credit. */
export async function takeOrder(context: Context, keyed: KeyedOrder, { paying, hold, credit }: Taking) {
  const { order, rise, isNew } = await saveOrder(context, keyed);
  if (order.hold && !hold) refuse('credit-hold', 'No change lifts a hold. Approve the order in 1.2.5.', 'hold');
  await takeDeposit(context, order, paying);
  if (!order.hold && hold) await holdOrder(context, order, `Held by ${context.operator.operator}.`);
  else if (!order.hold && order.status === 'open' && (isNew || rise.gt(0)))
    await checkCredit(context, order, { at: 'order', date: paying.date }, credit);
  return { number: order.order, isNew };
}
