import type { IsoDate } from '../../values/date.ts';
import { Decimal, round, sumOf, ZERO } from '../../values/decimal.ts';
import { limits } from '../../values/limits.ts';
import { parseNumber } from '../../values/parse-number.ts';
import { blaming, type Problem, problemsOf, refuse } from '../../values/refusal.ts';
import { listed } from '../../values/text.ts';
import { accountOf, type Coding, codingText, splitCoding } from '../ledger/coding.ts';
import { checkNotControl } from '../ledger/control.ts';
import type { Context } from '../system/context.ts';
import { accountRules, PRODUCTION_KINDS, type ProductionKind, substituted } from './account-rules.ts';
import { checkSize, daysAfter } from './book-movement.ts';
import { COST_PLACES, formatQuantity, fromCost, fromQuantity, QUANTITY_PLACES, unitCostOf } from './figures.ts';
import { warehouses } from './files.ts';
import { checkStocked, type Item, isTracked, items } from './items.ts';
import { inventorySettings } from './settings.ts';
import { findStock, stockAccount } from './stock.ts';

export const PRODUCTION_COLUMNS = ['reference', 'warehouse', 'item', 'kind', 'quantity', 'account', 'amount'] as const;
export type ProductionCells = Record<(typeof PRODUCTION_COLUMNS)[number], string>;

/** A row as it was read. `problems` are its cells that could not be. */
export interface FileRow {
  row: number;
  cells: ProductionCells;
  problems: readonly Problem[];
}

/** A good row, signed as it moves stock. */
export interface ValuedRow {
  row: number;
  reference: string;
  warehouse: string;
  item: Item;
  kind: ProductionKind;
  quantity: Decimal;
  given_account: string;
  coding: Coding;
  substituted: boolean;
  standard: Decimal;
  actual: Decimal;
  variance: Decimal;
  unit_actual: Decimal;
  unit_variance: Decimal;
  /** The worth of the row that scrap generates. */
  recovery: Decimal;
}

export interface Tally {
  rows: number;
  /** The file's own amounts, without sign. */
  amount: Decimal;
}

export interface Production {
  date: IsoDate;
  valued: ValuedRow[];
  rejects: (FileRow & { problem: Problem })[];
  read: Tally;
  accepted: Tally;
  rejected: Tally;
}

/** A pool as the rows so far would leave it: at the end of the date, and at its lowest from then on. */
interface Trial {
  quantity: Decimal;
  lowest: Decimal;
}

async function trialOf(context: Context, item: string, warehouse: string, date: IsoDate): Promise<Trial> {
  const stock = await findStock(context, item, warehouse);
  let quantity = fromQuantity(stock?.quantity);
  let lowest = quantity;
  for (const day of stock ? (await daysAfter(context, stock, date)).reverse() : []) {
    quantity = quantity.minus(day.quantity);
    lowest = Decimal.min(lowest, quantity);
  }
  return { quantity, lowest };
}

/** The standard in force at the end of a day. An item that was not at standard then is refused. */
async function standardOn({ db, connection, company }: Context, item: Item, date: IsoDate): Promise<Decimal> {
  const next = await connection.remember('in_costing_change', `${company} ${item.item} ${date}`, () =>
    db
      .selectFrom('in_costing_change')
      .select(['old_method', 'old_standard'])
      .where((where) => where.and({ company, item: item.item }))
      .where('date', '>', date)
      .orderBy('date')
      .orderBy('movement')
      .executeTakeFirst(),
  );
  checkStocked(item);
  if (isTracked(item))
    refuse('invalid', `Item ${item.item} is tracked by ${item.tracking}, which a production file cannot give.`);
  const method = next?.old_method ?? item.method;
  if (method !== 'STANDARD') refuse('invalid', `Item ${item.item} is costed at ${method}, not at STANDARD.`);
  return fromCost(next?.old_standard ?? item.standard_cost);
}

async function checkReference(
  { db, company }: Context,
  reference: string,
  earlier: Map<string, number>,
): Promise<void> {
  if (reference.length > limits.nameLength) refuse('limit', `A reference has at most ${limits.nameLength} characters.`);
  if (earlier.has(reference)) refuse('duplicate', `Row ${earlier.get(reference)} has the same reference.`);
  const booked = await db
    .selectFrom('in_production_row')
    .select('run')
    .where((where) => where.and({ company, reference }))
    .executeTakeFirst();
  if (booked) refuse('duplicate', `It was already booked by run ${booked.run}.`);
}

