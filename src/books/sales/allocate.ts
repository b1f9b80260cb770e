import type { IsoDate } from '../../values/date.ts';
import { Decimal, sumOf, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { formatQuantity, fromQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import { factorOf } from '../inventory/units.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { checkCredit } from './credit-check.ts';
import { allLines, getOrder, itemOf, type LineKey, type Order, type OrderLine, shiftLine } from './orders.ts';
import { putOnRelease, releaseFor, startRelease } from './releases.ts';
import { freeStock } from './reserve.ts';
import { salesSettings } from './settings.ts';
import { settleOrder } from './settle-order.ts';

export interface Allocation {
  order: Order;
  line: OrderLine;
  item: Item;
  quantity: Decimal;
}

export const lineName = ({ order, line }: LineKey): string => `${order}.${line}`;

/** Free stock shared among the backorders in turn. Quantities that were `typed`, by `lineName`, come off the top. */
export async function planAllocation(
  context: Context,
  warehouse: string | null,
  items: readonly string[] | null,
  typed: ReadonlyMap<string, Decimal> = new Map(),
): Promise<Allocation[]> {
  const { whole_units } = await salesSettings.read(context);
  const waiting = allLines(context)
    .where('is_open', '=', 1)
    .where('backordered', '>', 0)
    .$if(warehouse !== null, (query) => query.where('warehouse', '=', warehouse ?? ''))
    .$if(items !== null, (query) => query.where('item', 'in', items ?? []));
  const plan: Allocation[] = [];
  for (const line of await waiting.execute())
    plan.push({ line, order: await getOrder(context, line.order), item: await itemOf(context, line), quantity: ZERO });
  plan.sort(
    (a, b) =>
      a.item.item.localeCompare(b.item.item) ||
      a.order.priority - b.order.priority ||
      a.order.date.localeCompare(b.order.date) ||
      a.order.sequence - b.order.sequence ||
      a.line.line - b.line.line,
  );
  const unknown = [...typed.keys()].find((name) => !plan.some(({ line }) => lineName(line) === name));
  if (unknown) refuse('not-found', `${unknown} is not among these backorders.`, 'quantities');
  const left = new Map<string, Decimal | undefined>();
  const isTyped = ({ line }: Allocation): boolean => typed.has(lineName(line));
  for (const one of [...plan.filter(isTyped), ...plan.filter((other) => !isTyped(other))]) {
    const { line, item, order } = one;
    const [pool, wanted] = [`${line.warehouse} ${item.item}`, fromQuantity(line.backordered)];
    const free = left.has(pool) ? left.get(pool) : await freeStock(context, item, line.warehouse);
    const most = Decimal.min(wanted, free ?? wanted);
    const own = typed.get(lineName(line));
    if (own?.gt(most) || own?.lt(0))
      refuse('out-of-range', `${lineName(line)} can have 0 to ${formatQuantity(most)}.`, 'quantities');
    const factor = whole_units && item.selling_unit ? await factorOf(context, item, item.selling_unit) : undefined;
    const whole = whole_units ? most.toNearest(factor ?? 1, Decimal.ROUND_DOWN) : most;
    one.quantity = own ?? (whole.lt(wanted) && !(await customers.get(context, order.customer)).partials ? ZERO : whole);
    left.set(pool, free?.minus(one.quantity));
  }
  return plan;
}

export const valueByClass = (rows: readonly { class: string; value: Decimal }[]): [name: string, value: Decimal][] =>
  [...new Set(rows.map((row) => row.class))]
    .sort()
    .map((name) => [name, sumOf(rows, (row) => (row.class === name ? row.value : null))]);

/** What orders must agree in to share a release. One with amounts or a wait of its own shares none. */
function sharedKey(order: Order, warehouse: string): string {
  const alone =
    order.hold ||
    order.ship_complete ||
    order.invoice_complete ||
    order.freight !== null ||
    order.charge > 0 ||
    order.discount_amount > 0;
  const {
    type,
    customer,
    name,
    ship_to,
    ship_address,
    ship_via,
    terms,
    tax_codes,
    trade_discount,
    monthly_bill,
    age_from,
  } = order;
  return JSON.stringify([
    warehouse,
    alone
      ? order.order
      : [
          type,
          customer,
          name,
          ship_to,
          ship_address,
          order.warehouse,
          ship_via,
          terms,
          tax_codes,
          String(trade_discount),
          monthly_bill,
          age_from,
        ],
  ]);
}

export async function pickBackorder(
  context: Context,
  release: string,
  line: OrderLine,
  quantity: Decimal,
): Promise<void> {
  await putOnRelease(context, release, line, quantity);
  await shiftLine(context, line, { in_pick: quantity, backordered: quantity.neg() });
}

/** Puts a plan in pick, and gives its releases. An order that fails its credit test is held. */
export async function allocate(context: Context, plan: readonly Allocation[], date: IsoDate): Promise<string[]> {
  const { combine } = await salesSettings.read(context);
  const given = plan
    .filter(({ quantity }) => quantity.gt(0))
    .sort((a, b) => a.order.sequence - b.order.sequence || a.line.line - b.line.line);
  const orders = new Set(given.map(({ order }) => order.order));
  for (const number of orders) {
    const order = await getOrder(context, number);
    if (!order.hold) await checkCredit(context, order, { at: 'order', date }, 'hold');
  }
  const releases = new Map<string, string>();
  for (const { line, quantity } of given) {
    await context.progress('line');
    const order = await getOrder(context, line.order);
    const apart = combine === 'line' && !order.ship_complete;
    const key = apart
      ? lineName(line)
      : combine === 'ship-to'
        ? sharedKey(order, line.warehouse)
        : `${order.order} ${line.warehouse}`;
    const release =
      releases.get(key) ?? (await (apart ? startRelease : releaseFor)(context, order, line.warehouse, date));
    releases.set(key, release);
    await pickBackorder(context, release, line, quantity);
  }
  for (const order of orders) await settleOrder(context, order);
  return [...releases.values()];
}
