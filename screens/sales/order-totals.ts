import { type Sold, shipmentTotals, type Totals, usualFreight } from '../../src/books/sales/figure-bill.ts';
import { extensionOf } from '../../src/books/sales/pricing.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { taxCodesText } from './fields.ts';
import { shippingNow } from './line-split.ts';
import type { Head } from './order-head.ts';
import { type Line, stockUnitsOf } from './order-lines.ts';

const extensions = new WeakMap<Line, Sold & { quantity: Decimal }>();

/** The totals of all that is ordered, or of what can ship now. */
export async function totalsOn(
  head: Head & { lines: Line[] },
  context: Context,
  part: 'ordered' | 'shipping',
): Promise<Totals> {
  const sold = [];
  for (const line of head.lines) {
    const { item, price, taxable } = line;
    if (!item || !price || !line.quantity) continue;
    const quantity = part === 'ordered' ? await stockUnitsOf(line, context) : shippingNow(line);
    const known = extensions.get(line);
    const one = known?.quantity.eq(quantity)
      ? known
      : {
          item,
          quantity,
          taxable: taxable && taxable === 'Y',
          extension: await extensionOf(context, item, quantity, price, line.discount_percent),
        };
    extensions.set(line, one);
    sold.push(one);
  }
  const freight = head.freight ?? (await usualFreight(context, head.customer, sold, ZERO));
  const terms = {
    terms: head.terms?.terms ?? null,
    tax_codes: taxCodesText(head.tax_codes),
    freight,
    charge: head.charge,
    trade: head.trade_discount,
    allowance: head.discount_amount,
  };
  return shipmentTotals(context, head.customer, head.date, sold, terms);
}

export function totalsText({ goods, discount, freight, charges, tax, total }: Totals): string {
  const parts = Object.entries({ Disc: discount, Freight: freight, Charges: charges, Tax: tax.tax }).filter(
    ([, amount]) => !amount.isZero(),
  );
  return [['Goods', goods] as const, ...parts, ['TOTAL', total] as const]
    .map(([label, amount]) => `${label} ${formatMoney(amount)}`)
    .join('  ');
}
