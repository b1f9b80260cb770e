import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, percentOf, round, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import { formatQuantity, fromCost, fromQuantity, share } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import type { KeyedLot } from '../inventory/keyed-lots.ts';
import type { Customer } from '../receivables/customers.ts';
import { type FiguredTax, figureTax } from '../receivables/figure-tax.ts';
import { getItem, memosNaming } from '../receivables/items.ts';
import { taxBasisFor, taxBasisOf, taxCodesFor, taxesOf, taxLeftOn } from '../receivables/tax-basis.ts';
import type { Context } from '../system/context.ts';
import { priceLine } from './figure-line.ts';
import { creditsOn, type Invoice, type InvoiceLine, linesOfInvoice } from './invoices.ts';
import { extensionOf, lastSale } from './pricing.ts';
import { salesSettings } from './settings.ts';
import { restockingFee, taxLine } from './totals.ts';

interface KeyedCredit {
  item: Item;
  unit: string | null;
  /** In stock units. */
  quantity: Decimal;
  /** The net to credit, if not that of the quantity. */
  amount: Decimal | null;
  price: Decimal | null;
  restock: boolean;
  lots: KeyedLot[] | null;
  invoice_line: number | null;
}

export interface KeyedMemo {
  invoice: Invoice | null;
  customer: Customer;
  date: IsoDate;
  warehouse: string;
  /** False for an allowance, which leaves the units sold alone. */
  returned: boolean;
  freight: Decimal;
  charge: Decimal;
  restock_fee: Decimal | null;
  lines: readonly KeyedCredit[];
}

export interface Credit extends KeyedCredit {
  index: number;
  against?: InvoiceLine;
  price: Decimal;
  net: Decimal;
  /** What the goods had cost, where an invoice says. */
  value?: Decimal;
  commission?: Decimal;
}

interface FiguredMemo {
  lines: Credit[];
  net: Decimal;
  fee: Decimal;
  tax: FiguredTax;
  total: Decimal;
}

interface Uncredited {
  line: InvoiceLine;
  quantity: Decimal;
  net: Decimal;
  value: Decimal;
  commission: Decimal;
  /** The line's net less allowances, of which a returned unit takes its part. */
  worth: Decimal;
}

export async function uncredited(context: Context, invoice: string): Promise<Uncredited[]> {
  const credits = await creditsOn(context, invoice);
  return (await linesOfInvoice(context, invoice)).map((line) => {
    const own = credits.filter(({ credits_line }) => credits_line === line.line);
    const left = (name: 'net' | 'value' | 'commission', from = own): Decimal =>
      fromCents(line[name]).minus(sumOf(from, (one) => fromCents(one[name])));
    const quantity = fromQuantity(line.quantity).minus(sumOf(own, (one) => fromQuantity(one.quantity)));
    return {
      line,
      quantity,
      net: left('net'),
      value: left('value'),
      commission: left('commission'),
      worth: left(
        'net',
        own.filter((one) => !one.quantity),
      ),
    };
  });
}

/** Takes a keyed line from what is left of the invoice's lines of its item, in their order. */
function against(open: readonly Uncredited[], keyed: KeyedCredit, index: number, returned: boolean): Credit[] {
  const { item, amount } = keyed;
  const own = open.filter(({ line }) => line.item === item.item && line.line === (keyed.invoice_line ?? line.line));
  if (own.length === 0) refuse('not-found', `${item.item} is not on that invoice.`, lineField(index, 'item'));
  if (keyed.price)
    refuse('not-applicable', "The invoice's price stands. To credit less, give the amount.", lineField(index, 'price'));
  const most = sumOf(own, ({ quantity }) => quantity);
  if (keyed.quantity.gt(most))
    refuse(
      'over-credit',
      `Only ${formatQuantity(most)} of ${item.item} is left to credit.`,
      lineField(index, 'quantity'),
    );
  let wanted = keyed.quantity;
  return own.flatMap((left) => {
    const { line } = left;
    const quantity = Decimal.min(wanted, left.quantity);
    if (quantity.isZero()) return [];
    if (!quantity.eq(keyed.quantity) && (amount || keyed.lots))
      refuse(
        'required',
        `${item.item} is on several lines of the invoice. Credit each on a line of its own.`,
        lineField(index, 'quantity'),
      );
    wanted = wanted.minus(quantity);
    const usual = quantity.eq(left.quantity)
      ? left.net
      : Decimal.min(left.net, round(left.worth.times(quantity).div(fromQuantity(line.quantity))));
    const net = amount ?? usual;
    if (net.gt(left.net))
      refuse(
        'over-credit',
        `Only ${formatMoney(left.net)} of that line is left to credit.`,
        lineField(index, 'amount'),
      );
    const commission = net.eq(left.net)
      ? left.commission
      : round(fromCents(line.commission).times(net).div(fromCents(line.net)));
    const value = returned ? share(quantity, left.quantity, left.value) : ZERO;
    left.net = left.net.minus(net);
    left.commission = left.commission.minus(commission);
    left.value = left.value.minus(value);
    if (returned) left.quantity = left.quantity.minus(quantity);
    return [{ ...keyed, index, against: line, quantity, price: fromCost(line.price), net, value, commission }];
  });
}

