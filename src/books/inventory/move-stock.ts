import { laterOf } from '../../values/date.ts';
import { type Decimal, fromCents, round, sumOf, ZERO } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { controlKeyOf } from '../ledger/control.ts';
import { linesOf } from '../ledger/entries.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { type Context, shownDate } from '../system/context.ts';
import { checkBin } from './bins.ts';
import {
  type Booking,
  checkSize,
  type Day,
  daysAfter,
  type NewMovement,
  nextMovement,
  settlePool,
  startedPool,
  writeMovement,
} from './book-movement.ts';
import { amongLots, lotLayer } from './costing/methods.ts';
import { currentCost, type Step } from './costing/pool.ts';
import { formatQuantity, fromCost, fromQuantity, unitCostOf } from './figures.ts';
import { warehouses } from './files.ts';
import { checkStocked, isTracked, items } from './items.ts';
import { type LotInBin, merged } from './lots.ts';
import { lotsFor, postLots } from './move-lots.ts';
import { getMovement, lotsMovedBy, type Move, type Moved, type MovementType, type StockDocument } from './movements.ts';
import { RewoundPool } from './rewind-pool.ts';
import { inventorySettings } from './settings.ts';
import { type Stock, stockAccount } from './stock.ts';

const NEVER_NEGATIVE: readonly MovementType[] = ['transfer-out', 'transfer-in', 'tag'];
const SET_LAST_COST: readonly MovementType[] = ['receipt', 'transfer-in'];

/** Refuses an issue that would leave on hand negative at the end of its day or of any later one. */
async function checkEnough(context: Context, stock: Stock, move: Move, date: string, days: readonly Day[]) {
  const { item, warehouse, type } = move;
  let closing = fromQuantity(stock.quantity).minus(sumOf(days, ({ quantity }) => quantity));
  let lowest = { date, quantity: closing };
  for (const day of days) {
    closing = closing.plus(day.quantity);
    if (closing.lt(lowest.quantity)) lowest = { date: day.date, quantity: closing };
  }
  if (lowest.quantity.plus(move.quantity).lt(0)) {
    const has = `${formatQuantity(lowest.quantity)} of ${item.item} on ${shownDate(context, lowest.date)}`;
    const message = `${warehouse} has only ${has}, and this takes ${formatQuantity(move.quantity.neg())}.`;
    const never = move.neverNegative || isTracked(item) || NEVER_NEGATIVE.includes(type);
    if (never || (await inventorySettings.read(context)).negative_stock === 'REFUSE')
      refuse('insufficient-stock', message);
    context.override('STOCK', message);
  }
  const inPick = fromQuantity(stock.in_pick);
  if (type !== 'sale' && inPick.gt(0) && closing.plus(move.quantity).lt(inPick)) {
    context.warn('in-pick', `This takes stock of ${item.item} that is in pick in ${warehouse}.`);
  }
}

async function placed(context: Context, document: StockDocument, move: Move): Promise<[Stock, Day[]]> {
  const { item, warehouse, quantity } = move;
  checkStocked(item);
  if (quantity.isZero()) refuse('invalid', 'The quantity cannot be zero.');
  checkSize(item, { quantity, value: move.amount ?? ZERO });
  await checkPostingDate(context, document.date, ['IN'], document);
  if (quantity.gt(0)) {
    await items.getActive(context, item.item);
    await warehouses.getActive(context, warehouse);
  }
  const stock = await startedPool(context, item, warehouse);
  const days = await daysAfter(context, stock, document.date);
  if (quantity.lt(0)) await checkEnough(context, stock, move, document.date, days);
  return [stock, days];
}

/** The costing step of a move. An inbound one that is given no amount gets it once the pool is wound back. */
function stepOf(move: Move, date: string, movement: number, inBins: readonly LotInBin[], cost: Decimal): Step {
  const lots = merged(inBins, ({ lot }) => lot).map(({ lot, quantity, value }) => ({ lot, quantity, value }));
  const common = { date, movement, lots, quantity: move.quantity.abs() };
  if (move.quantity.lt(0)) {
    return { ...common, kind: 'out', replacement: fromCost(move.item.replacement_cost), layer: move.layer };
  }
  const amount = move.amount ?? round(move.quantity.times(cost));
  const hasCost = SET_LAST_COST.includes(move.type) && amount.gt(0) && !move.unitCost?.isZero();
  return {
    ...common,
    kind: 'in',
    amount,
    lastCost: hasCost ? (move.unitCost ?? unitCostOf(amount, move.quantity)) : null,
  };
}

/** Runs a movement's own step. Gives its value, and its lots with their parts of that. */
function costed(run: RewoundPool, step: Step, inBins: readonly LotInBin[]): Pick<Moved, 'value' | 'lots'> {
  const before =
    run.balance.method === 'LOT' && step.kind === 'out' ? { ...run.pool, layers: [...run.layers] } : undefined;
  const { value, layers } = run.run(step);
  if (!before) {
    const values = amongLots(value.abs(), inBins);
    return { value, lots: inBins.map((part, index) => ({ ...part, value: values[index] })) };
  }
  const lots = layers.flatMap((left) => {
    const parts = inBins
      .filter(({ lot }) => lot === left.lot)
      .map(({ lot, bin, quantity }) => ({ lot, bin, quantity }));
    const values = amongLots(lotLayer(before, left.lot).value.minus(left.value), parts);
    return parts.map((part, index) => ({ ...part, value: values[index] }));
  });
  return { value, lots };
}

