import { customers } from '../../src/books/receivables/customers.ts';
import { getItem } from '../../src/books/receivables/items.ts';
import { salesHistory } from '../../src/books/sales/inquiries.ts';
import { type Invoice, invoiceName } from '../../src/books/sales/invoices.ts';
import { itemOf, orderLink } from '../../src/books/sales/orders.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { inData, type Listing, listing } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { priceColumn, seesCost } from '../inventory/fields.ts';

export async function invoiceListing(context: Context, invoice: Invoice): Promise<Listing> {
  const item = await getItem(context, invoice.invoice);
  const extras = Object.entries({ Freight: item.freight, Charges: item.misc, Tax: item.tax });
  const amounts = [...extras.filter(([, cents]) => cents), ...Object.entries({ Total: item.total, Open: item.open })];
  const { name } = await customers.get(context, invoice.customer);
  const rows = [];
  for await (const line of salesHistory(context, { invoice: invoice.invoice }))
    rows.push({ ...line, description: (await itemOf(context, line)).description });
  return listing({
    heading: [
      `${invoiceName(invoice)} of ${shownDate(context, invoice.date)} to ${name}${item.po ? `, PO ${item.po}` : ''}${item.applies_to ? `, for invoice ${item.applies_to}` : ''}`,
      amounts.map(([label, cents]) => `${label} ${formatMoney(fromCents(cents))}`).join('  '),
      invoice.discount > 0 && `The nets are after a discount of ${formatMoney(fromCents(invoice.discount))}`,
      invoice.voided && `Voided on ${shownDate(context, invoice.voided)}: ${invoice.void_reason}`,
    ],
    prompt: 'P PRINTS, A ACCOUNT, E ENTRY',
    columns: {
      item: 'code',
      description: 'text',
      order: 'code',
      lots: rows.some(({ lots }) => lots) ? 'text' : inData('text'),
      warranty_ends: rows.some(({ warranty_ends }) => warranty_ends)
        ? { kind: 'date', label: 'Warranty' }
        : inData('date'),
      quantity: { kind: 'decimal', label: 'Qty' },
      price: priceColumn,
      net: 'sum',
      cost: seesCost(context) && 'sum',
    },
    rows,
    drill: ({ order }) => (order ? orderLink(order) : undefined),
  });
}