async function onAccount(context: Context, memo: KeyedMemo, keyed: KeyedCredit, index: number): Promise<Credit> {
  const { item, quantity } = keyed;
  const last = keyed.price ? undefined : await lastSale(context, memo.customer.customer, item.item);
  const price = last
    ? fromCost(last.price)
    : ((await priceLine(context, memo, { ...keyed, level: null }))?.price ?? (keyed.amount && ZERO));
  if (!price) refuse('required', `${item.item} has no price. Type one.`, lineField(index, 'price'));
  const usual = last
    ? round(fromCents(last.net).times(quantity).div(fromQuantity(last.quantity)))
    : await extensionOf(context, item, quantity, price, ZERO);
  return { ...keyed, index, price, net: keyed.amount ?? usual };
}

/** Holds the credit to what is left of the invoice's freight, charges and tax. The last of a code's base takes the last of its tax. */
async function heldToInvoice(
  context: Context,
  invoice: string,
  memo: KeyedMemo,
  figured: FiguredTax,
): Promise<FiguredTax> {
  const [billed, earlier] = [await getItem(context, invoice), await memosNaming(context, invoice)];
  const credited = context.db
    .selectFrom('ar_item_line')
    .select('amount')
    .where('company', '=', context.company)
    .where('kind', '=', 'misc')
    .where('amount', '<', 0);
  const charges =
    earlier.length > 0
      ? await credited
          .where(
            'item',
            'in',
            earlier.map(({ item }) => item),
          )
          .execute()
      : [];
  const left = {
    freight: sumOf([billed, ...earlier], ({ freight }) => fromCents(freight)),
    charge: fromCents(billed.misc).plus(sumOf(charges, ({ amount }) => fromCents(amount))),
  };
  for (const name of ['freight', 'charge'] as const) {
    if (memo[name].gt(left[name]))
      refuse('over-credit', `Only ${formatMoney(left[name])} of ${name} is left to credit.`, name);
  }
  const taxes = await taxLeftOn(context, invoice);
  const given = [];
  for (const { item } of earlier) given.push(...(await taxesOf(context, item)));
  const bases = [...taxes, ...given];
  const parts = figured.parts.map((part) => {
    const tax = Decimal.max(ZERO, taxes.find(({ tax_code }) => tax_code === part.tax_code)?.left ?? ZERO);
    const base = sumOf(bases, (one) => (one.tax_code === part.tax_code ? fromCents(one.taxable) : null));
    return {
      ...part,
      tax: part.taxable.gt(0) && part.taxable.gte(base) ? tax : Decimal.min(tax, percentOf(part.taxable, part.rate)),
    };
  });
  return { ...figured, parts, tax: sumOf(parts, ({ tax }) => tax) };
}

async function creditsOf(context: Context, memo: KeyedMemo): Promise<Credit[]> {
  const open = memo.invoice && (await uncredited(context, memo.invoice.invoice));
  const lines: Credit[] = [];
  for (const [index, keyed] of memo.lines.entries())
    lines.push(...(open ? against(open, keyed, index, memo.returned) : [await onAccount(context, memo, keyed, index)]));
  return lines;
}

/** What a memo's last line credits, after the lines before it have had their part. */
export const netOfLastLine = async (context: Context, memo: KeyedMemo): Promise<Decimal> =>
  sumOf(await creditsOf(context, memo), ({ index, net }) => (index === memo.lines.length - 1 ? net : null));

export async function figureMemo(context: Context, memo: KeyedMemo): Promise<FiguredMemo> {
  const { invoice, customer, freight, charge } = memo;
  const lines = await creditsOf(context, memo);
  const net = sumOf(lines, (line) => line.net);
  const settings = await salesSettings.read(context);
  const fee =
    memo.restock_fee ??
    (memo.returned
      ? restockingFee(net, fromCents(settings.restock_percent), fromCents(settings.restock_minimum))
      : ZERO);
  if (fee.gt(net)) refuse('out-of-range', `The fee cannot be more than the goods, ${formatMoney(net)}.`, 'restock_fee');
  const basis = invoice
    ? await taxBasisOf(context, await getItem(context, invoice.invoice))
    : await taxBasisFor(context, customer, await taxCodesFor(context, customer), memo.date);
  const usual = figureTax(basis, {
    lines: lines.map((line) => taxLine(line.item, line.net, line.against?.taxable ?? null)),
    misc: charge,
    freight,
  });
  const tax = invoice ? await heldToInvoice(context, invoice.invoice, memo, usual) : usual;
  return { lines, net, fee, tax, total: net.plus(freight).plus(charge).plus(tax.tax).minus(fee) };
}
