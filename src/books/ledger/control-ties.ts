import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { type Invariant, unequal } from '../system/verify.ts';
import { postedLines } from './entries.ts';
import type { PostingKey } from './posting-keys.ts';
import { SUBLEDGER_SOURCES } from './sources.ts';

/** What a subledger's own records say was posted to a control account on a day, debit positive. */
interface ControlMovement {
  account: string;
  date: IsoDate;
  amount: Decimal;
}

/** A subledger's claim on the control accounts of some keys, which the close also ties out. */
export interface ControlTie extends Invariant {
  keys: readonly PostingKey[];
  movements(context: Context): AsyncIterable<ControlMovement>;
}

/** The invariant that the control accounts of some keys equal their subledger on every date. */
export const tiesToLedger = (
  name: string,
  keys: readonly PostingKey[],
  movements: (context: Context) => AsyncIterable<ControlMovement>,
): ControlTie => ({
  name,
  keys,
  movements,
  async *differences(context) {
    const { db, company } = context;
    const kept = db.selectFrom('gl_control').select('account').where('company', '=', company).where('key', 'in', keys);
    const lines = postedLines(context)
      .clearSelect()
      .where('line.account', 'in', kept)
      .groupBy(['line.account', 'line.date', 'source']);
    async function* inSubledger(): AsyncGenerator<[string, Decimal]> {
      for await (const { account, date, amount } of movements(context)) yield [`Account ${account} on ${date}`, amount];
    }
    async function* inLedger(): AsyncGenerator<[string, Decimal]> {
      for await (const row of lines
        .select(['line.account', 'line.date', 'source', total('amount').as('cents')])
        .stream()) {
        // Journals from before it became a control account must have left it at zero.
        const own = keys.includes('cash') || SUBLEDGER_SOURCES.includes(row.source);
        yield [`Account ${row.account} ${own ? `on ${row.date}` : 'from journals'}`, fromCents(row.cents)];
      }
    }
    yield* unequal(inSubledger(), inLedger());
  },
});
