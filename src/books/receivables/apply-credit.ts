import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { type Action, getAction, postAction, startAction } from './actions.ts';
import { settleBalanceForward } from './apply-automatically.ts';
import { type KeyedLine, settleLines } from './check-receipt.ts';
import { accountCodeOf, billedAccount, type Customer } from './customers.ts';
import { getItem, type Item, isCredit, itemName, itemsNumbered } from './items.ts';
import { lineDeductions } from './line-movements.ts';
import { application, type Movement, move, type NewMovement, standingMovements, undoing } from './movements.ts';
import { putOnAccount } from './on-account.ts';
import { payablesNumbered } from './payable-items.ts';
import type { Receipt } from './receipts.ts';
import { checkNotReversed } from './reverse-document.ts';
import { deducted } from './settle-line.ts';

/** Where the money to apply comes from: a posted credit, or a receipt whose cash went to the wrong items. */
export type Source = { credit: Item } | { receipt: Receipt };

export const receiptDateOf = (source: Source): IsoDate | null =>
  ('credit' in source ? source.credit : source.receipt).receipt_date;

export async function checkSource(context: Context, source: Source, customer: string): Promise<void> {
  const name = 'credit' in source ? itemName(source.credit) : `Receipt ${source.receipt.receipt}`;
  const owner = ('credit' in source ? source.credit : source.receipt).customer;
  if (owner !== customer) refuse('invalid', `${name} belongs to ${owner ?? 'no customer'}.`);
  if ('credit' in source) {
    if (!isCredit(source.credit)) refuse('invalid', `${name} is a debit. Name a credit memo or cash on account.`);
    return checkNotReversed(context, name, source.credit);
  }
  const action = source.receipt.action ?? refuse('invalid', `${name} is not posted. Change it in its batch.`);
  checkNotReversed(context, name, await getAction(context, action));
}

/** What the source has put on debits and still stands there, with the discounts and write-offs that went with it. */
export async function applicationsOf(context: Context, source: Source): Promise<Movement[]> {
  if ('credit' in source)
    return standingMovements(context).where('other', '=', source.credit.item).where('kind', '<>', 'transfer').execute();
  const own = await standingMovements(context).where('action', '=', source.receipt.action).execute();
  const paid = new Set(own.flatMap(({ kind, item, amount }) => (kind === 'cash' && amount < 0 ? item : [])));
  return own.filter((moved) => paid.has(moved.item) && moved.kind !== 'application' && moved.class !== 'chargeback');
}

/** The applications on these debits. A debit that has none is refused. */
export async function takenOff(context: Context, source: Source, debits: readonly string[]): Promise<Movement[]> {
  if (debits.length === 0) return [];
  const all = await applicationsOf(context, source);
  const missing = debits.find((debit) => !all.some(({ item }) => item === debit));
  if (missing) refuse('not-found', `None of it is applied to ${missing}.`, 'take_off');
  return all.filter(({ item }) => debits.includes(item));
}

/** The money that taking these movements off sets free. */
const freedBy = (movements: readonly Movement[]): Decimal =>
  sumOf(movements, ({ kind, amount }) => (kind === 'deduction' ? null : fromCents(amount))).neg();

/** What is open on a credit and not taken in any unposted batch. */
const creditLeft = async (context: Context, { item }: Item): Promise<Decimal> =>
  (await payablesNumbered(context, [item], { receipt_date: null })).get(item)?.open.neg() ?? ZERO;

/** What there is to spread once these applications are taken off. */
export const availableFrom = async (context: Context, source: Source, off: readonly Movement[]): Promise<Decimal> =>
  freedBy(off).plus('credit' in source ? await creditLeft(context, source.credit) : ZERO);

/** Undoes the applications, and gives the credit that then holds the money. */
async function takeOff(context: Context, action: Action, source: Source, debits: readonly string[]) {
  const off = await takenOff(context, source, debits);
  if ('credit' in source) {
    const { item } = source.credit;
    const own =
      off.length > 0
        ? await standingMovements(context).where('item', '=', item).where('other', 'in', debits).execute()
        : [];
    return { credit: item, movements: undoing(context, [...off, ...own], action.date) };
  }
  if (off.length === 0) refuse('required', "Name the items to take the receipt's cash off.", 'take_off');
  const { receipt, receipt_date } = source.receipt;
  const opened = await putOnAccount(context, action.date, freedBy(off), {
    customer: action.customer ?? '',
    receipt,
    receipt_date,
  });
  return { credit: opened.item, movements: [...undoing(context, off, action.date), opened] };
}

