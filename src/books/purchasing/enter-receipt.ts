import { insertAll } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { formatCost, fromQuantity, toQuantity } from '../inventory/figures.ts';
import { type Item, isTracked, items } from '../inventory/items.ts';
import { type KeyedLot, lotsText } from '../inventory/keyed-lots.ts';
import { refuseWithoutLot } from '../inventory/lots.ts';
import { factorOf, type KeyedQuantity } from '../inventory/units.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { wordsIn } from '../system/rights.ts';
import { takeNumber } from '../system/series.ts';
import { checkNotBeforeOrder } from './check-order.ts';
import { stockUnits } from './key-line.ts';
import { lineName, netPriceOf, netReceived, quantityInWords, standing, valueOn } from './line-figures.ts';
import { checkStatus, getOrderLine, type Order, type OrderLine, RECEIVABLE } from './orders.ts';
import {
  allReceipts,
  checkInProgress,
  findReceipt,
  getReceipt,
  inProgressOn,
  linesOfReceipt,
  type Receipt,
} from './receipts.ts';
import { purchasingSettings } from './settings.ts';

interface KeyedReceiptLine {
  /** The order's line. */
  line: number;
  quantity: KeyedQuantity;
  unit: string | null;
  cancel: KeyedQuantity | null;
  price: Decimal | null;
  bin: string | null;
  lot: readonly KeyedLot[] | null;
  expiry: IsoDate | null;
}

interface KeyedReceipt {
  /** One in progress, which this replaces, or a number that is typed. */
  receipt: string | null;
  order: Order;
  date: IsoDate;
  packing_list: string | null;
  receiver: string;
  lines: readonly KeyedReceiptLine[];
}

export const itemOn = async (context: Context, { item }: Pick<OrderLine, 'item'>): Promise<Item | null> =>
  item ? items.get(context, item) : null;

/** A quantity keyed against an order's line, in stock units. */
export async function countedOn(context: Context, line: OrderLine, quantity: KeyedQuantity, unit: string | null) {
  const item = await itemOn(context, line);
  if (!item && unit !== line.unit) refuse('invalid', `${line.description} is not an item, so its unit cannot change.`);
  // The order's own unit keeps the factor that it was ordered at, whatever the item says now.
  const asOrdered = (quantity.unit ?? unit) === line.unit && quantity.loose.isZero();
  const ordered = quantity.count.times(line.factor);
  const counted = asOrdered && ordered.decimalPlaces() <= 3 ? ordered : await stockUnits(context, item, quantity, unit);
  if (counted.lt(0)) refuse('out-of-range', 'A quantity cannot be negative. Send goods back in 2.2.3.');
  if (line.type === 'F' && counted.decimalPlaces() > 2)
    refuse('invalid', 'A charge is an amount. Type two decimals at most.');
  return counted;
}

/** What is open on a line and on no other receipt in progress. */
export const stillToCome = async (context: Context, line: OrderLine, receipt: string | null): Promise<Decimal> =>
  Decimal.max(0, fromQuantity(line.open).minus(await inProgressOn(context, line, receipt)));

export async function warnOfPackingList(context: Context, vendor: string, packing_list: string, own: string | null) {
  const used = await allReceipts(context)
    .where((where) => where.and({ vendor, packing_list }))
    .where('receipt', '<>', own ?? '')
    .executeTakeFirst();
  if (used)
    context.warn('duplicate', `Packing list ${packing_list} of ${vendor} is already on receipt ${used.receipt}.`);
}

async function checkHeader(context: Context, { order, date }: KeyedReceipt, old: Receipt | undefined): Promise<void> {
  if (old) await blaming('receipt', () => checkInProgress(old));
  if (old && old.order !== order.order)
    refuse('invalid', `Receipt ${old.receipt} is of order ${old.order}. Delete it and key another.`, 'order');
  await blaming('order', () => checkStatus(order, RECEIVABLE));
  checkNotBeforeOrder(context, date, order.date, 'date');
  await checkPostingDate(context, date, ['PO']);
  if (order.cancel_after && date > order.cancel_after && date !== old?.date) {
    const message = `Order ${order.order} was to be cancelled after ${shownDate(context, order.cancel_after)}.`;
    context.override('LATE', message, { field: 'date' });
  }
}

interface Counted {
  quantity: Decimal;
  cancel: Decimal;
}

/** `counted` takes in this receipt's earlier lines for the same line of the order. */
async function checkQuantities(context: Context, line: OrderLine, counted: Counted, own: string | null, index: number) {
  const { over_receipt_percent } = await purchasingSettings.read(context);
  const received = netReceived(line)
    .plus(await inProgressOn(context, line, own))
    .plus(counted.quantity);
  const most = standing(line).times(fromCents(over_receipt_percent).plus(100)).div(100);
  if (counted.quantity.gt(0) && received.gt(most)) {
    const figures = `${quantityInWords(line, received)} of ${lineName(line)}, against ${quantityInWords(line, standing(line))}`;
    context.override('OVER-RECEIPT', `This makes ${figures} ordered.`, { field: lineField(index, 'quantity') });
  }
  const rest = Decimal.max(0, standing(line).minus(received));
  if (counted.cancel.gt(rest))
    refuse('out-of-range', `Only ${quantityInWords(line, rest)} is left to cancel.`, lineField(index, 'cancel'));
}

