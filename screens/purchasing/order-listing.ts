import { vendors } from '../../src/books/payables/vendors.ts';
import { lineProgress } from '../../src/books/purchasing/find-orders.ts';
import { linesOfOrder, type Order, orderName } from '../../src/books/purchasing/orders.ts';
import { waitingRevision } from '../../src/books/purchasing/revisions.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { inData, type Listing, listing } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { priceColumn, seesCost } from '../inventory/fields.ts';

interface Shown {
  /** A line above the order's own. */
  first?: string;
  prompt?: string;
  drills?: boolean;
}

/** One order: its lines, and how far each has come. */
export async function orderListing(
  context: Context,
  order: Order,
  { first, prompt, drills }: Shown = {},
): Promise<Listing> {
  const { order: number, revision, status, vendor, warehouse, date, expected } = order;
  const { name } = await vendors.get(context, vendor);
  const costs = seesCost(context);
  const waiting = (await waitingRevision(context, number)) !== undefined;
  const lines = await linesOfOrder(context, number);
  const live = status !== 'VOID';
  const dates = `Ordered ${shownDate(context, date)} for ${warehouse}, expected ${shownDate(context, expected)}`;
  return listing({
    heading: [
      first,
      `Order ${orderName(order)} ${status}${order.blanket ? ' BLANKET' : ''}, ${vendor} ${name}`,
      `${dates}${waiting ? `. Revision ${revision + 1} waits to be issued` : ''}`,
      order.internal_comment,
    ],
    prompt,
    columns: {
      line: inData('count'),
      type: inData('code'),
      item: 'code',
      description: 'text',
      unit: { kind: 'code', label: 'UM' },
      ordered: 'decimal',
      received: { kind: 'decimal', label: 'Rec' },
      returned: inData('decimal'),
      cancelled: inData('decimal'),
      open: 'decimal',
      expected: inData('date'),
      price: costs && priceColumn,
      price_unit: costs && { kind: 'code', label: 'Per' },
      amount: costs && 'sum',
    },
    rows: lines.map((line) => ({
      ...line,
      ...lineProgress(line, order.issued !== null || !live),
      expected: line.expected ?? expected,
    })),
    totals: () => ({
      order: number,
      revision,
      status,
      vendor,
      warehouse,
      date,
      expected,
      total: costs ? fromCents(order.total) : null,
    }),
    drill: drills ? ({ item }) => (item ? { program: 'po.on-order', input: { item } } : null) : undefined,
  });
}
