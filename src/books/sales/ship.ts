import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, sumOf, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { parseLots } from '../inventory/keyed-lots.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { checkPackageWeight, shipVias } from '../ledger/ship-via.ts';
import { customers } from '../receivables/customers.ts';
import type { Item as Receivable } from '../receivables/items.ts';
import { takeDocumentNumber } from '../receivables/post-document.ts';
import { type Context, shownDate } from '../system/context.ts';
import { confirmShipment, type ShippedLine } from './confirm-shipment.ts';
import { type CreditAnswer, checkCredit, checkGrowth } from './credit-check.ts';
import { billLinesOf, shipmentTotals, stillToBill, usualFreight } from './figure-bill.ts';
import { postCost } from './invoices.ts';
import { getLine, getOrder, itemOf, linesOfOrder, type Order, orderLink, unshipped } from './orders.ts';
import { postInvoice } from './post-invoice.ts';
import {
  changeRelease,
  getRelease,
  isInPick,
  linesOfRelease,
  ordersOn,
  RELEASE_STATUSES,
  type Release,
  releasesOf,
} from './releases.ts';
import { relieve } from './relieve-stock.ts';
import { settleOrder } from './settle-order.ts';
import { netsOf } from './totals.ts';

export interface Shipping {
  date: IsoDate;
  lines: readonly ShippedLine[];
  /** Its freight follows the rules where that is null. */
  head: Partial<
    Pick<
      Release,
      | 'ship_via'
      | 'terms'
      | 'tax_codes'
      | 'trade_discount'
      | 'discount_amount'
      | 'freight'
      | 'charge'
      | 'actual_freight'
      | 'picker'
      | 'packer'
      | 'weight'
      | 'cartons'
    >
  >;
  /** The counter has had its margin holds cleared. */
  cleared?: boolean;
}

export interface Shipped {
  release: Release;
  invoice?: Receivable;
  /** Why it stopped short of an invoice. */
  waiting?: string;
}

export function checkShippable({ release, status }: Release): void {
  if (status !== 'O' && status !== 'P')
    refuse(status === 'H' ? 'credit-hold' : 'not-ready', `Release ${release} is ${RELEASE_STATUSES[status]}.`);
}

/** An order's oldest release that can ship. */
export async function releaseToShip(context: Context, number: string): Promise<Release> {
  const order = await getOrder(context, number);
  const open = (await releasesOf(context, number)).filter(isInPick);
  const release = open.find(({ status }) => status === 'O' || status === 'P') ?? open[0];
  if (release) return release;
  return refuse(
    'not-ready',
    order.status === 'open'
      ? `Order ${number} has nothing in pick. Release its backorders in 1.2.3 or 1.2.4.`
      : `Order ${number} is ${order.status}.`,
  );
}

/** A release's lines as they were picked. */
export async function asPicked(context: Context, release: string): Promise<ShippedLine[]> {
  const lines: ShippedLine[] = [];
  for (const [index, part] of (await linesOfRelease(context, release)).entries()) {
    const line = await getLine(context, part);
    const lots = part.lots ? parseLots(part.lots) : null;
    lines.push({
      place: index + 1,
      item: await itemOf(context, line),
      unit: line.unit,
      quantity: fromQuantity(part.quantity),
      lots,
      cancel: false,
      price: null,
    });
  }
  return lines;
}

/** What a release will be billed if it ships as picked. */
export async function totalToShip(context: Context, order: Order, release: Release, date: IsoDate): Promise<Decimal> {
  const customer = await customers.get(context, order.customer);
  const [left, lines] = [await stillToBill(context, order), await billLinesOf(context, release.release)];
  const freight =
    left.freight ?? (await usualFreight(context, customer, await asPicked(context, release.release), ZERO));
  return (
    await shipmentTotals(context, customer, date, lines, {
      ...release,
      ...left,
      freight,
      trade: fromCents(release.trade_discount),
    })
  ).total;
}

