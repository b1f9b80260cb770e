import { Decimal, fromCents, percentOf, round, toCents, ZERO } from '../../values/decimal.ts';
import { blaming, lineField } from '../../values/refusal.ts';
import { FINE_PLACES, fromQuantity } from '../inventory/figures.ts';
import { stockReceived } from '../inventory/hooks.ts';
import type { Item } from '../inventory/items.ts';
import { parseLots } from '../inventory/keyed-lots.ts';
import { moveStock } from '../inventory/move-stock.ts';
import { stockAccount } from '../inventory/stock.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { postIfAny } from '../ledger/post-entry.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { accrue } from '../payables/accruals.ts';
import { vendors } from '../payables/vendors.ts';
import type { Context } from '../system/context.ts';
import { cancelOn } from './cancel-order.ts';
import { itemOn } from './enter-receipt.ts';
import { determinantsOf, expenseAccount, isExpensed } from './line-accounts.ts';
import { netPriceOf, valueOn } from './line-figures.ts';
import { advanceLine, changeLineRow, restate } from './on-order.ts';
import { getOrder, getOrderLine, type Order, type OrderLine } from './orders.ts';
import {
  changeReceiptLine,
  checkInProgress,
  inProgressOn,
  linesOfReceipt,
  type Receipt,
  type ReceiptLine,
  receiptLink,
} from './receipts.ts';
import { purchasingSettings } from './settings.ts';

/** One line on its way in. `ordered` has the price that it is received at. */
interface Arrival {
  order: Order;
  receipt: Receipt;
  line: ReceiptLine;
  ordered: OrderLine;
  quantity: Decimal;
  value: Decimal;
}

async function intoStock(context: Context, arrival: Arrival, item: Item): Promise<NewLine[]> {
  const { receipt, line, ordered, quantity, value } = arrival;
  const { date, vendor, warehouse } = receipt;
  const percent = item.freight_free
    ? ZERO
    : fromCents((await purchasingSettings.read(context)).freight_allowance_percent);
  const allowance = percentOf(value, percent);
  const each = netPriceOf(ordered).div(ordered.price_factor).times(percent.plus(100)).div(100);
  const document = { date, kind: 'receipt', number: receipt.receipt, link: receiptLink(receipt.receipt), vendor };
  const { movement, lines } = await moveStock(context, document, {
    type: 'receipt',
    item,
    warehouse,
    quantity,
    amount: value.plus(allowance),
    unitCost: round(each, FINE_PLACES),
    lots: line.lots ? parseLots(line.lots) : null,
    bin: line.bin,
    expiry: line.expiry,
    line: line.line - 1,
    reference: `Order ${receipt.order}`,
  });
  await changeReceiptLine(context, line).set({ movement }).execute();
  if (allowance.isZero()) return lines;
  return [...lines, { ...(await stockAccount(context, 'freight-absorbed', item, warehouse)), amount: allowance.neg() }];
}

async function intoExpense(context: Context, { order, line, ordered, value }: Arrival): Promise<NewLine[]> {
  if (!isExpensed(ordered)) return [];
  const { account, department = null } = await blaming(lineField(line.line - 1, 'quantity'), () =>
    expenseAccount(context, order, ordered),
  );
  const job = ordered.job ?? order.job;
  await changeReceiptLine(context, line).set({ account, department, job }).execute();
  // The rest of the line must go where its first receipt went, whatever the defaults become.
  await changeLineRow(context, ordered, { account, account_department: department });
  return [{ account, department, job, amount: value, memo: ordered.description }];
}

async function awaitBill(context: Context, { order, receipt, line, ordered, quantity, value }: Arrival) {
  return accrue(context, {
    source: 'receipt',
    document: receipt.receipt,
    line: line.line,
    vendor: order.vendor,
    date: receipt.date,
    order: order.order,
    order_line: ordered.line,
    item: ordered.item,
    description: ordered.description,
    charge: ordered.type === 'F',
    quantity,
    value,
    unit: ordered.unit,
    factor: new Decimal(ordered.factor),
    price: netPriceOf(ordered),
    price_factor: new Decimal(ordered.price_factor),
    qualifiers: await determinantsOf(context, order, ordered),
  });
}

async function postLine(context: Context, arrival: Arrival): Promise<NewLine[]> {
  const { order, line, ordered, quantity, value } = arrival;
  await changeReceiptLine(context, line)
    .set({ net_price: netPriceOf(ordered).toFixed(), value: toCents(value) })
    .execute();
  await advanceLine(context, order, ordered, { received: quantity });
  const item = ordered.to_stock ? await itemOn(context, ordered) : null;
  const debits = await (item ? intoStock(context, arrival, item) : intoExpense(context, arrival));
  return ordered.price_flag === 'N' ? debits : [...debits, await awaitBill(context, arrival)];
}

/** Cancels what the receiver asked to, or under shortfall code C all that a line that came short still has open. */
async function cancelShortfalls(context: Context, order: Order, { receipt }: Receipt, lines: readonly ReceiptLine[]) {
  for (const { order_line, cancel, quantity } of lines) {
    const line = await getOrderLine(context, order.order, order_line);
    const rest = Decimal.max(0, fromQuantity(line.open).minus(await inProgressOn(context, line, receipt)));
    const cancelsAll = quantity > 0 && (line.shortfall ?? order.shortfall) === 'C';
    const cancelled = cancelsAll ? rest : Decimal.min(rest, fromQuantity(cancel));
    if (cancelled.gt(0)) await cancelOn(context, order, { line, quantity: cancelled }, `Short on receipt ${receipt}`);
  }
}

/** Posts a receipt in progress, on its own date. Gives the order as it then stands. */
export async function postReceipt(context: Context, receipt: Receipt): Promise<Order> {
  const { db, company, operator } = context;
  const { receipt: number, date } = receipt;
  await blaming('receipt', () => checkInProgress(receipt));
  await checkPostingDate(context, date, ['PO']);
  const order = await getOrder(context, receipt.order);
  const lines = await linesOfReceipt(context, number);
  const postings: NewLine[] = [];
  const stocked = new Set<string>();
  for (const line of lines.filter(({ quantity }) => quantity > 0)) {
    await context.progress('line');
    const onOrder = await getOrderLine(context, order.order, line.order_line);
    const ordered = { ...onOrder, price: line.price ?? onOrder.price };
    const quantity = fromQuantity(line.quantity);
    postings.push(
      ...(await postLine(context, { order, receipt, line, ordered, quantity, value: valueOn(ordered, quantity) })),
    );
    if (ordered.to_stock && ordered.item) stocked.add(ordered.item);
  }
  await cancelShortfalls(context, order, receipt, lines);
  const entry = await postIfAny(context, {
    date,
    source: 'PO',
    reference: number,
    description: `Receipt ${number} on order ${order.order} ${(await vendors.get(context, order.vendor)).name}`,
    document: receiptLink(number),
    lines: postings,
  });
  await db
    .updateTable('po_receipt')
    .set({ posted: true, approver: operator.operator, entry: entry?.number })
    .where((where) => where.and({ company, receipt: number }))
    .execute();
  await stockReceived.call(context, order.warehouse, [...stocked], date);
  return restate(context, order.order);
}
