import { type BusinessForm, businessForm } from '../../values/business-form.ts';
import { Decimal, fromCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { formatPrice, formatQuantity, fromQuantity } from '../inventory/figures.ts';
import { warehouses } from '../inventory/files.ts';
import { codingText } from '../ledger/coding.ts';
import { shipVias } from '../ledger/ship-via.ts';
import { termsFile } from '../ledger/terms.ts';
import { buyingTermsOf } from '../payables/vendor-buying.ts';
import { addressesOf, vendors } from '../payables/vendors.ts';
import { envelopeLines } from '../receivables/customers.ts';
import { letterhead } from '../receivables/forms/letterhead.ts';
import { companyOf } from '../system/companies.ts';
import { type Context, shownDate } from '../system/context.ts';
import { isGoods, totalOf } from './check-order.ts';
import { expenseAccount, isExpensed } from './line-accounts.ts';
import { inUnitOf, quantityInWords } from './line-figures.ts';
import {
  changeOrderRow,
  eventsOf,
  type LineTerms,
  linesOfOrder,
  type Order,
  type OrderTerms,
  orderName,
} from './orders.ts';
import { type Revision, waitingRevision } from './revisions.ts';
import { purchasingSettings } from './settings.ts';
import { whatChanged } from './what-changed.ts';

export interface PrintedOrder {
  title: string;
  form: 'purchase-order';
  pages: ReturnType<typeof businessForm>;
}

/** The vendor at its ordering address, if it has one. */
export async function orderingAddress(context: Context, code: string): Promise<string[]> {
  const ordering = (await addressesOf(context, code)).find(({ kind }) => kind === 'ordering');
  const vendor = await vendors.get(context, code);
  if (!ordering) return envelopeLines(vendor);
  return [...new Set([vendor.name, ...envelopeLines(ordering)])];
}

async function deliveryAddress(context: Context, terms: OrderTerms): Promise<string[]> {
  const company = await companyOf(context);
  if (terms.ship_to === 'typed') return envelopeLines({ ...terms, name: terms.ship_name ?? company.name });
  const { ship_address: address, ship_address_2: address_2, ship_city: city, ship_state: state } = company;
  const receiving = address
    ? { ...company, address, address_2, city, state, postal_code: company.ship_postal_code }
    : company;
  if (terms.ship_to === 'company') return envelopeLines(receiving);
  const warehouse = await warehouses.get(context, terms.warehouse);
  const [, ...lines] = envelopeLines(warehouse.address ? warehouse : receiving);
  return [company.name, warehouse.name, ...lines];
}

async function remarksOn(context: Context, terms: OrderTerms, line: LineTerms, cancelled: Decimal | undefined) {
  const { part, expected, ship_via, shortfall, ordered_for, comment } = line;
  const [promotion, discount] = [new Decimal(line.promotion), new Decimal(line.discount_percent)];
  const perOrderUnit = new Decimal(line.factor).div(line.price_factor).toDecimalPlaces(4);
  const { print_accounts } = await purchasingSettings.read(context);
  const account = print_accounts && isExpensed(line) && (await expenseAccount(context, terms, line));
  return [
    part && line.item && `Our item ${line.item}`,
    line.factor !== line.price_factor && `1 ${line.unit} is ${formatQuantity(perOrderUnit)} ${line.price_unit}`,
    promotion.gt(0) && `${formatPrice(promotion.plus(line.price))} less promotion ${formatPrice(promotion)}`,
    discount.gt(0) && `Less ${discount.toFixed()}% trade discount`,
    line.price_flag === 'L' && 'Price estimated; please confirm',
    expected && expected !== terms.expected && `Deliver by ${shownDate(context, expected)}`,
    ship_via && `Ship by ${(await shipVias.get(context, ship_via)).description}`,
    shortfall && shortfall !== terms.shortfall && (shortfall === 'C' ? 'Do not back-order' : 'Back-order if short'),
    ordered_for && `Mark for ${ordered_for}`,
    account && `Account ${codingText(account)}`,
    comment,
    cancelled?.gt(0) && `Cancelled: ${quantityInWords(line, cancelled)}`,
  ].flatMap((remark) => remark || []);
}

function cellsOf(line: LineTerms): string[] {
  const counted = isGoods(line);
  const price = line.price_flag === 'N' ? 'No charge' : formatPrice(new Decimal(line.price));
  return [
    String(line.line),
    line.part ?? line.item ?? '',
    line.description,
    counted ? formatQuantity(inUnitOf(line, line.quantity)) : '',
    line.unit ?? '',
    counted ? price : '',
    line.price_flag === 'N' ? '' : (line.price_unit ?? ''),
    formatMoney(fromCents(line.amount)),
  ];
}

const COLUMNS: BusinessForm['columns'] = [
  { label: 'Ln', kind: 'figure' },
  { label: 'Item', kind: 'code' },
  { label: 'Description', kind: 'text' },
  { label: 'Qty', kind: 'figure' },
  { label: 'Unit', kind: 'code' },
  { label: 'Price', kind: 'figure' },
  { label: 'Per', kind: 'code' },
  { label: 'Amount', kind: 'figure' },
];

async function notesOn(
  context: Context,
  order: Order,
  terms: OrderTerms,
  changes: readonly string[],
): Promise<string[]> {
  const { order_note } = await buyingTermsOf(context, order.vendor);
  return [
    changes.length > 0 && `Revision ${order.revision} replaces the earlier order. Do not ship twice. What has changed:`,
    ...changes,
    changes.length > 0 && ' ',
    terms.comment,
    order_note,
    terms.cancel_after && `Cancel whatever is not delivered by ${shownDate(context, terms.cancel_after)}.`,
    terms.shortfall === 'C' && 'Do not back-order: what is short on a line is cancelled.',
    `Please show order ${order.order} on every packing list and invoice.`,
  ].flatMap((note) => note || []);
}

async function formOf(context: Context, order: Order, revision: Revision, changes: readonly string[], stamp?: string) {
  const { terms, lines } = revision;
  const { our_account } = await vendors.get(context, order.vendor);
  const onFile = await linesOfOrder(context, order.order);
  const cancelled = new Map(onFile.map((line) => [line.line, fromQuantity(line.cancelled)]));
  const rows: (string | string[])[] = [];
  for (const line of lines) {
    if (line.type === 'T') rows.push(line.description);
    else rows.push(cellsOf(line), ...(await remarksOn(context, terms, line, cancelled.get(line.line))));
  }
  const charged = lines.filter(({ type }) => type === 'F');
  const company = await companyOf(context);
  const pages = businessForm({
    title: 'Purchase Order',
    stamp: stamp ?? (order.revision > 0 ? `REVISION ${order.revision}` : null),
    from: (await letterhead(context)).from,
    particulars: [
      ['Order', orderName(order)],
      ['Date', shownDate(context, terms.date)],
      ['Deliver by', shownDate(context, terms.expected)],
      ['Our account', our_account],
      ['Your reference', terms.vendor_reference],
    ],
    parties: [
      { label: 'Vendor', lines: await orderingAddress(context, order.vendor) },
      { label: 'Ship to', lines: await deliveryAddress(context, terms) },
    ],
    facts: [
      ['Terms', terms.terms && (await termsFile.get(context, terms.terms)).description],
      ['Ship via', terms.ship_via && (await shipVias.get(context, terms.ship_via)).description],
      ['FOB', terms.fob],
      ['Buyer', terms.buyer],
      ['Ordered by', terms.ordered_by],
    ],
    columns: COLUMNS,
    rows,
    totals: [
      ['Goods', charged.length > 0 ? formatMoney(totalOf(lines.filter(isGoods))) : null],
      ['Charges', charged.length > 0 ? formatMoney(totalOf(charged)) : null],
      [`Total ${company.currency}`, formatMoney(totalOf(lines))],
    ],
    notes: await notesOn(context, order, terms, changes),
  });
  return { title: `Purchase Order ${orderName(order)}`, form: 'purchase-order', pages } as const;
}

const sentence = ({ line, text }: { line?: number | null; text: string }): string =>
  `- ${line ? `Line ${line}: ` : ''}${text}`;

/** An order, or the revision that waits on it, as it would be issued. It changes nothing. */
export async function proofOf(context: Context, order: Order): Promise<PrintedOrder> {
  const standing = { terms: order, lines: await linesOfOrder(context, order.order) };
  const waiting = await waitingRevision(context, order.order);
  const changes = waiting ? whatChanged(context, standing, waiting).filter(({ internal }) => !internal) : [];
  const revision = order.revision + (waiting ? 1 : 0);
  return formOf(context, { ...order, revision }, waiting ?? standing, changes.map(sentence), 'NOT AN ORDER');
}

/** Prints an issued order. The first time is the original; after that it is a copy, and takes an override. */
export async function printOrder(context: Context, order: Order): Promise<PrintedOrder> {
  if (order.printed) context.override('REPRINT', `Order ${orderName(order)} has been printed.`);
  await changeOrderRow(context, order.order).set({ printed: true }).execute();
  const events = await eventsOf(context, order.order);
  const changes = events.filter(
    ({ kind, revision, internal }) => kind === 'revised' && revision === order.revision && !internal,
  );
  const standing = { terms: order, lines: await linesOfOrder(context, order.order) };
  const stamp = order.status === 'CANCELLED' ? 'CANCELLED' : undefined;
  const copy = order.printed ? [stamp, 'COPY'].filter(Boolean).join(' ') : stamp;
  return formOf(context, order, standing, changes.map(sentence), copy);
}
