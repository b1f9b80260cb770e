import { businessForm } from '../../../values/business-form.ts';
import { type Decimal, fromCents, fromUnits, ZERO } from '../../../values/decimal.ts';
import { formatMoney } from '../../../values/format-number.ts';
import { formatPrice, fromCost, fromQuantity } from '../../inventory/figures.ts';
import { warehouses } from '../../inventory/files.ts';
import { TAX_RATE_PLACES } from '../../ledger/tax-codes.ts';
import { customers } from '../../receivables/customers.ts';
import { getItem, linesOfItem } from '../../receivables/items.ts';
import { taxesOf } from '../../receivables/tax-basis.ts';
import { type Context, shownDate } from '../../system/context.ts';
import { type Invoice, linesOfInvoice } from '../invoices.ts';
import { getLine, getOrder, itemOf, type OrderLine, shownIn } from '../orders.ts';
import { extensionOf, levelPrice } from '../pricing.ts';
import { getRelease } from '../releases.ts';
import { salesSettings } from '../settings.ts';
import {
  addresses,
  backorderRows,
  discountNote,
  figures,
  GOODS,
  notesOf,
  type Pages,
  pricePer,
  type Rows,
  sender,
  termsName,
  textLines,
  unlessZero,
  viaName,
} from './parts.ts';

async function invoiceRows(context: Context, invoice: Invoice): Promise<Rows> {
  const { print_list_price } = await salesSettings.read(context);
  const lines = await linesOfInvoice(context, invoice.invoice);
  const orders = new Set(lines.flatMap(({ order }) => order ?? []));
  const rows: Rows = [];
  for (const [index, sold] of lines.entries()) {
    const item = await itemOf(context, sold);
    const shown = async (stored: OrderLine['ordered']): Promise<string> =>
      stored ? shownIn(context, item, fromQuantity(stored), sold.unit) : '';
    const line =
      sold.order && sold.order_line ? await getLine(context, { order: sold.order, line: sold.order_line }) : undefined;
    const po = line && (await getOrder(context, line.order)).po;
    if (orders.size > 1 && sold.order !== lines[index - 1]?.order)
      rows.push(`Order ${sold.order}${po ? `, yours ${po}` : ''}`);
    const counts =
      invoice.sign > 0
        ? [await shown(sold.ordered), await shown(sold.quantity), await shown(sold.backordered)]
        : [await shown(sold.quantity)];
    rows.push([
      item.item,
      item.description,
      sold.unit ?? item.unit,
      ...counts,
      pricePer(sold, item),
      formatMoney(fromCents(sold.extension)),
    ]);
    const list = print_list_price ? await levelPrice(context, item, 1, invoice.date) : undefined;
    // A return is credited at what was paid, which the price alone would not explain.
    const usual = await extensionOf(
      context,
      item,
      fromQuantity(sold.quantity),
      fromCost(sold.price),
      fromCents(sold.discount_percent),
    );
    const less = usual.minus(fromCents(sold.extension));
    const notes = [
      ...discountNote(sold),
      invoice.sign < 0 && less.gt(0) && `Less ${formatMoney(less)} in discounts and allowances`,
      list && `List price ${formatPrice(list.price)}`,
      line && item.invoice_message,
      sold.warranty_ends && `Warranty ends ${shownDate(context, sold.warranty_ends)}`,
    ];
    rows.push(...(line ? notesOf(line, item, 'I', sold.lots) : []), ...notes.flatMap((note) => note || []).map(String));
  }
  const [only] = orders.size === 1 && !invoice.printed ? orders : [];
  const waiting = only
    ? await backorderRows(
        context,
        only,
        lines.map(({ order_line }) => order_line),
      )
    : [];
  return [...rows, ...waiting.map((row) => [...row, '', '']), ...(await textLines(context, orders, 'I'))];
}

async function tenderLines(context: Context, invoice: string): Promise<string[]> {
  if (!(await salesSettings.read(context)).print_tenders) return [];
  const paid = await context.db
    .selectFrom('ar_movement as moved')
    .innerJoin('ar_receipt as paid', (join) =>
      join.onRef('paid.company', '=', 'moved.company').onRef('paid.action', '=', 'moved.action'),
    )
    .select(['method', 'last_four', 'moved.amount'])
    .where((where) => where.and({ 'moved.company': context.company, item: invoice, kind: 'cash' }))
    .execute();
  return paid.map(
    ({ method, last_four, amount }) =>
      `Paid by ${method}${last_four ? ` ending ${last_four}` : ''}: ${formatMoney(fromCents(amount).neg())}`,
  );
}