async function accountOfRow(context: Context, typed: string, item: Item, warehouse: string, kind: ProductionKind) {
  const given = splitCoding(context, typed);
  if (given.company) refuse('invalid', `Give an account of this company, without ${given.company}:.`);
  const account = substituted(await accountRules(context), warehouse, kind, given.account);
  await accountOf(context, { ...given, account }, { forNewLine: true });
  const coding = await stockAccount(context, 'production-variance', item, warehouse, { ...given, account });
  await checkNotControl(context, account, { bank: false });
  return { given_account: codingText(given), coding, substituted: account !== given.account };
}

const amountIn = ({ cells }: FileRow): Decimal =>
  /^-?\d+(\.\d+)?$/.test(cells.amount) ? new Decimal(cells.amount).abs() : ZERO;
const tally = (rows: readonly FileRow[]): Tally => ({ rows: rows.length, amount: sumOf(rows, amountIn) });

/** Checks and values every row as it would be booked, in the file's order. It writes nothing. */
export async function valueProduction(
  context: Context,
  rows: readonly FileRow[],
  date: IsoDate,
  surcharge: Decimal,
): Promise<Production> {
  const trials = new Map<string, Trial>();
  const references = new Map<string, number>();
  const mayOverdraw = (await inventorySettings.read(context)).negative_stock === 'ALLOW';

  async function valueRow({ row, cells }: FileRow): Promise<ValuedRow> {
    const read = async <T>(name: keyof ProductionCells, work: (text: string) => T | Promise<T>): Promise<T> =>
      blaming(name, () => (cells[name] ? work(cells[name]) : refuse('required', `The ${name} is blank.`)));
    const reference = cells.reference.normalize().toUpperCase();
    await read('reference', () => checkReference(context, reference, references));
    const { warehouse } = await read('warehouse', (text) => warehouses.getActive(context, warehouses.tidy(text)));
    const item = await read('item', (text) => items.getActive(context, items.tidy(text)));
    const cost = await read('item', () => standardOn(context, item, date));
    const kind = await read(
      'kind',
      (text) =>
        PRODUCTION_KINDS.find((known) => known === text.toUpperCase()) ??
        refuse('invalid', `"${text}" is not a kind. Give ${listed(PRODUCTION_KINDS)}.`),
    );
    const signed = (text: string, places: number): Decimal =>
      parseNumber(text, places, { arithmetic: false })
        .times(kind === 'MAKE' ? 1 : -1)
        .plus(ZERO);
    const quantity = cells.quantity ? await read('quantity', (text) => signed(text, QUANTITY_PLACES)) : ZERO;
    const amount = cells.amount ? await read('amount', (text) => signed(text, 2)) : null;
    if (quantity.isZero() && (amount ?? ZERO).isZero())
      refuse('required', 'The row has neither a quantity nor an amount.', 'quantity');
    const account = await read('account', (text) => accountOfRow(context, text, item, warehouse, kind));

    const pool = `${item.item} ${warehouse}`;
    const before = trials.get(pool) ?? (await trialOf(context, item.item, warehouse, date));
    const after = { quantity: before.quantity.plus(quantity), lowest: before.lowest.plus(quantity) };
    if (quantity.lt(0) && after.lowest.lt(0) && !mayOverdraw) {
      const has = `${formatQuantity(before.lowest)} of ${item.item}`;
      refuse(
        'insufficient-stock',
        `${warehouse} has only ${has}, and this takes ${formatQuantity(quantity.neg())}.`,
        'quantity',
      );
    }
    const worth = round(after.quantity.times(cost));
    await blaming('quantity', () => checkSize(item, { quantity: after.quantity, value: worth }));
    trials.set(pool, after);
    references.set(reference, row);

    const standard = worth.minus(round(before.quantity.times(cost)));
    const actual = amount ? round(amount.times(surcharge.plus(100)).div(100)) : standard;
    const variance = actual.minus(standard);
    const each = (whole: Decimal): Decimal => unitCostOf(whole, quantity, COST_PLACES) ?? whole;
    const recovery = kind === 'SCRAP' ? round(quantity.neg().times(fromCost(item.scrap_recovery))) : ZERO;
    const figures = { standard, actual, variance, unit_actual: each(actual), unit_variance: each(variance), recovery };
    return { row, reference, warehouse, item, kind, quantity, ...account, ...figures };
  }

  const valued: ValuedRow[] = [];
  const accepted: FileRow[] = [];
  const rejects: Production['rejects'] = [];
  for (const row of rows) {
    await context.progress('row');
    const [problem] =
      row.problems.length > 0 ? row.problems : await problemsOf(async () => valued.push(await valueRow(row)));
    if (problem) rejects.push({ ...row, problem });
    else accepted.push(row);
  }
  return { date, valued, rejects, read: tally(rows), accepted: tally(accepted), rejected: tally(rejects) };
}
