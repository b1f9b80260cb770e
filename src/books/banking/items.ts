import { append, type NewRow, type Row } from '../../store/tables.ts';
import { type Awaitable, andThen, eachInTurn } from '../../values/awaitable.ts';
import { toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import type { Entry, NewLine } from '../ledger/write-entry.ts';
import { type Context, shownDate } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { type BankAccount, bankOn } from './bank-accounts.ts';

export type BookItem = Row<'bank_item'>;

export const bookItems = ({ db, company }: Context) =>
  db.selectFrom('bank_item').selectAll().where('company', '=', company);

export const changeItems = ({ db, company }: Context) => db.updateTable('bank_item').where('company', '=', company);

export async function addItem(
  context: Context,
  item: Omit<NewRow<'bank_item'>, 'company' | 'item' | 'returned'>,
): Promise<void> {
  const number = await nextCount(context, 'bank item');
  append(context.db, 'bank_item', [{ ...item, company: context.company, item: number, returned: false }]);
}

/** Lets an entry's items be voided although they have cleared, because the bank has sent the money back. */
export async function markReturned(context: Context, entry: number): Promise<void> {
  await changeItems(context).set({ returned: true }).where('entry', '=', entry).execute();
}

/** The item that a reversal's line undoes, marked void. An opening balance that was split has no one such item. */
async function voided(context: Context, entry: Entry, line: number): Promise<BookItem | undefined> {
  const originals = await bookItems(context).where('entry', '=', entry.reverses).where('line', '=', line).execute();
  const cleared = originals.find(({ cleared_date, returned }) => cleared_date && !returned);
  if (cleared?.cleared_date) {
    const what = cleared.number ? `Number ${cleared.number}` : `Entry ${entry.reverses}`;
    refuse(
      'cleared',
      `${what} cleared the bank on ${shownDate(context, cleared.cleared_date)}, so it cannot be voided.`,
    );
  }
  for (const { item } of originals)
    await changeItems(context).set({ void_date: entry.date }).where('item', '=', item).execute();
  return originals.length === 1 ? originals[0] : undefined;
}

async function registerLine(
  context: Context,
  entry: Entry,
  line: NewLine,
  index: number,
  bank: BankAccount,
): Promise<void> {
  if (!bank.active)
    refuse('inactive', `Account ${line.account} belongs to bank account ${bank.bank}, which is inactive.`);
  const original = entry.reverses ? await voided(context, entry, index + 1) : undefined;
  const {
    kind = 'other',
    number,
    file,
    reference = entry.reference || null,
    payee = line.memo ?? entry.description,
  } = original ?? line.bank ?? {};
  await addItem(context, {
    bank: bank.bank,
    date: entry.date,
    amount: toCents(line.amount),
    source: entry.source,
    entry: entry.number,
    line: index + 1,
    kind,
    number,
    reference,
    payee,
    file: original ? null : file,
    voids: original?.item,
  });
}

/** Every line posted to a bank's account, by any module, becomes an item of its register. */
export const registerEntry = (context: Context, entry: Entry, lines: readonly NewLine[]): Awaitable<void> =>
  eachInTurn(lines, (line, index) => {
    const found = bankOn(context, line.account);
    return found && andThen(found, (bank) => bank && registerLine(context, entry, line, index, bank));
  });
