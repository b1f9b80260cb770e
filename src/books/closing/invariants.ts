import { total } from '../../store/tables.ts';
import { Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { PROFIT_AND_LOSS } from '../ledger/account-types.ts';
import { datesOf } from '../ledger/balances.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { codingText } from '../ledger/coding.ts';
import { postedLines } from '../ledger/entries.ts';
import { chained } from '../system/chain.ts';
import type { Context } from '../system/context.ts';
import { lastCount } from '../system/counter.ts';
import { type Difference, differing, type Invariant, removedBetween, unequal } from '../system/verify.ts';
import { allCaptured, CAPTURE_COUNTER, type Captured, capturedHash, capturedSheet, storedParts } from './captured.ts';

async function* unalteredReports(context: Context): AsyncGenerator<Difference> {
  let last = 0;
  for await (const captured of allCaptured(context).orderBy('report').stream()) {
    await context.progress('captured report');
    yield* removedBetween('Captured report', last, captured.report);
    last = captured.report;
    let ofLines: string | undefined;
    for await (const lines of storedParts(context, captured)) ofLines = chained(ofLines, [lines]);
    const hash = capturedHash(ofLines, captured);
    if (hash !== captured.hash)
      yield { subject: `Captured report ${last}`, expected: hash.slice(0, 12), found: captured.hash.slice(0, 12) };
  }
  yield* removedBetween('Captured report', last, (await lastCount(context, CAPTURE_COUNTER, context.company)) + 1);
}

async function* capturedActivity(context: Context, captured: Captured): AsyncGenerator<[string, Decimal]> {
  const { head, lines } = capturedSheet(context, captured);
  for await (const { cells, caption } of lines) {
    const cell = (wanted: string): string => String(cells[head.columns.findIndex(({ name }) => name === wanted)]);
    if (caption) continue;
    yield [`Debits of ${cell('account')} in ${captured.period}`, new Decimal(cell('debits'))];
    yield [`Credits of ${cell('account')} in ${captured.period}`, new Decimal(cell('credits'))];
  }
}

async function* periodsStand(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const closed = db
    .selectFrom('gl_period_status')
    .select(['period', 'revision'])
    .where((where) => where.and({ company, module: 'GL', closed: 1, changed: 0 }));
  for (const { period, revision } of await closed.orderBy('period').execute()) {
    const captured = await allCaptured(context)
      .where((where) => where.and({ period, module: 'GL', revision, program: 'gl.trial-balance' }))
      .executeTakeFirst();
    if (!captured) {
      yield { subject: `Trial balance of ${period}`, expected: 'captured', found: 'missing' };
      continue;
    }
    const balances = await db
      .selectFrom('gl_balance')
      .selectAll()
      .where((where) => where.and({ company, period }))
      .execute();
    const now = balances.flatMap(({ account, debits, credits }) => [
      [`Debits of ${account} in ${period}`, fromCents(debits)] as const,
      [`Credits of ${account} in ${period}`, fromCents(credits)] as const,
    ]);
    yield* unequal(capturedActivity(context, captured), now);
  }
}

async function* yearsStand(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const calendar = await calendarOf(context);
  for (const { year } of await db
    .selectFrom('gl_closed_year')
    .select('year')
    .where('company', '=', company)
    .execute()) {
    const { from, to } = datesOf(calendar.year(year));
    const left = postedLines(context)
      .clearSelect()
      .select(['line.account', 'line.department', total('amount').as('cents')])
      .where('type', 'in', PROFIT_AND_LOSS)
      .where('line.date', '>=', from)
      .where('line.date', '<=', to)
      .groupBy(['line.account', 'line.department']);
    for await (const { account, department, cents } of left.stream())
      yield* differing(`${codingText({ account, department })} after ${year}`, ZERO, fromCents(cents));
  }
}

export const CLOSING_INVARIANTS: Invariant[] = [
  { name: 'Captured reports are unaltered', differences: unalteredReports },
  { name: 'Closed periods equal their captured trial balances', differences: periodsStand },
  { name: 'Closed years leave no P&L balance', differences: yearsStand },
];
