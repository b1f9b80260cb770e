import type { Row } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { toQuantity } from '../inventory/figures.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';

export type Order = Row<'po_order'>;
export type OrderLine = Row<'po_line'>;
export type OrderStatus = Order['status'];
type OrderEvent = Row<'po_event'>;

type Kept = 'company' | 'order' | 'sequence' | 'revision' | 'status' | 'total' | 'issued' | 'printed' | 'operator';
type Progress = 'promised' | 'received' | 'returned' | 'replaced' | 'cancelled' | 'open';

/** What the buyer decides, as against what then becomes of it. */
export type OrderTerms = Omit<Order, Kept>;
export type LineTerms = Omit<OrderLine, 'company' | 'order' | Progress>;

/** A line with no number is new. */
export interface KeyedOrder {
  terms: OrderTerms;
  lines: readonly (Omit<LineTerms, 'line'> & { line: number | null })[];
}

export const RECEIVABLE: readonly OrderStatus[] = ['OPEN', 'PARTIAL'];
export const REVISABLE: readonly OrderStatus[] = ['OPEN', 'PARTIAL', 'CLOSED'];

export const allOrders = ({ db, company }: Context) =>
  db.selectFrom('po_order').selectAll().where('company', '=', company);

export const findOrder = (context: Context, order: string): Awaitable<Order | undefined> =>
  context.connection.remember('po_order', `${context.company} ${order}`, () =>
    allOrders(context).where('order', '=', order).executeTakeFirst(),
  );

export const getOrder = async (context: Context, order: string): Promise<Order> =>
  (await findOrder(context, order)) ?? refuse('not-found', `There is no purchase order ${order}.`);

export const changeOrderRow = ({ db, company }: Context, order: string) =>
  db.updateTable('po_order').where((where) => where.and({ company, order }));

export const allOrderLines = ({ db, company }: Context) =>
  db.selectFrom('po_line').selectAll().where('company', '=', company);

export const linesOfOrder = (context: Context, order: string): Awaitable<OrderLine[]> =>
  context.connection.remember('po_line', `${context.company} ${order}`, () =>
    allOrderLines(context).where('order', '=', order).orderBy('line').execute(),
  );

export const findOrderLine = (context: Context, order: string, line: number): Awaitable<OrderLine | undefined> =>
  context.connection.remember('po_line', `${context.company} ${order} ${line}`, () =>
    allOrderLines(context)
      .where((where) => where.and({ order, line }))
      .executeTakeFirst(),
  );

export async function getOrderLine(context: Context, order: string, line: number): Promise<OrderLine> {
  const found = await findOrderLine(context, order, line);
  return found && found.type !== 'T'
    ? found
    : refuse('not-found', `Order ${order} has no goods or charge on line ${line}.`);
}

/** `40058`, or once revised `40058-1`. */
export const orderName = ({ order, revision }: Pick<Order, 'order' | 'revision'>): string =>
  revision > 0 ? `${order}-${revision}` : order;

/** Refuses an order that is not at the stage for some work, and says what to do instead. */
export function checkStatus({ order, status }: Order, allowed: readonly OrderStatus[]): void {
  if (allowed.includes(status)) return;
  const advice: Partial<Record<OrderStatus, string>> = {
    ENTERED: 'has not been issued. Change it in 2.1.1, or issue it in 2.1.3.',
    OPEN: 'has been issued. Revise it in 2.1.4.',
    PARTIAL: 'has been issued. Revise it in 2.1.4.',
    CLOSED: 'is closed: nothing is open on it.',
  };
  refuse('wrong-status', `Order ${order} ${advice[status] ?? `is ${status.toLowerCase()}.`}`);
}

export const eventsOf = ({ db, company }: Context, order: string): Promise<OrderEvent[]> =>
  db
    .selectFrom('po_event')
    .selectAll()
    .where((where) => where.and({ company, order }))
    .orderBy('event')
    .execute();

interface NewEvent extends Pick<OrderEvent, 'kind' | 'text'> {
  date?: IsoDate;
  line?: number;
  internal?: boolean;
  quantity?: Decimal;
  value?: Decimal;
}

export async function noteEvent(context: Context, { order, revision }: Order, given: NewEvent): Promise<void> {
  const { db, company, today, operator } = context;
  const { quantity, value, date = today, internal = false } = given;
  await db
    .insertInto('po_event')
    .values({
      ...given,
      company,
      order,
      event: await nextCount(context, 'purchase order event'),
      revision,
      date,
      internal,
      quantity: quantity && toQuantity(quantity),
      value: value && toCents(value),
      operator: operator.operator,
    })
    .execute();
}