async function spreadOver(
  context: Context,
  credit: Item,
  keyed: readonly KeyedLine[],
  date: IsoDate,
): Promise<NewMovement[]> {
  const paying = { customer: credit.customer, date, receipt_date: credit.receipt_date };
  const left = await creditLeft(context, credit);
  const [only] = keyed;
  const owed =
    only && keyed.length === 1 && !only.amount && !only.deductions
      ? (await payablesNumbered(context, [only.invoice], paying)).get(only.invoice)
      : undefined;
  // One debit named alone takes as much of the credit as there is.
  const lines = await settleLines(
    context,
    only && owed?.open.minus(owed.earned).gt(left) && left.gt(0) ? [{ ...only, amount: left }] : keyed,
    paying,
  );
  const applied = sumOf(lines, ({ cash }) => cash);
  if (applied.gt(left))
    refuse(
      'over-applied',
      `${itemName(credit)} has only ${formatMoney(left)} open, not ${formatMoney(applied)}.`,
      'lines',
    );
  const items = await itemsNumbered(
    context,
    lines.map(({ item }) => item),
  );
  const movements: NewMovement[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.cash.lte(0))
      refuse('invalid', `Put an amount above zero on a debit, not on ${line.item}.`, lineField(index, 'invoice'));
    if (deducted(line.deductions, 'chargeback').gt(0))
      refuse('invalid', 'A chargeback is raised with a receipt.', lineField(index, 'deductions'));
    const item = items.get(line.item) ?? (await getItem(context, line.item));
    const deductions = await lineDeductions(context, item, line, { date, receipt: null });
    movements.push(
      ...application(credit.item, line.item, line.cash),
      ...deductions.map((part) => ({ ...part, other: credit.item })),
    );
  }
  return movements;
}

async function transfer(
  context: Context,
  credit: Item,
  to: Customer,
  given: Decimal | null,
  date: IsoDate,
): Promise<NewMovement[]> {
  const { customer } = await billedAccount(context, to);
  if (customer === credit.customer) refuse('invalid', 'Name another account to move it to.', 'to');
  const left = await creditLeft(context, credit);
  const amount = given ?? left;
  if (amount.lte(0) || amount.gt(left))
    refuse('over-applied', `${itemName(credit)} has ${formatMoney(Decimal.max(left, 0))} left to move.`, 'to');
  const { receipt, receipt_date } = credit;
  const origin = { customer, receipt, receipt_date, memo: `Moved from ${credit.item} of ${credit.customer}` };
  const opened = await putOnAccount(context, date, amount, origin, receipt ?? credit.item);
  return [{ item: credit.item, kind: 'transfer', amount, other: opened.item }, opened];
}

interface Reapplication {
  source: Source;
  customer: string;
  date: IsoDate;
  take_off: readonly string[];
  lines: readonly KeyedLine[];
  /** Moves what is then left, or `move_amount` of it, to this customer. */
  to: Customer | null;
  move_amount: Decimal | null;
  reason: string | null;
}

/** Takes applications off, applies the credit and moves it, in that order. None of it touches the bank. */
export async function applyCredit(context: Context, given: Reapplication): Promise<{ action: Action; credit: Item }> {
  const { source, customer, date, reason, to } = given;
  await checkSource(context, source, customer);
  if (given.take_off.length + given.lines.length === 0 && !to)
    refuse('required', 'Apply it to a debit, take an application off, or move it to another customer.', 'lines');
  const action = await startAction(context, { kind: 'application', customer, date, reason });
  const freed = await takeOff(context, action, source, given.take_off);
  const credit = (): Promise<Item> => getItem(context, freed.credit);
  const lines = await move(context, action, freed.movements);
  lines.push(...(await move(context, action, await spreadOver(context, await credit(), given.lines, date))));
  if (to)
    lines.push(...(await move(context, action, await transfer(context, await credit(), to, given.move_amount, date))));
  await postAction(context, action, lines);
  await settleBalanceForward(context, customer, date);
  if (to) await settleBalanceForward(context, accountCodeOf(to), date);
  return { action, credit: await credit() };
}
