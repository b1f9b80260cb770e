import { businessForm } from '../../values/business-form.ts';
import { type Decimal, fromCents, sumOf } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { formatQuantity } from '../inventory/figures.ts';
import { lotsMovedBy } from '../inventory/movements.ts';
import { letterhead } from '../receivables/forms/letterhead.ts';
import { type Context, shownDate } from '../system/context.ts';
import { inUnitOf } from './line-figures.ts';
import { orderingAddress, type PrintedOrder } from './order-form.ts';
import { getOrderLine } from './orders.ts';
import { getReceipt, getReceiptLine } from './receipts.ts';
import { allReturnLines, type Return, type ReturnLine } from './return-goods.ts';

const linesOfReturn = (context: Context, number: string): Promise<ReturnLine[]> =>
  allReturnLines(context).where('number', '=', number).orderBy('line').execute();

export const valueReturned = async (context: Context, number: string): Promise<Decimal> =>
  sumOf(await linesOfReturn(context, number), ({ value }) => fromCents(value));

/** The paper that goes back with the goods. `priced` shows what the vendor owes for them. */
export async function returnNote(context: Context, note: Return, priced: boolean): Promise<PrintedOrder> {
  const { receipt, order, vendor, date, packing_list } = await getReceipt(context, note.receipt);
  const lines = await linesOfReturn(context, note.number);
  const rows: (string | string[])[] = [];
  for (const { receipt_line, quantity, value, movement } of lines) {
    const received = await getReceiptLine(context, receipt, receipt_line);
    const { type, part, item, description } = await getOrderLine(context, order, received.order_line);
    const count = type === 'F' ? '' : formatQuantity(inUnitOf(received, quantity));
    rows.push([part ?? item ?? '', description, count, received.unit ?? '', formatMoney(fromCents(value))]);
    const lots = movement === null ? [] : await lotsMovedBy(context, movement);
    if (lots.length > 0) rows.push(`Lot or serial: ${[...new Set(lots.map(({ lot }) => lot))].join(', ')}`);
  }
  const pages = businessForm({
    title: 'Return Note',
    from: (await letterhead(context)).from,
    particulars: [
      ['Return', note.number],
      ['Date', shownDate(context, note.date)],
      ['Your authorization', note.authorization],
    ],
    parties: [{ label: 'Return to', lines: await orderingAddress(context, vendor) }],
    facts: [
      ['Our order', order],
      ['Received', shownDate(context, date)],
      ['Your packing list', packing_list],
      ['Our receipt', receipt],
    ],
    columns: [
      { label: 'Item', kind: 'code' },
      { label: 'Description', kind: 'text' },
      { label: 'Qty', kind: 'figure' },
      { label: 'Unit', kind: 'code' },
      ...(priced ? [{ label: 'Value', kind: 'figure' } as const] : []),
    ],
    rows,
    totals: [['Total', priced ? formatMoney(await valueReturned(context, note.number)) : null]],
    notes: [
      `Reason: ${note.reason}`,
      note.replace ? 'Please replace these goods.' : 'Please credit these goods, and do not replace them.',
    ],
  });
  return { title: `Return Note ${note.number}`, form: 'purchase-order', pages };
}
