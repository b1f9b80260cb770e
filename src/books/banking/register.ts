import { total } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents } from '../../values/decimal.ts';
import type { Caption } from '../../values/sheet.ts';
import { balanceOf } from '../ledger/balances.ts';
import { calendarOf } from '../ledger/calendar.ts';
import type { Context } from '../system/context.ts';
import type { BankAccount } from './bank-accounts.ts';
import { type BookItem, bookItems } from './items.ts';
import { lastFinished } from './statements.ts';

type ItemStatus = 'outstanding' | 'cleared' | 'void' | 'spoiled';
export type RegisterRow = BookItem & { status: ItemStatus; balance: Decimal };

const statusOfItem = ({ kind, void_date, voids, cleared_date }: BookItem): ItemStatus =>
  kind === 'spoiled' ? 'spoiled' : void_date || voids ? 'void' : cleared_date ? 'cleared' : 'outstanding';

/**
 * The register's balance at the end of a day, or with everything that is in it. All that is reconciled adds up to the
 * last statement, so only the rest need be read.
 */
export async function bookBalance(context: Context, bank: string, date?: IsoDate): Promise<Decimal> {
  const items = bookItems(context).clearSelect().select(total('amount').as('cents')).where('bank', '=', bank);
  const last = await lastFinished(context, bank);
  if (!last) return fromCents((await (date ? items.where('date', '<=', date) : items).executeTakeFirst())?.cents);
  const unlocked = await items.where('statement', 'is', null).executeTakeFirst();
  const later = date ? await items.where('date', '>', date).executeTakeFirst() : undefined;
  return fromCents(last.closing).plus(fromCents(unlocked?.cents)).minus(fromCents(later?.cents));
}

export async function* bankRegister(
  context: Context,
  { bank, account }: BankAccount,
  from: IsoDate,
  to: IsoDate,
): AsyncGenerator<RegisterRow | Caption<RegisterRow>> {
  const before = addDays(from, -1);
  // From the opening day the register equals its account, whose stored balances save adding up the items.
  const inLedger = from >= (await calendarOf(context)).start;
  let balance = await (inLedger ? balanceOf(context, account, before) : bookBalance(context, bank, before));
  yield { caption: 'note', label: 'Opening balance', balance };
  const items = bookItems(context).where('bank', '=', bank).where('date', '>=', from).where('date', '<=', to);
  for await (const item of items.orderBy('date').orderBy('item').stream()) {
    balance = balance.plus(fromCents(item.amount));
    yield { ...item, status: statusOfItem(item), balance };
  }
}
