import { total } from '../../store/tables.ts';
import { fromCents } from '../../values/decimal.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { allDocuments, documentName, originals } from './documents.ts';
import { funds } from './funds.ts';

async function* soundVouchers(context: Context): AsyncGenerator<Difference> {
  const lines = context.db.selectFrom('pc_line as line').where('line.company', '=', context.company);
  const vouchers = allDocuments(context)
    .where('kind', '=', 'voucher')
    .select((row) =>
      lines
        .where('line.sequence', '=', row.ref('pc_document.sequence'))
        .select(total('amount').as('cents'))
        .as('lines'),
    );
  for await (const voucher of vouchers.orderBy('sequence').stream())
    yield* differing(`${documentName(voucher)}: lines`, fromCents(voucher.cash).neg(), fromCents(voucher.lines));
}

/** A count leaves the books at the cash counted, and a top-up at the float, going by what was posted until then. */
async function* soundCounts(context: Context): AsyncGenerator<Difference> {
  const earlier = context.db.selectFrom('pc_document as earlier').where('earlier.company', '=', context.company);
  const documents = originals(context)
    .where('kind', 'in', ['count', 'top-up'])
    .select((row) =>
      earlier
        .where('earlier.fund', '=', row.ref('pc_document.fund'))
        .where('earlier.date', '<=', row.ref('pc_document.date'))
        .where('earlier.sequence', '<=', row.ref('pc_document.sequence'))
        .select(total('earlier.cash').as('cents'))
        .as('after'),
    );
  for await (const document of documents.orderBy('sequence').stream()) {
    const wanted = fromCents(document.counted ?? document.new_float);
    yield* differing(`${documentName(document)}: balance after it`, wanted, fromCents(document.after));
  }
}

export const PETTY_CASH_INVARIANTS: Invariant[] = [
  tiesToLedger('Petty cash funds equal their accounts on every date', ['petty-cash'], async function* (context) {
    const days = allDocuments(context)
      .clearSelect()
      .select(['fund', 'date', total('cash').as('cents')])
      .groupBy(['fund', 'date']);
    for await (const { fund, date, cents } of days.stream())
      yield { account: (await funds.get(context, fund)).account, date, amount: fromCents(cents) };
  }),
  { name: 'Petty cash vouchers equal their lines', differences: soundVouchers },
  { name: 'A fund equals its count, and its float after a top-up', differences: soundCounts },
];
