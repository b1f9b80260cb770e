import { total } from '../../store/tables.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { allAccruals, fromThousandths } from './accruals.ts';

async function* soundAccruals(context: Context): AsyncGenerator<Difference> {
  const moved = context.db.selectFrom('ap_accrual_movement as moved').where('moved.company', '=', context.company);
  const accruals = allAccruals(context).select((row) => {
    const own = moved.where('moved.accrual', '=', row.ref('ap_accrual.accrual'));
    return [
      own.select(total('moved.quantity').as('sum')).as('moved_quantity'),
      own.select(total('moved.value').as('sum')).as('moved_value'),
    ];
  });
  for await (const row of accruals.orderBy('accrual').stream()) {
    await context.progress('receipt line');
    const subject = `${row.source === 'tag' ? 'Tag' : 'Receipt'} ${row.document} line ${row.line}`;
    const [expected, found] = [fromThousandths(row.moved_quantity), fromThousandths(row.unbilled_quantity)];
    if (!expected.eq(found))
      yield { subject: `${subject}: unbilled quantity`, expected: expected.toFixed(), found: found.toFixed() };
    yield* differing(`${subject}: unbilled value`, fromCents(row.moved_value), fromCents(row.unbilled_value));
    if (found.isZero()) yield* differing(`${subject}: left once billed in full`, ZERO, fromCents(row.unbilled_value));
  }
}

/** What a voucher's matched lines say they cleared is what the receipts say, and nothing once it is cancelled. */
async function* soundMatches(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const billed = db.selectFrom('ap_accrual_movement as moved').where('moved.company', '=', company);
  const matches = db
    .selectFrom('ap_match as matched')
    .innerJoin('ap_voucher as voucher', (join) =>
      join.onRef('voucher.company', '=', 'matched.company').onRef('voucher.voucher', '=', 'matched.voucher'),
    )
    .select(['matched.voucher', 'matched.line', 'cleared', 'cancelled'])
    .select((row) =>
      billed
        .where('moved.voucher', '=', row.ref('matched.voucher'))
        .where('moved.line', '=', row.ref('matched.line'))
        .select(total('moved.value').as('sum'))
        .as('moved'),
    )
    .where('matched.company', '=', company);
  for await (const { voucher, line, cleared, cancelled, moved } of matches.stream()) {
    await context.progress('matched line');
    const subject = `Voucher ${voucher} line ${line}: cleared`;
    yield* differing(subject, fromCents(moved).neg(), cancelled ? ZERO : fromCents(cleared));
  }
}

export const MATCH_INVARIANTS: Invariant[] = [
  tiesToLedger(
    'Unbilled receipts equal received-not-invoiced on every date',
    ['received-not-invoiced'],
    async function* ({ db, company }) {
      const days = db
        .selectFrom('ap_accrual_movement as moved')
        .innerJoin('ap_accrual as line', (join) =>
          join.onRef('line.company', '=', 'moved.company').onRef('line.accrual', '=', 'moved.accrual'),
        )
        .select(['account', 'moved.date', total('moved.value').as('cents')])
        .where('moved.company', '=', company)
        .groupBy(['account', 'moved.date']);
      for await (const { account, date, cents } of days.stream())
        yield { account, date, amount: fromCents(cents).neg() };
    },
  ),
  { name: 'Receipt lines equal their returns and bills', differences: soundAccruals },
  { name: 'Matched lines equal the receipts that they cleared', differences: soundMatches },
];
