import { insertAll } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, sumOf, toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fromQuantity, toCost } from '../inventory/figures.ts';
import { warehouses } from '../inventory/files.ts';
import { shipViaAccount, shipVias } from '../ledger/ship-via.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { applyOnPosting } from '../receivables/apply-automatically.ts';
import { getItem, type Item as Receivable } from '../receivables/items.ts';
import { type DocumentLine, postDocument, takeDocumentNumber } from '../receivables/post-document.ts';
import { warnOfLapsedExemption } from '../receivables/tax-basis.ts';
import { type Context, shownDate } from '../system/context.ts';
import { type Bill, type Corrections, figureBill } from './figure-bill.ts';
import { heldIn, invoiceLink, moveUnbilled, postCost, sellingAccount } from './invoices.ts';
import { shiftLine } from './orders.ts';
import { changeRelease, type Release } from './releases.ts';
import { settleOrder } from './settle-order.ts';

export const addressFrom = (typed: string | null): string[] | undefined => typed?.split(';').map((line) => line.trim());

/** Lines for the same account as one. */
export function byAccount(lines: readonly DocumentLine[]): DocumentLine[] {
  const sums = new Map<string, DocumentLine>();
  for (const line of lines) {
    const key = `${line.kind} ${line.account} ${line.department}`;
    sums.set(key, { ...line, amount: line.amount.plus(sums.get(key)?.amount ?? 0) });
  }
  return [...sums.values()];
}

export function bySalesperson(
  lines: readonly { salesperson: string | null; commission: Decimal }[],
): { salesperson: string; amount: Decimal }[] {
  const sellers = new Set(lines.flatMap(({ salesperson }) => salesperson ?? []));
  return [...sellers].map((salesperson) => ({
    salesperson,
    amount: sumOf(lines, (line) => (line.salesperson === salesperson ? line.commission : null)),
  }));
}

async function earnings(
  context: Context,
  { customer, order, release, lines, freight, charges }: Bill,
): Promise<DocumentLine[]> {
  const earned: DocumentLine[] = [];
  for (const { item, net, order: own } of lines)
    earned.push({
      kind: 'sale',
      amount: net,
      ...(await sellingAccount(context, 'sales', customer, own.warehouse, { item })),
    });
  const via = release.ship_via ? await shipVias.get(context, release.ship_via) : null;
  if (!freight.isZero())
    earned.push({
      kind: 'freight',
      amount: freight,
      ...(await sellingAccount(context, 'freight-out', customer, order.warehouse, {
        own: shipViaAccount(via, 'freight'),
      })),
    });
  if (!charges.isZero())
    earned.push({
      kind: 'misc',
      amount: charges,
      description: order.charge_name,
      ...(await sellingAccount(context, 'misc-charge', customer, order.warehouse, {
        own: shipViaAccount(via, 'charge'),
      })),
    });
  return byAccount(earned);
}

export interface Billing {
  date: IsoDate;
  prices?: Corrections;
  /** For goods that leave with this invoice: its number, and the inventory lines of their movements. */
  atOnce?: { number: string; stock: readonly NewLine[] };
}

/** Bills shipped releases on one invoice, with its receivable and its cost of sales. */
export async function postInvoice(
  context: Context,
  releases: readonly [Release, ...Release[]],
  { date, prices, atOnce }: Billing,
): Promise<Receivable> {
  const { db, company } = context;
  for (const { release, shipped } of releases) {
    if (shipped && date < shipped)
      refuse(
        'invalid',
        `${release} is unbilled from ${shownDate(context, shipped)}. Use that date or a later one.`,
        'date',
      );
  }
  const bill = await figureBill(context, releases, date, prices);
  const { customer, order, release, lines } = bill;
  const invoice = atOnce?.number ?? (await takeDocumentNumber(context));
  const orders = new Set(lines.map((line) => line.order.order));
  warnOfLapsedExemption(context, customer, date);
  const posted = await postDocument(context, {
    source: 'OE',
    type: 'INV',
    number: invoice,
    customer: customer.customer,
    date,
    lines: await earnings(context, bill),
    tax: bill.tax,
    terms: release.terms,
    age_from: order.age_from,
    discount: bill.cashDiscount,
    cost: sumOf(lines, ({ part }) => fromCents(part.cost)),
    commissions: bySalesperson(
      lines.map((line) => ({ salesperson: line.order.salesperson, commission: line.commission })),
    ),
    salesperson: order.salesperson,
    ship_to: order.ship_to,
    billed_address: addressFrom(order.name),
    shipped_address: addressFrom(order.ship_address),
    po: orders.size === 1 ? order.po : null,
    order: order.order,
    warehouse: order.warehouse,
    department: (await warehouses.get(context, order.warehouse)).department,
    link: invoiceLink(invoice),
  });
  for (const other of orders)
    if (other !== order.order) await applyOnPosting(context, { ...posted, order_number: other });

  const head = { company, invoice, customer: customer.customer, date };
  await insertAll(db, 'oe_invoice', [{ ...head, sign: 1, discount: toCents(bill.discount), printed: false }]);
  const costs = [...(atOnce?.stock ?? [])];
  const rows = [];
  for (const [index, { order: own, line, part, item, ...figures }] of lines.entries()) {
    const cost = fromCents(part.cost);
    const charged = cost.isZero()
      ? undefined
      : await sellingAccount(context, 'cost-of-sales', customer, own.warehouse, { item });
    if (charged) costs.push({ ...charged, amount: cost });
    if (charged && !atOnce) costs.push(await moveUnbilled(context, part.release, date, heldIn(part), cost.neg()));
    await shiftLine(context, line, { billed: fromQuantity(part.quantity) });
    rows.push({
      ...head,
      line: index + 1,
      item: item.item,
      unit: line.unit,
      warehouse: own.warehouse,
      ship_from: line.warehouse,
      salesperson: own.salesperson,
      source: own.source,
      order: own.order,
      order_line: line.line,
      release: part.release,
      quantity: part.quantity,
      ordered: line.ordered,
      backordered: line.backordered,
      price: toCost(figures.price),
      discount_percent: line.discount_percent,
      extension: toCents(figures.extension),
      net: toCents(figures.net),
      taxable: line.taxable,
      commission: toCents(figures.commission),
      cost: part.cost,
      value: part.cost,
      account: charged?.account,
      department: charged?.department,
      movement: part.movement,
      lots: part.lots,
      warranty_ends: item.warranty_days ? addDays(date, item.warranty_days) : null,
    });
  }
  await insertAll(db, 'oe_invoice_line', rows);
  await postCost(context, date, invoice, `Cost of invoice ${invoice} ${customer.name}`, invoiceLink(invoice), costs);
  for (const one of releases) await changeRelease(context, one.release, { status: 'B', invoice, margin_hold: false });
  for (const number of orders) await settleOrder(context, number);
  return getItem(context, invoice);
}
