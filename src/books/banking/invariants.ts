import { rowCount, total } from '../../store/tables.ts';
import { laterOf } from '../../values/date.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { bankAccounts } from './bank-accounts.ts';
import { bookItems } from './items.ts';
import { reconciliations } from './statements.ts';

const REGISTERS = tiesToLedger(
  'Bank registers equal their accounts on every date',
  ['cash'],
  async function* (context) {
    const { openingDay } = await calendarOf(context);
    const days = bookItems(context)
      .clearSelect()
      .select(['bank', 'date', total('amount').as('cents')])
      .groupBy(['bank', 'date']);
    for await (const { bank, date, cents } of days.stream()) {
      const { account } = await bankAccounts.get(context, bank);
      yield { account, date: laterOf(date, openingDay), amount: fromCents(cents) };
    }
  },
);

async function* repeatedChecks(context: Context): AsyncGenerator<Difference> {
  const repeated = bookItems(context)
    .clearSelect()
    .where('kind', 'in', ['check', 'spoiled'])
    .where('voids', 'is', null)
    .select(['bank', 'number', rowCount.as('count')])
    .groupBy(['bank', 'number'])
    .having(rowCount, '>', 1);
  for (const { bank, number, count } of await repeated.execute())
    yield { subject: `Check ${number} of ${bank}`, expected: '1', found: String(count) };
}

/** Taken statement by statement, so that a match that is locked only in part shows too. */
async function* unbalancedMatches({ db, company }: Context): AsyncGenerator<Difference> {
  const side = (table: 'bank_line' | 'bank_item') =>
    db
      .selectFrom(table)
      .select(['bank', 'match', 'statement'])
      .where('company', '=', company)
      .where('match', 'is not', null);
  const lines = side('bank_line').select('amount');
  const items = side('bank_item').select((row) => row.neg('amount').as('amount'));
  const uneven = db
    .selectFrom(lines.unionAll(items).as('part'))
    .select(['bank', 'match', total('amount').as('cents')])
    .groupBy(['bank', 'match', 'statement'])
    .having(total('amount'), '<>', 0);
  for (const { bank, match, cents } of await uneven.execute())
    yield* differing(`Lines less items of match ${match} of ${bank}`, ZERO, fromCents(cents));
}

async function* brokenStatements(context: Context): AsyncGenerator<Difference> {
  for (const { bank } of await bankAccounts.all(context)) {
    const stamped = await bookItems(context)
      .clearSelect()
      .select(['statement', total('amount').as('cents')])
      .where('bank', '=', bank)
      .where('statement', 'is not', null)
      .groupBy('statement')
      .execute();
    const cleared = new Map(stamped.map(({ statement, cents }) => [statement, fromCents(cents)]));
    let previous = cleared.get(0) ?? ZERO;
    const finished = await reconciliations(context, bank).where('finished', '=', 1).execute();
    for (const { statement, date, opening, closing } of finished.reverse()) {
      const name = `${bank} statement ${date}`;
      yield* differing(`Opening of ${name}`, previous, fromCents(opening));
      previous = fromCents(closing);
      yield* differing(`Closing of ${name}`, fromCents(opening).plus(cleared.get(statement) ?? ZERO), previous);
    }
  }
}

export const BANKING_INVARIANTS: Invariant[] = [
  REGISTERS,
  { name: 'No check number is used twice', differences: repeatedChecks },
  { name: 'Each bank match balances', differences: unbalancedMatches },
  { name: 'Each statement runs on from the last by its items', differences: brokenStatements },
];
