import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { balanceOf } from '../ledger/balances.ts';
import { type Context, shownDate } from '../system/context.ts';
import type { BankAccount } from './bank-accounts.ts';
import { addedUp } from './bank-lines.ts';
import { type BookItem, bookItems } from './items.ts';
import { offeredClosing, type Reconciliation, reconciliations } from './statements.ts';
import { type SheetLine, standing, worksheetOf } from './worksheet.ts';

export interface Proof {
  statement: Reconciliation;
  cleared: BookItem[];
  outstanding: BookItem[];
  /** Only a statement in progress can have any. */
  unmatched: SheetLine[];
  opening: Decimal;
  /** The bank's figure; while none is typed or imported, what the cleared items make it. */
  closing: Decimal;
  /** From the ledger's own balances, not from the register. */
  ledger: Decimal;
}

async function getReconciliation(context: Context, bank: string, date: IsoDate | null): Promise<Reconciliation> {
  const all = reconciliations(context, bank);
  const found = await (date ? all.where('date', '=', date) : all).limit(1).executeTakeFirst();
  if (found) return found;
  const latest = await all.limit(1).executeTakeFirst();
  if (!latest || !date) return refuse('not-found', `${bank} has no reconciliation yet. Start one in 7.1.1.`, 'bank');
  const right = `The latest is of ${shownDate(context, latest.date)}.`;
  return refuse('not-found', `${bank} has no statement of ${shownDate(context, date)}. ${right}`, 'date');
}

type Parts = Pick<Proof, 'cleared' | 'outstanding' | 'unmatched' | 'opening'>;

async function finishedParts(context: Context, { bank, statement, date, opening }: Reconciliation): Promise<Parts> {
  const items = bookItems(context).where('bank', '=', bank);
  const stamped = await items.where('statement', '=', statement).execute();
  const since = await items.where('statement', '>', statement).execute();
  const unlocked = await items.where('statement', 'is', null).execute();
  return {
    cleared: stamped.filter(({ cleared_date }) => cleared_date !== null),
    outstanding: [...since, ...unlocked].filter((item) => item.date <= date && item.kind !== 'spoiled'),
    unmatched: [],
    opening: fromCents(opening),
  };
}

async function partsInProgress(context: Context, { bank, date }: Reconciliation): Promise<Parts> {
  const { items, lines, previous } = await worksheetOf(context, bank, date);
  return {
    cleared: standing(items, 'matched', 'ticked'),
    outstanding: standing(items, 'open'),
    unmatched: standing(lines, 'open'),
    opening: previous.closing,
  };
}

export async function proofOf(context: Context, bank: BankAccount, date: IsoDate | null): Promise<Proof> {
  const statement = await getReconciliation(context, bank.bank, date);
  const parts = await (statement.finished ? finishedParts : partsInProgress)(context, statement);
  for (const items of [parts.cleared, parts.outstanding])
    items.sort((a, b) => a.date.localeCompare(b.date) || a.item - b.item);
  const given =
    statement.closing === null
      ? await offeredClosing(context, bank.bank, statement.date)
      : fromCents(statement.closing);
  return {
    ...parts,
    statement,
    closing: given ?? parts.opening.plus(addedUp(parts.cleared)),
    ledger: await balanceOf(context, bank.account, statement.date),
  };
}

export const moneyIn = (items: readonly BookItem[]): BookItem[] => items.filter(({ amount }) => amount > 0);
export const moneyOut = (items: readonly BookItem[]): BookItem[] => items.filter(({ amount }) => amount < 0);

/** Statement + deposits in transit - outstanding payments = ledger. Payments are given without their sign. */
export function proofFigures({ statement, opening, closing, cleared, outstanding, ledger }: Proof) {
  const adjusted = closing.plus(addedUp(outstanding));
  return {
    opening,
    cleared_deposits: addedUp(moneyIn(cleared)),
    cleared_payments: addedUp(moneyOut(cleared)).neg(),
    unexplained: closing.minus(opening).minus(addedUp(cleared)),
    closing,
    in_transit: addedUp(moneyIn(outstanding)),
    outstanding: addedUp(moneyOut(outstanding)).neg(),
    adjusted,
    ledger,
    difference: adjusted.minus(ledger),
    back_dated: ledger.minus(statement.ledger === null ? ledger : fromCents(statement.ledger)),
  };
}