/** The lines that receive or cancel anything, as they are stored. Each is numbered by its place on the form. */
async function checkedLines(context: Context, keyed: KeyedReceipt, old: Receipt | undefined) {
  const { order } = keyed.order;
  const agreed = old ? await linesOfReceipt(context, old.receipt) : [];
  const sums = new Map<number, Counted>();
  const rows = [];
  for (const [index, one] of keyed.lines.entries()) {
    const { unit, bin, expiry } = one;
    const line = await blaming(lineField(index, 'line'), () => getOrderLine(context, order, one.line));
    const count = async (field: 'quantity' | 'cancel'): Promise<Decimal> =>
      blaming(lineField(index, field), () => (one[field] ? countedOn(context, line, one[field], unit) : ZERO));
    const [quantity, cancel] = [await count('quantity'), await count('cancel')];
    if (quantity.isZero() && cancel.isZero()) continue;
    const above = sums.get(line.line);
    const sum = { quantity: quantity.plus(above?.quantity ?? 0), cancel: cancel.plus(above?.cancel ?? 0) };
    sums.set(line.line, sum);
    await checkQuantities(context, line, sum, keyed.receipt, index);

    const before = agreed.find((other) => other.order_line === line.line)?.price ?? null;
    // An operator who is not shown the price leaves it as it was.
    const unseen = context.rights.holds('SEE-COST') ? null : before;
    const price = one.price && !one.price.eq(line.price) ? one.price.toFixed() : unseen;
    if (price && (line.type === 'F' || line.price_flag === 'N'))
      refuse('not-applicable', `${lineName(line)} has no price to change.`, lineField(index, 'price'));
    if (price && !agreed.some((other) => other.order_line === line.line && other.price === price)) {
      const message = `${lineName(line)} is received at ${formatCost(new Decimal(price))}, not at the order's price.`;
      context.override('BUY-PRICE', message, { field: lineField(index, 'price') });
    }
    const item = await itemOn(context, line);
    if (line.to_stock && item && isTracked(item) && quantity.gt(0) && !one.lot?.length)
      refuseWithoutLot(item, lineField(index, 'lot'));
    const priced = { ...line, price: price ?? line.price };
    rows.push({
      line: index + 1,
      order,
      order_line: line.line,
      quantity: toQuantity(quantity),
      unit,
      factor: item && unit !== line.unit ? (await factorOf(context, item, unit)).toFixed() : line.factor,
      cancel: toQuantity(cancel),
      price,
      net_price: netPriceOf(priced).toFixed(),
      value: toCents(valueOn(priced, quantity)),
      bin,
      lots: one.lot && lotsText(one.lot),
      expiry,
      returned: 0,
    });
  }
  if (rows.every(({ quantity }) => quantity === 0n))
    refuse('required', 'Nothing is received. Type a quantity, or to cancel alone use 2.1.5.', 'lines');
  return rows;
}

export async function removeReceipt({ db, company }: Context, found: Receipt): Promise<void> {
  checkInProgress(found);
  await db
    .deleteFrom('po_receipt')
    .where((where) => where.and({ company, receipt: found.receipt }))
    .execute();
}

/** Keeps a receipt in progress. It touches neither stock nor the ledger. */
export async function saveReceipt(context: Context, keyed: KeyedReceipt): Promise<Receipt> {
  const { db, company, operator } = context;
  const { order, vendor, warehouse } = keyed.order;
  const { date, packing_list, receiver } = keyed;
  const old = keyed.receipt ? await findReceipt(context, keyed.receipt) : undefined;
  await checkHeader(context, keyed, old);
  const lines = await checkedLines(context, keyed, old);
  const receipt = old?.receipt ?? (await blaming('receipt', () => takeNumber(context, 'RECEIPT', keyed.receipt)));
  const sequence = old?.sequence ?? (await nextCount(context, 'purchase receipt'));
  const editors = [...new Set([...wordsIn(old?.editors ?? null), operator.operator])].join(' ');
  if (old) await removeReceipt(context, old);
  const row = { company, receipt, sequence, order, vendor, warehouse, date, packing_list, receiver, editors };
  await insertAll(db, 'po_receipt', [{ ...row, posted: false }]);
  await insertAll(
    db,
    'po_receipt_line',
    lines.map((line) => ({ ...line, company, receipt })),
  );
  return getReceipt(context, receipt);
}
