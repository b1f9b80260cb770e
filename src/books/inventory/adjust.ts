import type { IsoDate } from '../../values/date.ts';
import { type Decimal, round, sumOf, ZERO } from '../../values/decimal.ts';
import { blaming, lineField } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { daysAfter } from './book-movement.ts';
import { openDocument, postDocument } from './documents.ts';
import { FINE_PLACES, fromQuantity } from './figures.ts';
import type { Reason } from './files.ts';
import { stockReceived } from './hooks.ts';
import { expenseAccountOf } from './items.ts';
import { moveStock } from './move-stock.ts';
import { type GoodsLine, lineQuantity } from './receive.ts';
import { checkTolerance, costsOf, findStock, stockAccount } from './stock.ts';
import { extended, factorOf, type KeyedQuantity } from './units.ts';

/** With `absolute`, the quantity is the new on hand and not the change. */
export type AdjustedQuantity = KeyedQuantity & { absolute?: boolean };

interface AdjustmentLine extends GoodsLine {
  quantity: AdjustedQuantity;
  /** Of a gain, per `unit`. */
  cost: Decimal | null;
}

export interface Adjustment {
  number?: string | null;
  warehouse: string;
  date: IsoDate;
  reason: Reason;
  account: Coding | null;
  authorization: string | null;
  internal_use: boolean;
  lines: readonly AdjustmentLine[];
}

/** On hand at the end of a day. */
export async function onHandOn(context: Context, item: string, warehouse: string, date: IsoDate): Promise<Decimal> {
  const stock = await findStock(context, item, warehouse);
  if (!stock) return ZERO;
  return fromQuantity(stock.quantity).minus(sumOf(await daysAfter(context, stock, date), ({ quantity }) => quantity));
}

/** The signed change that a line makes, in stock units. */
export async function changeBy(
  context: Context,
  line: Pick<AdjustmentLine, 'item' | 'quantity' | 'unit'>,
  warehouse: string,
  date: IsoDate,
) {
  const keyed = await lineQuantity(context, line);
  return line.quantity.absolute ? keyed.minus(await onHandOn(context, line.item.item, warehouse, date)) : keyed;
}

/** At the keyed cost of a gain, else at current cost. A loss is costed exactly when it posts. */
export async function likelyValue(context: Context, line: AdjustmentLine, warehouse: string, date: IsoDate) {
  const quantity = await changeBy(context, line, warehouse, date);
  if (line.cost && quantity.gt(0)) return extended(context, line.item, quantity, line.cost, line.unit);
  return round(quantity.times((await costsOf(context, line.item, warehouse)).current));
}

export async function postAdjustment(context: Context, given: Adjustment): Promise<{ number: string; value: Decimal }> {
  const { number, warehouse, date, reason, authorization } = given;
  const header = { number, warehouse, date, reason: reason.reason, reference: authorization };
  const document = await openDocument(context, { kind: 'adjustment', ...header });
  const lines: NewLine[] = [];
  const gained = new Set<string>();
  let value = ZERO;
  for (const [index, line] of given.lines.entries()) {
    await context.progress('line');
    const { item, unit, cost, lot: lots, expiry, bin } = line;
    const quantity = await blaming(lineField(index, 'quantity'), () => changeBy(context, line, warehouse, date));
    let amount: Decimal | undefined;
    if (quantity.gt(0)) gained.add(item.item);
    if (quantity.gt(0) && cost) {
      const unitCost = round(cost.div(await factorOf(context, item, unit)), FINE_PLACES);
      await checkTolerance(context, item, warehouse, unitCost, lineField(index, 'cost'));
      amount = await extended(context, item, quantity, cost, unit);
    }
    const reference = line.reference ?? authorization;
    const move = { item, warehouse, quantity, amount, lots, expiry, bin, reference, line: index };
    const moved = await moveStock(context, document, { type: 'adjustment', ...move });
    const own = (given.internal_use ? await expenseAccountOf(context, item) : null) ?? given.account;
    const offset = await stockAccount(
      context,
      given.internal_use ? 'expense' : 'inventory-adjustment',
      item,
      warehouse,
      own,
    );
    lines.push(...moved.lines, { ...offset, amount: moved.amount.neg() });
    value = value.plus(moved.value);
  }
  await postDocument(context, document, `in ${warehouse}: ${reason.description}`, lines);
  if (gained.size > 0) await stockReceived.call(context, warehouse, [...gained], date);
  return { number: document.number, value };
}
