import { insertAll, type NewRow } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, toCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { refuse } from '../../values/refusal.ts';
import { listed } from '../../values/text.ts';
import { fromQuantity } from '../inventory/figures.ts';
import type { Customer } from '../receivables/customers.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { takeNumber } from '../system/series.ts';
import type { KeyedLine } from './figure-line.ts';
import { type Loss, loseSale } from './lost-sales.ts';
import { allOrders, changeOrder, checkOpen, findOrder, getOrder, linesOfOrder, type Order } from './orders.ts';
import { changeRelease, emptyRelease, isInPick, releasesOf, unpick } from './releases.ts';
import { saveLines } from './save-lines.ts';
import { salesSettings } from './settings.ts';
import { netValue, settleOrder } from './settle-order.ts';

type Kept =
  | 'company'
  | 'order'
  | 'sequence'
  | 'type'
  | 'status'
  | 'hold'
  | 'approved'
  | 'value'
  | 'open_value'
  | 'acknowledged'
  | 'operator';
export type OrderHead = Omit<NewRow<'oe_order'>, Kept>;
type MinimumAnswer = 'accept' | 'backorder' | 'surcharge';

export interface KeyedOrder {
  order: string | null;
  customer: Customer;
  head: OrderHead;
  lines: readonly KeyedLine[];
  backorders: boolean;
  under_minimum: MinimumAnswer | null;
}

export async function warnOfRepeatedPo(
  context: Context,
  customer: string,
  po: string,
  own: string | null,
): Promise<void> {
  const same = await allOrders(context)
    .where('po', '=', po)
    .where('customer', '=', customer)
    .where('order', '<>', own ?? '')
    .limit(5)
    .execute();
  if (same.length > 0)
    context.warn(
      'duplicate',
      `PO ${po} is also on order ${listed(
        same.map(({ order }) => order),
        'and',
      )}.`,
    );
}

export async function checkDue(context: Context, due: IsoDate, date: IsoDate): Promise<void> {
  if (due < date) refuse('invalid', `That is before the order date. Type ${shownDate(context, date)} or later.`);
  const most = due > date && (await salesSettings.read(context)).max_due_days;
  if (most && due > addDays(date, most))
    refuse(
      'out-of-range',
      `That is over ${most} days ahead. Type ${shownDate(context, addDays(date, most))} or earlier.`,
    );
}

export async function backorderAll(context: Context, order: string): Promise<void> {
  for (const { release } of (await releasesOf(context, order)).filter(isInPick)) await emptyRelease(context, release);
}

async function meetMinimum(context: Context, order: Order, answer: MinimumAnswer | null): Promise<void> {
  const settings = await salesSettings.read(context);
  const [minimum, surcharge] = [fromCents(settings.minimum_order), fromCents(settings.surcharge)];
  if (minimum.isZero()) return;
  const net = await netValue(context, order, await linesOfOrder(context, order.order), (line) =>
    fromQuantity(line.in_pick),
  );
  if (net.isZero() || net.gte(minimum) || answer === 'accept') return;
  if (answer === 'backorder') return backorderAll(context, order.order);
  if (answer)
    return changeOrder(context, order.order, {
      charge: toCents(surcharge.plus(fromCents(order.charge))),
      charge_name: order.charge_name ?? 'Small order',
    });
  const message = `What can ship, ${formatMoney(net)}, is under the minimum of ${formatMoney(minimum)}.`;
  if (context.interactive)
    refuse(
      'below-minimum',
      `${message} Type A to accept, B to backorder all or S for the surcharge, or add lines.`,
      'under_minimum',
    );
  context.warn('below-minimum', message);
}

async function changeHead(context: Context, old: Order, head: OrderHead): Promise<void> {
  checkOpen(old);
  if (head.customer !== old.customer)
    refuse('invalid', `Order ${old.order} is for ${old.customer}. Cancel it and key another.`, 'customer');
  await changeOrder(context, old.order, head);
  // A release follows only what changed, so that terms given to it alone stay.
  const changed = (['ship_via', 'terms', 'tax_codes', 'trade_discount'] as const).filter(
    (name) => String(head[name]) !== String(old[name]),
  );
  for (const { release, order } of changed.length > 0 ? (await releasesOf(context, old.order)).filter(isInPick) : []) {
    if (order === old.order)
      await changeRelease(context, release, Object.fromEntries(changed.map((name) => [name, head[name]])));
  }
}

async function guardHead(context: Context, { customer, head }: KeyedOrder, old?: Order): Promise<void> {
  const settings = await salesSettings.read(context);
  if (settings.caller_required && !head.caller && !old && !customer.cash_customer)
    refuse('required', 'The caller is required.', 'caller');
  if (head.discount_amount > 0 && !settings.order_discount)
    refuse('not-applicable', 'The settings allow no discount amount. Leave it at 0.', 'discount_amount');
  const usual = old ?? { trade_discount: customer.trade_discount, discount_amount: 0, commission: null };
  if (
    (['trade_discount', 'discount_amount', 'commission'] as const).some(
      (name) => String(head[name]) !== String(usual[name]),
    )
  ) {
    context.override('PRICE', "The order's discount or commission is typed.", { guarded: true });
  }
}

/** A release was approved at the old value, so one of a held order goes back on hold. */
async function endReleaseApprovals(context: Context, { order, hold }: Order): Promise<void> {
  for (const { release, status, approved } of (await releasesOf(context, order)).filter(isInPick)) {
    if (approved) await changeRelease(context, release, { approved: false, status: hold ? 'H' : status });
  }
}

/** Saves an order and reserves its stock. Its credit is the caller's to test; `rise` is by how much its value rose. */
export async function saveOrder(
  context: Context,
  keyed: KeyedOrder,
): Promise<{ order: Order; rise: Decimal; isNew: boolean }> {
  const { customer, head, backorders } = keyed;
  if (!keyed.lines.some(({ item }) => item)) refuse('required', 'An order needs a line with an item.', 'lines');
  const old = keyed.order ? await findOrder(context, keyed.order) : undefined;
  await guardHead(context, keyed, old);
  const number = old?.order ?? (await takeNumber(context, 'SALES-ORDER', keyed.order));
  if (old) await changeHead(context, old, head);
  else {
    const fresh = {
      type: 'S',
      status: 'open',
      value: 0,
      open_value: 0,
      acknowledged: false,
      operator: context.operator.operator,
    } as const;
    await insertAll(context.db, 'oe_order', [
      { ...head, ...fresh, company: context.company, order: number, sequence: await nextCount(context, 'sales order') },
    ]);
  }
  const saved = await getOrder(context, number);
  await saveLines(context, { order: saved, customer, backorders }, keyed.lines);
  if (!old) await meetMinimum(context, saved, keyed.under_minimum);
  const order = await settleOrder(context, number);
  const rise = fromCents(order.value).minus(fromCents(old?.value));
  if (old && rise.gt(0)) await endReleaseApprovals(context, order);
  return { order, rise, isNew: !old };
}

/** Cancels all that has not shipped. The order stays on file. */
export async function cancelOrder(context: Context, order: Order, loss: Loss): Promise<Order> {
  checkOpen(order);
  for (const line of await linesOfOrder(context, order.order)) {
    await unpick(context, line, fromQuantity(line.in_pick));
    await loseSale(context, line, fromQuantity(line.in_pick), loss, 'in_pick');
    await loseSale(context, line, fromQuantity(line.backordered), loss, 'backordered');
  }
  return settleOrder(context, order.order);
}
