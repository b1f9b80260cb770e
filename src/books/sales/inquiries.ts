import type { IsoDate } from '../../values/date.ts';
import { fromCents } from '../../values/decimal.ts';
import { fromCost, fromQuantity } from '../inventory/figures.ts';
import { customers, visibleCustomers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { allInvoices, type Invoice, soldLines } from './invoices.ts';
import { allLines, type Order, valueOfPart, visibleOrders } from './orders.ts';
import { allReleases, type Release } from './releases.ts';

type Sought<Names extends string> = { [Name in Names]?: string | null };

const given = (sought: Record<string, string | null | undefined>): Record<string, string> =>
  Object.fromEntries(Object.entries(sought).flatMap(([name, value]) => (value ? [[name, value]] : [])));

export type OrderStanding = Order['status'] | 'held' | 'all';

const ordersStanding = (context: Context, status: OrderStanding) =>
  visibleOrders(context)
    .where((where) => where.and(given({ status: status === 'all' ? null : status === 'held' ? 'open' : status })))
    .$if(status === 'held', (query) => query.where('hold', 'is not', null));

/** Newest first. */
export async function* findOrders(
  context: Context,
  { item, status, ...own }: Sought<'order' | 'customer' | 'po' | 'item'> & { status: OrderStanding },
) {
  const orders = ordersStanding(context, status)
    .where((where) => where.and(given(own)))
    .$if(Boolean(item), (query) =>
      query.where(
        'order',
        'in',
        allLines(context)
          .clearSelect()
          .select('order')
          .where('item', '=', item ?? ''),
      ),
    );
  for await (const order of orders.orderBy('sequence', 'desc').stream()) {
    yield {
      ...order,
      name: order.name ?? (await customers.get(context, order.customer)).name,
      status: order.status === 'open' && order.hold ? 'held' : order.status,
    };
  }
}

/** Posted lines, newest first, with credits negative. */
export async function* salesHistory(
  context: Context,
  { invoice, customer, item, po, lot }: Sought<'invoice' | 'customer' | 'item' | 'po' | 'lot'>,
  from?: IsoDate | null,
) {
  const { db, company } = context;
  const ofLot = db
    .selectFrom('in_lot as lot')
    .innerJoin('in_lot_movement as moved', (join) =>
      join
        .onRef('moved.company', '=', 'lot.company')
        .onRef('moved.item', '=', 'lot.item')
        .onRef('moved.lot', '=', 'lot.lot'),
    )
    .select('movement')
    .where('lot.company', '=', company)
    .where('lot.lot', '=', lot ?? '');
  const lines = soldLines(context)
    .selectAll('sold')
    .select(['sign', 'voided'])
    .where((where) => where.and(given({ 'sold.invoice': invoice, 'sold.customer': customer, item })))
    .$if(Boolean(from), (query) => query.where('sold.date', '>=', from ?? ''))
    .$if(Boolean(lot), (query) => query.where('movement', 'in', ofLot))
    .$if(Boolean(po), (query) =>
      query.where(
        'order',
        'in',
        visibleOrders(context)
          .clearSelect()
          .select('order')
          .where('po', '=', po ?? ''),
      ),
    )
    .$if(context.operator.salesperson !== null, (query) =>
      query.where('sold.customer', 'in', visibleCustomers(context)),
    );
  for await (const line of lines
    .orderBy('sold.date', 'desc')
    .orderBy('sold.invoice', 'desc')
    .orderBy('line')
    .stream()) {
    const { sign, voided } = line;
    yield {
      ...line,
      type: voided ? 'VOID' : sign > 0 ? 'INV' : 'CM',
      quantity: fromQuantity(line.quantity).times(sign),
      price: fromCost(line.price),
      net: fromCents(line.net).times(sign),
      cost: fromCents(line.cost).times(sign),
    };
  }
}

export const OPEN_KINDS = ['all', 'backordered', 'special', 'held', 'unbilled'] as const;
const SORTS = { customer: 'head.customer', item: 'line.item', vendor: 'goods.vendor', due: 'line.due' } as const;

export async function* openLines(
  context: Context,
  kind: (typeof OPEN_KINDS)[number],
  by: keyof typeof SORTS,
  sought: Sought<'customer' | 'item' | 'warehouse'>,
) {
  const lines = context.db
    .selectFrom('oe_line as line')
    .innerJoin('oe_order as head', (join) =>
      join.onRef('head.company', '=', 'line.company').onRef('head.order', '=', 'line.order'),
    )
    .innerJoin('in_item as goods', (join) =>
      join.onRef('goods.company', '=', 'line.company').onRef('goods.item', '=', 'line.item'),
    )
    .selectAll('line')
    .select(['head.customer', 'goods.vendor', 'goods.description'])
    .where('line.company', '=', context.company)
    .where('is_open', '=', 1)
    .where((where) =>
      where.and(
        given({ 'head.customer': sought.customer, 'line.item': sought.item, 'line.warehouse': sought.warehouse }),
      ),
    )
    .$if(context.operator.salesperson !== null, (query) =>
      query.where('head.customer', 'in', visibleCustomers(context)),
    )
    .$if(kind === 'held', (query) => query.where('hold', 'is not', null))
    .$if(kind === 'special', (query) => query.where('special_order', '=', 1));
  for await (const line of lines.orderBy(SORTS[by]).orderBy('head.sequence').orderBy('line.line').stream()) {
    const parts = {
      in_pick: fromQuantity(line.in_pick),
      backordered: fromQuantity(line.backordered),
      unbilled: fromQuantity(line.shipped).minus(fromQuantity(line.billed)),
    };
    const quantity =
      kind === 'backordered' || kind === 'unbilled'
        ? parts[kind]
        : parts.in_pick.plus(parts.backordered).plus(parts.unbilled);
    if (quantity.gt(0)) yield { ...line, ...parts, quantity, value: await valueOfPart(context, line, quantity) };
  }
}

export const ordersNewestFirst = (context: Context, status: OrderStanding): AsyncIterable<Order> =>
  ordersStanding(context, status).orderBy('sequence', 'desc').stream();

export const invoicesNewestFirst = (context: Context): AsyncIterable<Invoice> =>
  allInvoices(context).orderBy('date', 'desc').orderBy('invoice', 'desc').stream();

export const releasesIn = (context: Context, statuses: readonly Release['status'][]): AsyncIterable<Release> =>
  allReleases(context)
    .where('status', 'in', statuses)
    .$if(context.operator.salesperson !== null, (query) =>
      query.where('order', 'in', visibleOrders(context).clearSelect().select('order')),
    )
    .orderBy('release')
    .stream();