/** Blames a refusal on a field of the move's line. */
const onLine = async <T>({ line }: Move, field: string, work: () => T | Promise<T>): Promise<T> =>
  blaming(line === undefined ? field : lineField(line, field), work);

/** Writes a costed movement with its lots, and settles the pool. Gives the inventory line. */
async function record(
  context: Context,
  booking: Omit<Booking, 'item' | 'inventory'>,
  move: Move,
  own: Pick<NewMovement, 'movement' | 'line' | 'reverses'>,
  lots: readonly LotInBin[],
): Promise<NewLine> {
  const { item, warehouse, type, quantity, bin, reference } = move;
  const { stock, document, value } = booking;
  const { date } = document;
  await onLine(move, 'quantity', () => checkSize(item, { quantity, value }));
  const inventory = await stockAccount(context, 'inventory', item, warehouse);
  await writeMovement(context, stock, document, inventory, { ...own, type, quantity, value, bin, reference });
  const sign = quantity.gt(0) ? 1 : -1;
  await onLine(move, 'lot', () => postLots(context, { item, stock, movement: own.movement, type, date, sign, lots }));
  const last_received =
    type === 'receipt' && sign > 0 ? laterOf(date, stock.last_received ?? date) : stock.last_received;
  await settlePool(context, { ...booking, item, stock: { ...stock, last_received }, inventory });
  return { ...inventory, amount: value };
}

/**
 * The one door through which stock moves. It checks, costs and records one line, and posts any cost corrections. The
 * caller posts the `lines` that it gives, in the document's entry and on the same date.
 */
export async function moveStock(context: Context, document: StockDocument, move: Move): Promise<Moved> {
  const { item, warehouse, bin } = move;
  const { date } = document;
  const [stock, days] = await onLine(move, 'quantity', () => placed(context, document, move));
  if (bin && move.quantity.gt(0)) await onLine(move, 'bin', () => checkBin(context, warehouse, bin));
  const inBins = await onLine(move, 'lot', () => lotsFor(context, stock, move, date));

  const movement = await nextMovement(context);
  const run = await new RewoundPool(context, item, stock, date).rewind();
  const step = stepOf(move, date, movement, inBins, currentCost(run.balance, fromCost(item.replacement_cost)));
  await run.reach([step, ...run.later]);
  const { value, lots } = costed(run, step, inBins);

  const line = move.line === undefined ? null : move.line + 1;
  const lines = [await record(context, { stock, document, run, days, value }, move, { movement, line }, lots)];
  const amount = move.amount ?? value;
  if (!amount.eq(value)) {
    lines.push({ ...(await stockAccount(context, 'price-variance', item, warehouse)), amount: amount.minus(value) });
  }
  return { movement, value, amount, lots, lines };
}

/**
 * Moves a line back, at exactly its value and with its lots. On the original's date it is as if neither had happened.
 * On a later one, or if `ordinary`, it is an ordinary opposite movement, and any difference is a cost correction.
 */
export async function reverseMovement(
  context: Context,
  document: StockDocument,
  reverses: number,
  { ordinary = false } = {},
): Promise<Moved> {
  const { date } = document;
  const original = await getMovement(context, reverses);
  if (date < original.date) {
    refuse('invalid', `It was posted on ${shownDate(context, original.date)}. Use that date or a later one.`, 'date');
  }
  const { type, warehouse, bin, reference, line } = original;
  const item = await items.get(context, original.item);
  const [quantity, value] = [fromQuantity(original.quantity).neg(), fromCents(original.value).neg()];
  // At a unit cost of zero, goods that come back leave the last cost alone.
  const move: Move = {
    type,
    item,
    warehouse,
    quantity,
    amount: value,
    unitCost: ZERO,
    bin,
    reference,
    layer: reverses,
  };
  const [stock, days] = await placed(context, document, move);
  const lots = await lotsMovedBy(context, reverses);

  const movement = await nextMovement(context);
  const run = new RewoundPool(context, item, stock, date);
  if (date === original.date && !ordinary) {
    await run.rewind(reverses);
    await run.drop(reverses);
    await run.reach(run.later);
  } else {
    const step = stepOf(move, date, movement, lots, ZERO);
    await run.rewind();
    await run.reach([step, ...run.later]);
    run.run(step);
  }
  const lines = [
    await record(context, { stock, document, run, days, value }, move, { movement, line, reverses }, lots),
  ];
  return { movement, value, amount: value, lots, lines };
}

/** An entry's lines turned round, but for those on inventory accounts, which `reverseMovement` gives as they now are. */
export async function otherLinesReversed(context: Context, entry: number | null): Promise<NewLine[]> {
  const lines: NewLine[] = [];
  for (const line of entry === null ? [] : await linesOf(context, entry)) {
    if ((await controlKeyOf(context, line.account)) === 'inventory') continue;
    lines.push({ ...line, amount: fromCents(line.amount).neg() });
  }
  return lines;
}
