import type { BusinessForm } from '../../../values/business-form.ts';
import { type Decimal, fromCents } from '../../../values/decimal.ts';
import type { FormLine } from '../../../values/form.ts';
import { formatMoney } from '../../../values/format-number.ts';
import { formatPrice, fromCost, fromQuantity } from '../../inventory/figures.ts';
import type { Item } from '../../inventory/items.ts';
import { shipVias } from '../../ledger/ship-via.ts';
import { termsFile } from '../../ledger/terms.ts';
import { billedAccount, customers, envelopeLines } from '../../receivables/customers.ts';
import { letterhead } from '../../receivables/forms/letterhead.ts';
import { findShipTo } from '../../receivables/ship-tos.ts';
import type { Context } from '../../system/context.ts';
import { itemOf, linesOfOrder, type Order, type OrderLine, shownIn } from '../orders.ts';
import { addressFrom } from '../post-invoice.ts';
import { salesSettings } from '../settings.ts';

export type Pages = FormLine[][];
export type Rows = BusinessForm['rows'][number][];

export const unlessZero = (amount: Decimal): string | null => (amount.isZero() ? null : formatMoney(amount));
export const figures = (...labels: string[]) => labels.map((label) => ({ label, kind: 'figure' as const }));
export const GOODS = [
  { label: 'Item', kind: 'code' },
  { label: 'Description', kind: 'text' },
  { label: 'Unit', kind: 'code' },
] as const;

export const sender = async (context: Context): Promise<readonly string[]> =>
  (await salesSettings.read(context)).print_letterhead ? (await letterhead(context)).from : [];

export async function addresses(
  context: Context,
  order: Pick<Order, 'customer' | 'name' | 'ship_to' | 'ship_address'>,
): Promise<{ billed: string[]; shipped: string[] }> {
  const buyer = await customers.get(context, order.customer);
  const place = order.ship_to ? await findShipTo(context, buyer.customer, order.ship_to) : undefined;
  const walkIn = addressFrom(order.name);
  return {
    billed: walkIn ?? envelopeLines(await billedAccount(context, buyer)),
    shipped: addressFrom(order.ship_address) ?? (place ? envelopeLines(place) : (walkIn ?? envelopeLines(buyer))),
  };
}

export const viaName = async (context: Context, code?: string | null): Promise<string | null> =>
  code ? (await shipVias.get(context, code)).description : null;
export const termsName = async (context: Context, code: string | null): Promise<string | null> =>
  code && (await termsFile.get(context, code)).description;

export const commentOn = ({ comment, print_on }: OrderLine, form: 'P' | 'I'): string[] =>
  comment && (print_on === form || print_on === 'B') ? comment.split(' | ') : [];

export function notesOf(line: OrderLine, item: Item, form: 'P' | 'I', lots: string | null): string[] {
  const lotNames =
    lots &&
    `${item.tracking === 'serial' ? 'Serial' : 'Lot'} ${lots.replaceAll(' ', ', ').replace(/:([\d.]+)/g, ' ($1)')}`;
  const notes = [
    line.customer_item && `Your item ${line.customer_item}`,
    line.department && `Department ${line.department}`,
    line.substitute_for && `In place of ${line.substitute_for}`,
    lotNames,
  ];
  return [...notes.flatMap((note) => note || []), ...commentOn(line, form)];
}

export async function textLines(context: Context, orders: Iterable<string>, form: 'P' | 'I'): Promise<string[]> {
  const texts: string[] = [];
  for (const order of orders)
    for (const line of await linesOfOrder(context, order)) if (!line.item) texts.push(...commentOn(line, form));
  return texts;
}

/** The rows of what is wholly backordered, so that the customer sees it was not forgotten. */
export async function backorderRows(
  context: Context,
  order: string,
  sent: readonly (number | null)[],
): Promise<string[][]> {
  const rows: string[][] = [];
  for (const line of await linesOfOrder(context, order)) {
    if (!line.backordered || sent.includes(line.line)) continue;
    const item = await itemOf(context, line);
    const shown = (stored: OrderLine['ordered']): Promise<string> =>
      shownIn(context, item, fromQuantity(stored), line.unit);
    rows.push([
      item.item,
      item.description,
      line.unit ?? item.unit,
      await shown(line.ordered),
      '0',
      await shown(line.backordered),
    ]);
  }
  return rows;
}

/** A price, with its unit where that is not the line's. */
export function pricePer(line: Pick<OrderLine, 'price' | 'unit'>, item: Item): string {
  const per = item.pricing_unit ?? item.unit;
  return formatPrice(fromCost(line.price)) + (per === (line.unit ?? item.unit) ? '' : `/${per}`);
}

export const discountNote = ({ discount_percent }: Pick<OrderLine, 'discount_percent'>): string[] =>
  discount_percent ? [`Less ${fromCents(discount_percent)}%`] : [];
