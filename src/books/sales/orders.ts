import { sql, type Updateable } from 'kysely';
import type { Row, Tables } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { Decimal, fromCents, round, sum, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { formatQuantity, fromCost, fromQuantity, QUANTITY_PLACES, toQuantity } from '../inventory/figures.ts';
import { type Item, isStocked, items } from '../inventory/items.ts';
import { promiseStock } from '../inventory/stock.ts';
import { factorOf, type KeyedQuantity } from '../inventory/units.ts';
import { visibleCustomer, visibleCustomers } from '../receivables/customers.ts';
import type { Context, Link } from '../system/context.ts';
import { extensionOf } from './pricing.ts';

export type Order = Row<'oe_order'>;
export type OrderLine = Row<'oe_line'>;
export type LineKey = Pick<OrderLine, 'order' | 'line'>;

export const orderLink = (order: string): Link => ({ program: 'oe.order-view', input: { order } });

export const allOrders = ({ db, company }: Context) =>
  db.selectFrom('oe_order').selectAll().where('company', '=', company);
export const allLines = ({ db, company }: Context) =>
  db.selectFrom('oe_line').selectAll().where('company', '=', company);

export const visibleOrders = (context: Context) =>
  allOrders(context).$if(context.operator.salesperson !== null, (query) =>
    query.where('customer', 'in', visibleCustomers(context)),
  );

export const findOrder = (context: Context, order: string): Awaitable<Order | undefined> =>
  context.connection.remember('oe_order', `${context.company} ${order}`, () =>
    allOrders(context).where('order', '=', order).executeTakeFirst(),
  );

export const getOrder = async (context: Context, order: string): Promise<Order> =>
  (await findOrder(context, order)) ?? refuse('not-found', `Order ${order} is not on file.`);

export async function visibleOrder(context: Context, number: string): Promise<Order> {
  const order = await getOrder(context, number);
  await visibleCustomer(context, order.customer);
  return order;
}

export const lastOrderKeyed = (context: Context): Promise<Order | undefined> =>
  allOrders(context)
    .where('operator', '=', context.operator.operator)
    .orderBy('sequence', 'desc')
    .limit(1)
    .executeTakeFirst();

export function checkOpen({ order, status }: Order): void {
  if (status !== 'open') refuse('not-open', `Order ${order} is ${status}.`, 'order');
}

export async function changeOrder(
  { db, company }: Context,
  order: string,
  changes: Updateable<Tables['oe_order']>,
): Promise<void> {
  await db
    .updateTable('oe_order')
    .set(changes)
    .where((where) => where.and({ company, order }))
    .execute();
}

export const linesOfOrder = (context: Context, order: string): Promise<OrderLine[]> =>
  allLines(context).where('order', '=', order).orderBy('line').execute();

export const getLine = (context: Context, { order, line }: LineKey): Promise<OrderLine> =>
  allLines(context).where('order', '=', order).where('line', '=', line).executeTakeFirstOrThrow();

/** An order's line for an item: the one of that number, or with none the first. */
export const findLine = (
  context: Context,
  order: string,
  item: string,
  line: number | null,
): Promise<OrderLine | undefined> =>
  allLines(context)
    .where((where) => where.and(line === null ? { order, item } : { order, item, line }))
    .orderBy('line')
    .executeTakeFirst();

export const itemOf = async (context: Context, line: { item: string | null }): Promise<Item> =>
  items.get(context, line.item ?? '');

export const valueOfPart = async (context: Context, line: OrderLine, quantity: Decimal): Promise<Decimal> =>
  extensionOf(context, await itemOf(context, line), quantity, fromCost(line.price), fromCents(line.discount_percent));

/** Stock units as they would be keyed in a unit, with any that make no exact part of one left loose. */
export async function keyedIn(
  context: Context,
  item: Item,
  quantity: Decimal,
  unit: string | null,
): Promise<KeyedQuantity> {
  const factor = await factorOf(context, item, unit);
  const count = round(quantity.div(factor), QUANTITY_PLACES);
  if (count.times(factor).eq(quantity)) return { count, unit: null, loose: ZERO };
  return { count: quantity.divToInt(factor), unit, loose: quantity.mod(factor) };
}

export async function shownIn(context: Context, item: Item, quantity: Decimal, unit: string | null): Promise<string> {
  const { count, loose } = await keyedIn(context, item, quantity, unit);
  return formatQuantity(count) + (loose.isZero() ? '' : `+${formatQuantity(loose)}`);
}

/** Signed changes in stock units. Ordered changes by the sum of all but `billed`. */
export type Shift = { [Part in 'backordered' | 'in_pick' | 'shipped' | 'cancelled' | 'billed']?: Decimal };

/** The one place where a line's quantities change, and with them the stock record's totals. */
export async function shiftLine(context: Context, line: OrderLine, shift: Shift): Promise<void> {
  const { backordered = ZERO, in_pick = ZERO, shipped = ZERO, cancelled = ZERO, billed = ZERO } = shift;
  const changes = Object.entries({
    backordered,
    in_pick,
    shipped,
    cancelled,
    billed,
    ordered: sum([backordered, in_pick, shipped, cancelled]),
  }).filter(([, change]) => !change.isZero());
  if (changes.length === 0) return;
  const opened = toQuantity(sum([backordered, in_pick, shipped]).minus(billed));
  await context.db
    .updateTable('oe_line')
    .set(Object.fromEntries(changes.map(([name, change]) => [name, sql`${sql.ref(name)} + ${toQuantity(change)}`])))
    .set({ is_open: sql`case when backordered + in_pick + shipped - billed + ${opened} > 0 then 1 else 0 end` })
    .where((where) => where.and({ company: line.company, order: line.order, line: line.line }))
    .execute();
  const item = await itemOf(context, line);
  if (isStocked(item) && !(in_pick.isZero() && backordered.isZero()))
    await promiseStock(context, item, line.warehouse, { in_pick, backordered });
}

export const unshipped = (line: OrderLine): Decimal => fromQuantity(line.backordered).plus(fromQuantity(line.in_pick));

export const notBelowZero = (value: Decimal): Decimal => Decimal.max(ZERO, value);
