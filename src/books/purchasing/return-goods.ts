import { insertAll, type Row } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { formatQuantity, fromQuantity, share, toQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import type { KeyedLot } from '../inventory/keyed-lots.ts';
import { merged } from '../inventory/lots.ts';
import { moveStock } from '../inventory/move-stock.ts';
import { lotsMovedBy } from '../inventory/movements.ts';
import type { KeyedQuantity } from '../inventory/units.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { postIfAny } from '../ledger/post-entry.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { type Accrual, accrualsOn, moveAccrual } from '../payables/accruals.ts';
import { type Context, shownDate } from '../system/context.ts';
import { takeNumber } from '../system/series.ts';
import { countedOn, itemOn } from './enter-receipt.ts';
import { lineName, quantityInWords } from './line-figures.ts';
import { advanceLine, restate } from './on-order.ts';
import { getOrder, getOrderLine } from './orders.ts';
import { changeReceiptLine, getReceiptLine, type Receipt, type ReceiptLine, receiptLink } from './receipts.ts';

export type Return = Row<'po_return'>;
export type ReturnLine = Row<'po_return_line'>;

interface KeyedReturnLine {
  /** The receipt's line. */
  line: number;
  quantity: KeyedQuantity;
  unit: string | null;
  lot: readonly KeyedLot[] | null;
}

interface KeyedReturn {
  receipt: Receipt;
  date: IsoDate;
  reason: string;
  replace: boolean;
  authorization: string | null;
  lines: readonly KeyedReturnLine[];
}

export const allReturnLines = ({ db, company }: Context) =>
  db.selectFrom('po_return_line').selectAll().where('company', '=', company);

export function checkPosted({ receipt, posted }: Receipt): void {
  if (!posted) refuse('in-progress', `Receipt ${receipt} is still in progress. Change it in 2.2.1 instead.`);
}

export const returnable = ({ quantity, returned }: ReceiptLine): Decimal =>
  fromQuantity(quantity).minus(fromQuantity(returned));

/** The lots that a receipt's line brought, less what has gone back of each. */
export async function lotsReturnable(context: Context, { receipt, line, movement }: ReceiptLine) {
  const lots = movement === null ? [] : await lotsMovedBy(context, movement);
  const earlier = allReturnLines(context).where((where) => where.and({ receipt, receipt_line: line }));
  for (const back of await earlier.execute()) {
    const gone = back.movement === null ? [] : await lotsMovedBy(context, back.movement);
    lots.push(...gone.map((part) => ({ ...part, quantity: part.quantity.neg() })));
  }
  return merged(lots, ({ lot }) => lot).filter(({ quantity }) => quantity.gt(0));
}

/** A share of the receipt's value. The return that leaves nothing to bill takes whatever value is left. */
function returnValue(accrual: Accrual, quantity: Decimal): Decimal {
  if (quantity.eq(fromQuantity(accrual.unbilled_quantity))) return fromCents(accrual.unbilled_value);
  return share(quantity, fromQuantity(accrual.quantity), fromCents(accrual.value));
}

interface Departure {
  keyed: KeyedReturn;
  number: string;
  index: number;
  line: ReceiptLine;
  quantity: Decimal;
  value: Decimal;
}

async function outOfStock(context: Context, { keyed, number, index, line, quantity, value }: Departure, item: Item) {
  const { receipt, vendor, warehouse } = keyed.receipt;
  const left = await lotsReturnable(context, line);
  const document = { date: keyed.date, kind: 'vendor return', number, link: receiptLink(receipt), vendor };
  const moved = await moveStock(context, document, {
    type: 'vendor-return',
    item,
    warehouse,
    quantity: quantity.neg(),
    amount: value.neg(),
    lots: keyed.lines[index]?.lot,
    layer: line.movement ?? undefined,
    neverNegative: true,
    line: index,
    reference: `Receipt ${receipt}`,
  });
  for (const { lot, quantity: taken } of merged(moved.lots, (part) => part.lot)) {
    const most = left.find((part) => part.lot === lot)?.quantity ?? ZERO;
    if (taken.gt(most))
      refuse(
        'out-of-range',
        `Receipt ${receipt} has ${formatQuantity(most)} of ${lot} to return.`,
        lineField(index, 'lot'),
      );
  }
  return moved;
}

/** Sends one line back, and gives what it posts. */
async function returnLine(
  context: Context,
  keyed: KeyedReturn,
  number: string,
  index: number,
): Promise<NewLine[] | undefined> {
  const { receipt, order } = keyed.receipt;
  const given = keyed.lines[index] as KeyedReturnLine;
  const line = await blaming(lineField(index, 'line'), () => getReceiptLine(context, receipt, given.line));
  const ordered = await getOrderLine(context, order, line.order_line);
  const quantity = await blaming(lineField(index, 'quantity'), () =>
    countedOn(context, ordered, given.quantity, given.unit),
  );
  if (quantity.isZero()) return undefined;
  if (quantity.gt(returnable(line))) {
    const most = `${quantityInWords({ ...ordered, ...line }, returnable(line))} of ${lineName(ordered)}`;
    refuse('out-of-range', `Receipt ${receipt} has only ${most} to return.`, lineField(index, 'quantity'));
  }
  const [accrual] = await accrualsOn(context, { source: 'receipt', document: receipt, line: line.line });
  const value = accrual ? returnValue(accrual, quantity) : ZERO;
  const item = line.movement === null ? null : await itemOn(context, ordered);
  const moved = item && (await outOfStock(context, { keyed, number, index, line, quantity, value }, item));
  const { account, department, job } = line;
  const lines =
    moved?.lines ?? (account ? [{ account, department, job, amount: value.neg(), memo: ordered.description }] : []);
  if (accrual) {
    const movement = { date: keyed.date, quantity: quantity.neg(), value: value.neg() };
    lines.push(await moveAccrual(context, accrual.accrual, { ...movement, kind: 'returned' }));
  }
  await changeReceiptLine(context, line)
    .set({ returned: toQuantity(fromQuantity(line.returned).plus(quantity)) })
    .execute();
  await advanceLine(context, await getOrder(context, order), ordered, {
    returned: quantity,
    replaced: keyed.replace ? quantity : ZERO,
  });
  const row = { company: context.company, number, line: index + 1, receipt, receipt_line: line.line };
  await insertAll(context.db, 'po_return_line', [
    { ...row, quantity: toQuantity(quantity), value: toCents(value), movement: moved?.movement },
  ]);
  return lines;
}

export async function returnGoods(context: Context, keyed: KeyedReturn): Promise<Return> {
  const { db, company, operator } = context;
  const { date, reason, replace, authorization } = keyed;
  const { receipt, order, date: received } = keyed.receipt;
  await blaming('receipt', () => checkPosted(keyed.receipt));
  if (date < received)
    refuse('invalid', `The goods came in on ${shownDate(context, received)}. Use that date or a later one.`, 'date');
  await checkPostingDate(context, date, ['PO']);
  const number = await takeNumber(context, 'VENDOR-RETURN');
  const postings: NewLine[][] = [];
  for (const index of keyed.lines.keys()) {
    const lines = await returnLine(context, keyed, number, index);
    if (lines) postings.push(lines);
  }
  if (postings.length === 0) refuse('required', 'Nothing is returned. Type a quantity on a line.', 'lines');
  const entry = await postIfAny(context, {
    date,
    source: 'PO',
    reference: number,
    description: `Return ${number} of receipt ${receipt}: ${reason}`,
    document: receiptLink(receipt),
    lines: postings.flat(),
  });
  await restate(context, order);
  return db
    .insertInto('po_return')
    .values({
      company,
      number,
      receipt,
      date,
      reason,
      replace,
      authorization,
      operator: operator.operator,
      entry: entry?.number,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}
