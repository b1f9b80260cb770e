import { fromCost, fromQuantity } from '../../src/books/inventory/figures.ts';
import { invoiceLink } from '../../src/books/sales/invoices.ts';
import { itemOf, linesOfOrder } from '../../src/books/sales/orders.ts';
import { sourceLetter } from '../../src/books/sales/pricing.ts';
import { RELEASE_STATUSES, releasesOf } from '../../src/books/sales/releases.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, inData, inquiry, listing } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { priceColumn } from '../inventory/fields.ts';
import { orderField } from './fields.ts';

const QUANTITIES = ['ordered', 'in_pick', 'backordered', 'shipped', 'cancelled'] as const;

export default inquiry({
  help: "Shows an order's lines in stock units, or its releases with their invoices.",
  fields: { order: orderField(), show: choice(['lines', 'releases'], { rare: true, default: 'lines' }) },
  commands: [
    {
      usage: 'R',
      help: 'Turns between lines and releases.',
      run: ({ values }) => ({ set: { show: values.show === 'lines' ? 'releases' : 'lines' } }),
    },
    {
      usage: 'C',
      help: 'Changes the order.',
      run: ({ values }) => ({ open: { program: 'oe.order', input: { order: values.order.order } } }),
    },
  ],
  async list(context, { order, show }) {
    const heading = [
      `Ordered ${shownDate(context, order.date)}, required ${shownDate(context, order.required)}, worth ${formatMoney(fromCents(order.value))}`,
      order.status === 'open' && order.hold && `On credit hold: ${order.hold}`,
    ];
    if (show === 'releases') {
      const rows = (await releasesOf(context, order.order)).map((release) => ({
        ...release,
        meaning: RELEASE_STATUSES[release.status],
      }));
      const columns = {
        release: 'code',
        warehouse: 'code',
        date: 'date',
        status: 'code',
        meaning: 'text',
        shipped: 'date',
        invoice: 'code',
      } as const;
      return listing({
        heading,
        prompt: 'R LINES, C CHANGES',
        columns,
        rows,
        drill: ({ invoice }) => (invoice ? invoiceLink(invoice) : undefined),
      });
    }
    const lines = (await linesOfOrder(context, order.order)).filter(({ ordered }) => ordered > 0);
    const rows = [];
    for (const line of lines) {
      rows.push({
        ...line,
        ...Object.fromEntries(QUANTITIES.map((name) => [name, fromQuantity(line[name])])),
        description: (await itemOf(context, line)).description,
        price: fromCost(line.price),
        source: sourceLetter(line),
      });
    }
    return listing({
      heading,
      prompt: 'R RELEASES, C CHANGES',
      rows,
      columns: {
        line: inData('count'),
        item: 'code',
        description: 'text',
        ordered: { kind: 'decimal', label: 'Order' },
        in_pick: { kind: 'decimal', label: 'Pick' },
        backordered: { kind: 'decimal', label: 'B/O' },
        shipped: 'decimal',
        cancelled: { kind: 'decimal', label: 'Lost', blankZero: true },
        price: priceColumn,
        source: { kind: 'code', label: 'S' },
      },
    });
  },
});
