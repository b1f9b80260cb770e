import type { IsoDate } from '../../values/date.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { logCredit } from './credit-check.ts';
import { findOrders } from './inquiries.ts';
import { changeOrder, getOrder, type Order } from './orders.ts';
import { changeRelease, emptyRelease, isInPick, ordersOn, type Release, releasesOf } from './releases.ts';
import { settleOrder } from './settle-order.ts';

/** Approves one release, or with none the whole order. */
export async function approve(
  context: Context,
  order: Order,
  only: Release | null,
  terms: string | null,
): Promise<void> {
  if (!only)
    await changeOrder(context, order.order, { hold: null, approved: order.value, terms: terms ?? order.terms });
  for (const release of only ? [only] : (await releasesOf(context, order.order)).filter(isInPick)) {
    await changeRelease(context, release.release, { status: 'O', approved: true, terms: terms ?? release.terms });
  }
  await settleOrder(context, order.order);
  await logCredit(context, order, `${only ? `Release ${only.release}` : 'Order'} approved. ${order.hold ?? ''}`);
}

/** Cancels a held release as lost sales. The rest of its order stays held. */
export async function cancelHeld(context: Context, order: Order, release: Release, reason: string): Promise<void> {
  const orders = await ordersOn(context, release);
  await emptyRelease(context, release.release, { date: context.today, reason });
  for (const number of orders) await settleOrder(context, number);
  await logCredit(context, order, `Release ${release.release} cancelled. ${order.hold}`);
}

/** Passes all of a customer's orders through a date. Approves those that are held, and gives their numbers. */
export async function authorizeCustomer(
  context: Context,
  customer: string,
  through: IsoDate,
  terms: string | null,
): Promise<string[]> {
  await customers.saveColumns(context, { customer, authorized_through: through });
  const held: string[] = [];
  for await (const { order } of findOrders(context, { customer, status: 'held' })) held.push(order);
  for (const number of held) await approve(context, await getOrder(context, number), null, terms);
  return held;
}
