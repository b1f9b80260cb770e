import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, fromUnits, round, sumOf, ZERO } from '../../values/decimal.ts';
import { fromCost, fromQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import { ruleOf, termsFile } from '../ledger/terms.ts';
import { type Customer, customers } from '../receivables/customers.ts';
import { discountBase, termsCharge } from '../receivables/discounts.ts';
import { type FiguredTax, figureTax } from '../receivables/figure-tax.ts';
import { COMMISSION_PLACES, commissionRate, salespeople } from '../receivables/salespeople.ts';
import { taxBasisFor } from '../receivables/tax-basis.ts';
import type { Context } from '../system/context.ts';
import { wordsIn } from '../system/rights.ts';
import { getLine, getOrder, itemOf, notBelowZero, type Order, type OrderLine } from './orders.ts';
import { extensionOf } from './pricing.ts';
import { isShipped, linesOfRelease, type Release, type ReleaseLine, releasesOf } from './releases.ts';
import { salesSettings } from './settings.ts';
import { commissionsOf, netsOf, taxLine } from './totals.ts';

export interface Sold {
  item: Item;
  extension: Decimal;
  taxable: number | boolean | null;
}

export interface Charges {
  terms: string | null;
  tax_codes: string;
  freight: Decimal;
  charge: Decimal;
}

export interface Totals {
  goods: Decimal;
  discount: Decimal;
  freight: Decimal;
  charges: Decimal;
  tax: FiguredTax;
  total: Decimal;
}

async function totalsOf(
  context: Context,
  customer: Customer,
  date: IsoDate,
  lines: readonly (Sold & { net: Decimal })[],
  { terms, tax_codes, freight, charge }: Charges,
): Promise<Totals> {
  const [goods, net] = [sumOf(lines, (line) => line.extension), sumOf(lines, (line) => line.net)];
  const charges = charge.plus(termsCharge(terms ? await termsFile.get(context, terms) : null, net));
  const basis = await taxBasisFor(context, customer, wordsIn(tax_codes), date);
  const tax = figureTax(basis, {
    lines: lines.map((line) => taxLine(line.item, line.net, line.taxable)),
    misc: charges,
    freight,
  });
  return {
    goods,
    discount: goods.minus(net),
    freight,
    charges,
    tax,
    total: net.plus(freight).plus(charges).plus(tax.tax),
  };
}

/** The totals of one shipment, for a screen. */
export function shipmentTotals(
  context: Context,
  customer: Customer,
  date: IsoDate,
  lines: readonly Sold[],
  head: Charges & { trade: Decimal; allowance: Decimal },
): Promise<Totals> {
  const { nets } = netsOf(lines, head.trade, head.allowance);
  return totalsOf(
    context,
    customer,
    date,
    lines.map((line, index) => ({ ...line, net: nets[index] ?? ZERO })),
    head,
  );
}

/** Freight where none is typed: the carrier's cost marked up, or else the items' own. */
export async function usualFreight(
  context: Context,
  customer: Customer,
  lines: readonly { item: Item; quantity: Decimal }[],
  actual: Decimal,
): Promise<Decimal> {
  const settings = await salesSettings.read(context);
  if (customer.freight === 'collect') return ZERO;
  if (settings.freight_basis === 'actual')
    return round(actual.times(fromCents(settings.freight_markup).plus(100)).div(100));
  return round(sumOf(lines, ({ item, quantity }) => fromCost(item.freight).times(quantity)));
}

/** What the next shipment takes of an order's own freight, charge and discount amount. */
export async function stillToBill(
  context: Context,
  order: Order,
): Promise<{ freight: Decimal | null; charge: Decimal; allowance: Decimal }> {
  const gone = (await releasesOf(context, order.order)).filter(isShipped);
  const typed = order.freight === null ? null : fromCents(order.freight);
  return {
    freight: typed && gone.length > 0 ? ZERO : typed,
    charge: gone.length > 0 ? ZERO : fromCents(order.charge),
    allowance: notBelowZero(
      fromCents(order.discount_amount).minus(sumOf(gone, (one) => fromCents(one.discount_amount))),
    ),
  };
}

interface BillLine extends Sold {
  order: Order;
  line: OrderLine;
  part: ReleaseLine;
  price: Decimal;
  net: Decimal;
  commission: Decimal;
}

export interface Bill extends Totals {
  customer: Customer;
  /** The first release and its order, which head the invoice. */
  release: Release;
  order: Order;
  lines: BillLine[];
  /** Given only where an item has a cash discount of its own. */
  cashDiscount?: Decimal;
}

/** Corrected prices, by the line's number on its order. */
export type Corrections = ReadonlyMap<number, Decimal>;

export async function billLinesOf(context: Context, release: string, prices?: Corrections): Promise<BillLine[]> {
  const lines: BillLine[] = [];
  for (const part of await linesOfRelease(context, release)) {
    const line = await getLine(context, part);
    const [item, price] = [await itemOf(context, line), prices?.get(line.line) ?? fromCost(line.price)];
    const extension = await extensionOf(
      context,
      item,
      fromQuantity(part.quantity),
      price,
      fromCents(line.discount_percent),
    );
    lines.push({
      order: await getOrder(context, line.order),
      line,
      part,
      item,
      price,
      extension,
      net: extension,
      commission: ZERO,
      taxable: line.taxable,
    });
  }
  return lines;
}

async function addCommissions(
  context: Context,
  customer: Customer,
  lines: readonly BillLine[],
  absorbed: Decimal,
): Promise<void> {
  const earning = [];
  for (const { order, line, part, net } of lines) {
    const seller = order.salesperson ? await salespeople.get(context, order.salesperson) : undefined;
    const typed = line.commission ?? order.commission;
    const rate = !seller
      ? ZERO
      : typed === null
        ? await commissionRate(context, customer, seller)
        : fromUnits(typed, COMMISSION_PLACES);
    earning.push({ net, rate, base: seller?.base === 'profit' ? net.minus(fromCents(part.cost)) : net });
  }
  const parts = commissionsOf(earning, (await salesSettings.read(context)).deduct_freight ? absorbed : ZERO);
  for (const [index, line] of lines.entries()) line.commission = parts[index] ?? ZERO;
}

/** One invoice for shipped releases of one customer, terms and tax codes. */
export async function figureBill(
  context: Context,
  releases: readonly [Release, ...Release[]],
  date: IsoDate,
  prices?: Corrections,
): Promise<Bill> {
  const [release] = releases;
  const order = await getOrder(context, release.order);
  const customer = await customers.get(context, order.customer);
  const groups = new Map<string, { lines: BillLine[]; trade: Decimal; allowance: Decimal }>();
  for (const one of releases) {
    const key = `${one.order} ${one.trade_discount}`;
    const group = groups.get(key) ?? { lines: [], trade: fromCents(one.trade_discount), allowance: ZERO };
    groups.set(key, {
      ...group,
      lines: group.lines.concat(await billLinesOf(context, one.release, prices)),
      allowance: group.allowance.plus(fromCents(one.discount_amount)),
    });
  }
  const lines = [...groups.values()].flatMap((group) => {
    const { nets } = netsOf(group.lines, group.trade, group.allowance);
    return group.lines.map((line, index) => ({ ...line, net: nets[index] ?? ZERO }));
  });
  const all = (name: 'freight' | 'charge' | 'actual_freight'): Decimal =>
    sumOf(releases, (one) => fromCents(one[name]));
  const totals = await totalsOf(context, customer, date, lines, {
    ...release,
    freight: all('freight'),
    charge: all('charge'),
  });
  await addCommissions(context, customer, lines, notBelowZero(all('actual_freight').minus(totals.freight)));
  const bill = { ...totals, customer, release, order, lines };
  const usual = release.terms && ruleOf(await termsFile.get(context, release.terms)).discount_percent;
  if (!usual || usual.isZero() || lines.every(({ item }) => item.cash_discount === null)) return bill;
  const extras = await discountBase(context, {
    sale: ZERO,
    misc: totals.charges,
    freight: totals.freight,
    tax: totals.tax.tax,
  });
  const onGoods = sumOf(lines, ({ item, net }) =>
    net.times(item.cash_discount === null ? usual : fromCents(item.cash_discount)),
  );
  return { ...bill, cashDiscount: round(onGoods.plus(extras.times(usual)).div(100)) };
}
