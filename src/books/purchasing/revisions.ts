import { exists, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { fromCents } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { allMatches } from '../payables/match-lines.ts';
import type { Context } from '../system/context.ts';
import { checkOrder } from './check-order.ts';
import { lineName, netReceived, quantityInWords } from './line-figures.ts';
import {
  checkStatus,
  eventsOf,
  type KeyedOrder,
  type LineTerms,
  linesOfOrder,
  type Order,
  type OrderLine,
  type OrderTerms,
  REVISABLE,
} from './orders.ts';
import { allReceiptLines, allReceipts } from './receipts.ts';
import { whatChanged } from './what-changed.ts';

/** An order as a revision would leave it, with every line numbered. */
export interface Revision {
  terms: OrderTerms;
  lines: readonly LineTerms[];
}

const WHOLE_NUMBERS = ['quantity', 'amount'];

export const waitingRevision = (context: Context, order: string): Awaitable<Revision | undefined> =>
  context.connection.remember('po_revision', `${context.company} ${order}`, () => readRevision(context, order));

async function readRevision({ db, company }: Context, order: string): Promise<Revision | undefined> {
  const row = await db
    .selectFrom('po_revision')
    .select('keyed')
    .where((where) => where.and({ company, order }))
    .executeTakeFirst();
  return row && JSON.parse(row.keyed, (name, value) => (WHOLE_NUMBERS.includes(name) ? BigInt(value) : value));
}

/** The revision that waits to be issued, or else the order as it stands. */
export const latestTerms = async (context: Context, order: Order): Promise<Revision> =>
  (await waitingRevision(context, order.order)) ?? { terms: order, lines: await linesOfOrder(context, order.order) };

export async function dropRevision({ db, company }: Context, order: string): Promise<void> {
  await db
    .deleteFrom('po_revision')
    .where((where) => where.and({ company, order }))
    .execute();
}

/** Whether a receipt, even one in progress, or a voucher has named the line. */
async function isInUse(context: Context, { order, line }: OrderLine): Promise<boolean> {
  const named = { order, order_line: line };
  return (
    (await exists(allReceiptLines(context).where((where) => where.and(named)))) ||
    (await exists(allMatches(context).where((where) => where.and(named))))
  );
}

/** What receipts and vouchers were measured by, with the field that each is keyed in. */
const FIXED_IN_USE = {
  type: 'type',
  item: 'item',
  factor: 'unit',
  price_factor: 'price_unit',
  to_stock: 'to_stock',
} as const;

async function checkLine(context: Context, old: OrderLine, line: LineTerms, index: number): Promise<void> {
  const least = netReceived(old).plus(fromQuantity(old.cancelled));
  if (line.quantity < old.quantity && fromQuantity(line.quantity).lt(least)) {
    const message = `${quantityInWords(old, least)} of ${lineName(old)} is received or cancelled. Order at least that.`;
    refuse('out-of-range', message, lineField(index, line.type === 'F' ? 'price' : 'quantity'));
  }
  for (const [column, field] of Object.entries(FIXED_IN_USE) as [keyof typeof FIXED_IN_USE, string][]) {
    if (line[column] !== old[column] && (old.cancelled > 0 || (await isInUse(context, old))))
      refuse(
        'in-use',
        `Line ${old.line} has been received, billed or cancelled. Add a new line.`,
        lineField(index, field),
      );
  }
  if (old.received > 0 && (line.account !== old.account || line.account_department !== old.account_department))
    refuse('in-use', `Line ${old.line} has been received, so its account cannot change.`, lineField(index, 'account'));
}

/** Checked when a revision is keyed, and again when it is issued, since goods may have come in between. */
export async function checkRevision(context: Context, order: Order, { terms, lines }: Revision): Promise<void> {
  await blaming('order', () => checkStatus(order, REVISABLE));
  if (terms.vendor !== order.vendor) refuse('invalid', "An issued order's vendor cannot change. Cancel it.", 'vendor');
  if (terms.date !== order.date) refuse('invalid', "An issued order's date cannot change.", 'date');
  if (terms.warehouse !== order.warehouse && (await exists(allReceipts(context).where('order', '=', order.order))))
    refuse('in-use', `Order ${order.order} has a receipt, so its warehouse cannot change.`, 'warehouse');
  const places = new Map(lines.map(({ line }, index) => [line, index]));
  for (const old of await linesOfOrder(context, order.order)) {
    const index = places.get(old.line);
    if (index !== undefined) await checkLine(context, old, lines[index] as LineTerms, index);
    else if (old.cancelled > 0 || (await isInUse(context, old))) {
      const message = `Line ${old.line}, ${lineName(old)}, is in use and must stay. Cancel what is open in 2.1.5.`;
      refuse('in-use', message, 'lines');
    }
  }
}

/** New lines get numbers that the order has never had. */
async function numbered(context: Context, order: Order, { terms, lines }: KeyedOrder): Promise<Revision> {
  const known = [...(await linesOfOrder(context, order.order)), ...(await latestTerms(context, order)).lines];
  const free = new Set(known.map(({ line }) => line));
  let last = Math.max(...free, ...(await eventsOf(context, order.order)).map(({ line }) => line ?? 0));
  const withNumbers = lines.map((keyed, index) => {
    if (keyed.line !== null && !free.delete(keyed.line))
      refuse(
        'invalid',
        `Order ${order.order} has no line ${keyed.line}, or it is given twice.`,
        lineField(index, 'line'),
      );
    return { ...keyed, line: keyed.line ?? ++last };
  });
  return { terms, lines: withNumbers };
}

/** Keeps a revision until it is issued. Says whether it differs from the order; if not, none is kept. */
export async function saveRevision(context: Context, order: Order, keyed: KeyedOrder): Promise<boolean> {
  const revision = await numbered(context, order, keyed);
  const lines = await linesOfOrder(context, order.order);
  await checkRevision(context, order, revision);
  if (whatChanged(context, { terms: order, lines }, revision).length === 0) {
    await dropRevision(context, order.order);
    return false;
  }
  await checkOrder(context, revision, [...lines, ...(await latestTerms(context, order)).lines]);
  for (const old of lines.filter(({ line }) => !revision.lines.some((kept) => kept.line === line))) {
    if (!context.interactive && !fromCents(old.amount).isZero())
      context.warn('line-dropped', `Line ${old.line}, ${lineName(old)}, was left out and is dropped.`, 'lines');
  }
  const text = JSON.stringify(revision, (name, value) => (WHOLE_NUMBERS.includes(name) ? String(value) : value));
  const row = { company: context.company, order: order.order, keyed: text };
  await upsert(context.db, 'po_revision', ['company', 'order'], row);
  return true;
}
