import { Decimal } from '../../values/decimal.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import { formatQuantity, fromQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import type { Context } from '../system/context.ts';
import { pickBackorder } from './allocate.ts';
import { addLine } from './confirm-shipment.ts';
import { type CreditAnswer, checkCredit } from './credit-check.ts';
import { type Loss, loseSale } from './lost-sales.ts';
import { checkOpen, itemOf, linesOfOrder, type Order, shiftLine } from './orders.ts';
import { releaseFor } from './releases.ts';
import { freeStock } from './reserve.ts';
import { settleOrder } from './settle-order.ts';

/** An order's backordered lines, each with what free stock could give it after those before. */
export async function releasable(context: Context, order: Order) {
  const usual = [];
  const taken = new Map<string, Decimal>();
  for (const line of (await linesOfOrder(context, order.order)).filter(({ backordered }) => backordered > 0)) {
    const [wanted, pool] = [fromQuantity(line.backordered), `${line.warehouse} ${line.item}`];
    const free = (await freeStock(context, await itemOf(context, line), line.warehouse))?.minus(taken.get(pool) ?? 0);
    const quantity = Decimal.min(wanted, free ?? wanted);
    taken.set(pool, quantity.plus(taken.get(pool) ?? 0));
    usual.push({ item: line.item, line: line.line, quantity });
  }
  return usual;
}

interface Releasing {
  line: number | null;
  item: Item;
  /** In stock units. */
  quantity: Decimal;
  substitute: Item | null;
  cancel: boolean;
}

/** Releases an order's backorders by hand, whatever their priority. */
export async function releaseByHand(
  context: Context,
  order: Order,
  lines: readonly Releasing[],
  loss: Loss,
  answer: CreditAnswer | null,
): Promise<string[]> {
  checkOpen(order);
  const waiting = (await linesOfOrder(context, order.order)).filter(({ backordered }) => backordered > 0);
  const releases = new Set<string>();
  for (const [index, { item, quantity, substitute, cancel, line: number }] of lines.entries()) {
    const at = waiting.findIndex((line) => line.item === item.item && line.line === (number ?? line.line));
    const [line] = at < 0 ? [] : waiting.splice(at, 1);
    if (!line) refuse('not-found', `Order ${order.order} has no backorder of ${item.item}.`, lineField(index, 'item'));
    const wanted = fromQuantity(line.backordered);
    const most = Decimal.min(wanted, (await freeStock(context, substitute ?? item, line.warehouse)) ?? wanted);
    if (quantity.gt(most))
      refuse(
        'insufficient-stock',
        `At most ${formatQuantity(most)} of ${(substitute ?? item).item} can be released.`,
        lineField(index, 'quantity'),
      );
    if (quantity.gt(0)) {
      const taker = substitute
        ? await addLine(
            context,
            order.order,
            line.warehouse,
            { item: substitute, unit: substitute.unit, quantity, price: null },
            item.item,
          )
        : line;
      if (substitute) await shiftLine(context, line, { backordered: quantity.neg() });
      if (substitute) await shiftLine(context, taker, { backordered: quantity });
      const release = await releaseFor(context, order, line.warehouse, loss.date);
      releases.add(release);
      await pickBackorder(context, release, taker, quantity);
    }
    if (cancel) await loseSale(context, line, wanted.minus(quantity), loss, 'backordered');
  }
  const settled = await settleOrder(context, order.order);
  if (releases.size > 0 && !settled.hold) await checkCredit(context, settled, { at: 'order', date: loss.date }, answer);
  return [...releases];
}