/** An invoice, a credit memo or the void of either, in the customer's number of copies. */
export async function invoicePages(context: Context, invoice: Invoice): Promise<Pages> {
  const item = await getItem(context, invoice.invoice);
  const amount = (cents: Invoice['discount']): Decimal => fromCents(cents).times(invoice.sign);
  const [first] = await linesOfInvoice(context, invoice.invoice);
  const order = item.order_number ? await getOrder(context, item.order_number) : undefined;
  const { billed, shipped } = await addresses(
    context,
    order ?? {
      customer: item.sold_to,
      name: item.billed_address?.replaceAll('\n', ';') ?? null,
      ship_to: item.ship_to,
      ship_address: null,
    },
  );
  const owing = invoice.sign > 0 && !invoice.voided;
  const payments = owing ? fromCents(item.open).minus(fromCents(item.total)) : ZERO;
  const charges = (await linesOfItem(context, item.item)).filter(({ kind }) => kind === 'misc');
  const offer =
    owing &&
    item.open > 0 &&
    item.discount_date &&
    `Take ${formatMoney(fromCents(item.discount))} off if you pay by ${shownDate(context, item.discount_date)}.`;
  const message = owing && item.warehouse && (await warehouses.get(context, item.warehouse)).invoice_message;
  const voided = invoice.voided && `Voided on ${shownDate(context, invoice.voided)}: ${invoice.void_reason}`;
  const pages = businessForm({
    title: invoice.sign > 0 ? 'Invoice' : 'Credit memo',
    stamp: voided ? 'VOID' : invoice.printed ? 'REPRINT' : null,
    from: await sender(context),
    particulars: [
      ['Number', item.item],
      ['Date', shownDate(context, invoice.date)],
      ['Account', item.sold_to],
      ['Our order', item.order_number],
      ['For invoice', item.applies_to],
    ],
    parties:
      invoice.sign > 0
        ? [
            { label: 'Bill to', lines: billed },
            { label: 'Ship to', lines: shipped },
          ]
        : [{ label: 'Credit to', lines: billed }],
    facts: [
      ['Your order', item.po],
      ['Ship via', await viaName(context, first?.release && (await getRelease(context, first.release)).ship_via)],
      ['Reason', item.memo],
      ['Terms', await termsName(context, item.terms)],
      ['Due date', owing ? shownDate(context, item.due_date) : null],
    ],
    columns: [
      ...GOODS,
      ...(invoice.sign > 0 ? figures('Ord', 'Ship', 'B/O') : figures('Returned')),
      ...figures('Price', 'Amount'),
    ],
    rows: await invoiceRows(context, invoice),
    totals: [
      ['Goods', formatMoney(amount(item.sale).plus(fromCents(invoice.discount)))],
      ['Discount', unlessZero(fromCents(invoice.discount).neg())],
      ['Freight', unlessZero(amount(item.freight))],
      ...charges.map((line) => [line.description ?? 'Charges', unlessZero(amount(line.amount))] as const),
      ...(await taxesOf(context, item.item)).map(
        (part) =>
          [`Tax ${part.tax_code} ${fromUnits(part.rate, TAX_RATE_PLACES)}%`, unlessZero(amount(part.tax))] as const,
      ),
      [invoice.sign > 0 ? 'Total' : 'Total credit', formatMoney(amount(item.total))],
      ['Payments and credits', unlessZero(payments)],
      ['Balance due', owing ? formatMoney(fromCents(item.open)) : null],
    ],
    notes: [voided, offer, ...(await tenderLines(context, item.item)), message].flatMap((note) => note || []),
  });
  return Array.from({ length: Math.max(1, (await customers.get(context, item.sold_to)).copies) }, () => pages).flat();
}

export async function markInvoicePrinted({ db, company }: Context, invoice: string): Promise<void> {
  await db
    .updateTable('oe_invoice')
    .set({ printed: true })
    .where((where) => where.and({ company, invoice }))
    .execute();
}
