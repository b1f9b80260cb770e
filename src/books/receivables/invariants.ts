import { sql } from 'kysely';
import { total } from '../../store/tables.ts';
import { fromCents, type StoredInteger, sumOf } from '../../values/decimal.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { allActions } from './actions.ts';
import { allItems } from './items.ts';
import { allReceipts } from './receipts.ts';

/** The total of a column over the rows of `from` that belong to the outer row. Its arguments are never typed text. */
const totalOf = (column: string, from: string, belonging: string) =>
  sql<StoredInteger>`(select coalesce(sum(${sql.raw(column)}), 0) from ${sql.raw(from)} where ${sql.raw(belonging)})`;

const same = (subject: string, expected: StoredInteger, found: StoredInteger): Difference[] =>
  expected === found ? [] : differing(subject, fromCents(expected), fromCents(found));

async function* soundItems(context: Context): AsyncGenerator<Difference> {
  const own = 'part.company = ar_item.company and part.item = ar_item.item';
  const items = allItems(context).select([
    totalOf('part.amount', 'ar_movement part', own).as('moved'),
    // Asked whether it is null, SQLite would search the index of reversals for each item.
    totalOf(
      'part.amount',
      'ar_movement part',
      `${own} and part.kind = 'original' and coalesce(part.reverses, 0) = 0`,
    ).as('original'),
    totalOf('-part.amount', 'ar_movement part', `${own} and part.class = 'discount'`).as('discounts'),
    totalOf('part.amount', 'ar_item_line part', own).as('lines'),
    totalOf('part.tax', 'ar_item_tax part', own).as('taxes'),
    // On the bare column, SQLite would walk the index of dates for each item.
    sql<string | null>`(select max(part.date || '') from ar_movement part where ${sql.raw(own)})`.as('latest'),
  ]);
  for await (const item of items.orderBy('item').stream()) {
    await context.progress('item');
    const subject = `Item ${item.item}`;
    yield* same(`${subject}: open amount`, item.moved, item.open);
    yield* same(`${subject}: original amount`, item.original, item.total);
    yield* same(`${subject}: discount taken`, item.discounts, item.discount_taken);
    if (Boolean(item.is_open) !== (Number(item.open) !== 0))
      yield { subject, expected: item.is_open ? 'closed' : 'open', found: item.is_open ? 'open' : 'closed' };
    if (item.latest !== item.last_date)
      yield { subject: `${subject}: last movement`, expected: item.latest ?? 'none', found: item.last_date };
    if (item.source !== 'AR' && item.source !== 'OE') continue;
    yield* same(`${subject}: tax`, item.taxes, item.tax);
    yield* differing(
      `${subject}: lines`,
      sumOf([item.sale, item.misc, item.freight], fromCents),
      fromCents(item.lines),
    );
    yield* differing(`${subject}: total`, sumOf([item.lines, item.taxes], fromCents), fromCents(item.total));
  }
}

async function* soundReceipts(context: Context): AsyncGenerator<Difference> {
  const own = 'part.company = ar_receipt.company and part.receipt = ar_receipt.receipt';
  const posted = 'part.company = ar_receipt.company and part.action = ar_receipt.action and part.account is null';
  const receipts = allReceipts(context).select([
    totalOf('part.amount', 'ar_receipt_part part', `${own} and part.code is null`).as('in_lines'),
    totalOf('part.amount', 'ar_misc_line part', own).as('in_accounts'),
    totalOf('-part.amount', 'ar_movement part', posted).as('moved'),
  ]);
  for await (const receipt of receipts.orderBy('receipt').stream()) {
    await context.progress('receipt');
    const subject = `Receipt ${receipt.receipt}`;
    const parts = sumOf([receipt.in_lines, receipt.in_accounts, receipt.on_account], fromCents);
    yield* differing(`${subject}: lines`, fromCents(receipt.amount), parts);
    if (receipt.action && receipt.customer) yield* same(`${subject}: movements`, receipt.amount, receipt.moved);
  }
}