async function settleHead(context: Context, order: Order, release: Release, { head, date }: Shipping): Promise<void> {
  const left = await stillToBill(context, order);
  const lines = await billLinesOf(context, release.release);
  const own = { ...release, ...head };
  const goods = lines.map(({ item, part }) => ({ item, quantity: fromQuantity(part.quantity) }));
  const typed = head.freight === null || head.freight === undefined ? left.freight : fromCents(head.freight);
  const freight =
    typed ??
    (await usualFreight(context, await customers.get(context, order.customer), goods, fromCents(own.actual_freight)));
  const allowance = head.discount_amount === undefined ? left.allowance : fromCents(head.discount_amount);
  if (own.trade_discount > release.trade_discount || allowance.gt(left.allowance))
    context.override('PRICE', `The discount on ${release.release} is raised.`, { guarded: true });
  if (own.ship_via && own.weight)
    checkPackageWeight(await shipVias.get(context, own.ship_via), fromCents(own.weight).div(own.cartons || 1));
  const { allowed } = netsOf(lines, fromCents(own.trade_discount), allowance);
  await changeRelease(context, release.release, {
    ...head,
    status: 'S',
    shipped: date,
    freight: toCents(freight),
    charge: head.charge ?? toCents(left.charge),
    discount_amount: toCents(allowed),
  });
}

/** Confirms a release, relieves its stock and, unless it must wait, bills it. */
export async function shipRelease(context: Context, given: Release, shipping: Shipping): Promise<Shipped> {
  const { date } = shipping;
  const number = given.release;
  checkShippable(given);
  await checkPostingDate(context, date, ['OE']);
  const orders = await ordersOn(context, given);
  for (const one of orders) {
    const ordered = (await getOrder(context, one)).date;
    if (date < ordered)
      refuse('invalid', `Order ${one} is dated ${shownDate(context, ordered)}. Use that date or a later one.`, 'date');
  }
  const order = await getOrder(context, given.order);
  const leaving = await confirmShipment(context, given, shipping.lines, date);
  const finish = async (outcome: Omit<Shipped, 'release'>): Promise<Shipped> => {
    for (const one of outcome.invoice && orders.length === 1 ? [] : orders) await settleOrder(context, one);
    return { ...outcome, release: await getRelease(context, number) };
  };
  if (leaving.length === 0) return finish({});

  await settleHead(context, order, given, shipping);
  const earlier = order.invoice_complete
    ? (await releasesOf(context, order.order)).filter(({ status, release }) => status === 'S' && release !== number)
    : [];
  const margin_hold = !shipping.cleared && leaving.some(({ line }) => line.margin_hold);
  const toCome =
    order.invoice_complete &&
    sumOf(await linesOfOrder(context, order.order), unshipped).gt(
      sumOf(leaving, ({ part }) => fromQuantity(part.quantity)),
    );
  const waiting = margin_hold
    ? 'a margin hold'
    : order.monthly_bill
      ? 'the monthly bill'
      : toCome || earlier.some((one) => one.margin_hold)
        ? 'the rest of the order'
        : undefined;
  if (!waiting && earlier.length === 0) {
    const invoice = await takeDocumentNumber(context);
    const stock = await relieve(context, order, number, leaving, date, invoice);
    return finish({
      invoice: await postInvoice(context, [await getRelease(context, number)], {
        date,
        atOnce: { number: invoice, stock },
      }),
    });
  }
  await postCost(
    context,
    date,
    number,
    `Shipment ${number}, not billed`,
    orderLink(order.order),
    await relieve(context, order, number, leaving, date),
  );
  await changeRelease(context, number, { margin_hold });
  if (waiting) return finish({ waiting });
  return finish({ invoice: await postInvoice(context, [await getRelease(context, number), ...earlier], { date }) });
}

/** Ships a release whose orders pass their credit tests. Gives nothing if one fails, and is held. */
export async function shipIfCreditPasses(
  context: Context,
  release: Release,
  shipping: Shipping,
  answer: CreditAnswer | null,
): Promise<Shipped | undefined> {
  const { date } = shipping;
  const orders: Order[] = [];
  for (const number of await ordersOn(context, release)) orders.push(await getOrder(context, number));
  for (const order of release.approved ? [] : orders)
    if (!(await checkCredit(context, order, { at: 'shipping', date }, answer))) return undefined;
  const shipped = await shipRelease(context, release, shipping);
  for (const order of orders) await checkGrowth(context, order, date);
  return shipped;
}
