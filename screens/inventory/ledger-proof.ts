import { controlTotal } from '../../src/books/ledger/control-balances.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';

type Sums = Record<string, Decimal>;

/** The closing lines and totals that set a column's total against a balance of the ledger. */
export function againstLedger(column: string, ledger: Decimal) {
  const difference = (sums: Sums): Decimal => (sums[column] ?? ZERO).minus(ledger);
  return {
    closing: (sums: Sums) => [
      { caption: 'note' as const, label: 'Ledger', [column]: ledger },
      { caption: 'note' as const, label: 'Difference', [column]: difference(sums) },
    ],
    totals: (sums: Sums) => ({ ledger, difference: difference(sums) }),
  };
}

export const openValueProof = async (context: Context, key: 'in-transit' | 'defective', date: string) =>
  againstLedger('open_value', await controlTotal(context, key, date));