/** A clearing account may also be credited by miscellaneous cash in the same entry, so only the bank is compared. */
async function* soundDeposits({ db, company }: Context): AsyncGenerator<Difference> {
  const deposits = db
    .selectFrom('ar_receipt as receipt')
    .innerJoin('ar_action as action', (join) =>
      join.onRef('action.company', '=', 'receipt.company').onRef('action.action', '=', 'receipt.action'),
    )
    .select(['action.entry', total('receipt.amount').as('cents')])
    .select(
      totalOf('item.amount', 'bank_item item', 'item.company = action.company and item.entry = action.entry').as(
        'banked',
      ),
    )
    .where('receipt.company', '=', company)
    .where('deposited', '=', 1)
    .groupBy(['action.company', 'action.entry']);
  for await (const { entry, cents, banked } of deposits.orderBy('action.entry').stream())
    yield* same(`Deposit of entry ${entry}`, cents, banked);
}

async function* neutralApplications(context: Context): AsyncGenerator<Difference> {
  const unposted = 'part.company = ar_action.company and part.action = ar_action.action and part.account is null';
  const applications = allActions(context).select(totalOf('part.amount', 'ar_movement part', unposted).as('net'));
  for await (const { number, net } of applications
    .where('kind', 'in', ['application', 'automatic'])
    .orderBy('action')
    .stream())
    yield* same(`Application ${number}`, 0, net);
}

/** Accounts that also take a document's own lines, or a write-off, are compared with those included. */
async function* taxInLedger({ db, company }: Context): AsyncGenerator<Difference> {
  const accounts = db
    .selectFrom('ar_item_tax')
    .select('account')
    .distinct()
    .where('company', '=', company)
    .where('account', 'is not', null);
  for (const { account } of await accounts.execute()) {
    const standing = db
      .selectFrom('ar_item')
      .select('item')
      .where('company', '=', company)
      .where('reversed', 'is', null);
    const billed = (table: 'ar_item_tax' | 'ar_item_line', column: string) =>
      db
        .selectFrom(table)
        .select(total(column).as('cents'))
        .where('company', '=', company)
        .where('account', '=', account)
        .where('item', 'in', standing)
        .executeTakeFirstOrThrow();
    const moved = await db
      .selectFrom('ar_movement')
      .select(total('amount').as('cents'))
      .where('company', '=', company)
      .where('account', '=', account)
      .executeTakeFirstOrThrow();
    const sundry = db
      .selectFrom('ar_misc_line as line')
      .select('line.receipt')
      .where('line.company', '=', company)
      .where('line.account', '=', account);
    if (await sundry.limit(1).executeTakeFirst()) continue;
    const entries = db.selectFrom('ar_action').select('entry').where('company', '=', company);
    const posted = await db
      .selectFrom('gl_line')
      .select(total('amount').as('cents'))
      .where('company', '=', company)
      .where('account', '=', account)
      .where('entry', 'in', entries.$castTo<{ entry: number }>())
      .executeTakeFirstOrThrow();
    const owed = [await billed('ar_item_tax', 'tax'), await billed('ar_item_line', 'amount'), moved];
    yield* differing(
      `Tax credited to ${account}`,
      sumOf(owed, ({ cents }) => fromCents(cents)),
      fromCents(posted.cents).neg(),
    );
  }
}

export const RECEIVABLES_INVARIANTS: Invariant[] = [
  tiesToLedger(
    'Open items equal the receivables accounts on every date',
    ['receivables'],
    async function* ({ db, company }) {
      const days = db
        .selectFrom('ar_movement as moved')
        .innerJoin('ar_item as item', (join) =>
          join.onRef('item.company', '=', 'moved.company').onRef('item.item', '=', 'moved.item'),
        )
        .select(['item.account', 'moved.date', total('moved.amount').as('cents')])
        .where('moved.company', '=', company)
        .groupBy(['item.account', 'moved.date']);
      for await (const { account, date, cents } of days.stream()) yield { account, date, amount: fromCents(cents) };
    },
  ),
  { name: "Customers' items equal their lines and their movements", differences: soundItems },
  { name: 'Cash receipts equal their lines and their movements', differences: soundReceipts },
  { name: 'Deposits equal their receipts', differences: soundDeposits },
  { name: 'Applications and transfers leave total receivables unchanged', differences: neutralApplications },
  { name: 'Tax billed less tax written off equals what was posted', differences: taxInLedger },
];
