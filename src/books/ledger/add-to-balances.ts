import { compiled } from '../../store/compiled.ts';
import type { Row } from '../../store/tables.ts';
import type { Context } from '../system/context.ts';

type Balance = Row<'gl_balance'> & { debits: bigint; credits: bigint };

const addToBalance = compiled((db, { company, account, department, period, debits, credits }: Balance) =>
  db
    .insertInto('gl_balance')
    .values({ company, account, department, period, debits, credits })
    .onConflict((conflict) =>
      conflict.columns(['company', 'account', 'department', 'period']).doUpdateSet((row) => ({
        debits: row('gl_balance.debits', '+', row.ref('excluded.debits')),
        credits: row('gl_balance.credits', '+', row.ref('excluded.credits')),
      })),
    ),
);

/** Adds lines to the balances that are stored for their period. */
export function addToBalances(
  { db, connection, company }: Context,
  period: string,
  lines: readonly Row<'gl_line'>[],
): void {
  const byPeriod = connection.gather(
    'gl_balance',
    () => new Map<string, Map<string, Balance>>(),
    async (gathered) => {
      for (const sums of gathered.values()) for (const sum of sums.values()) await addToBalance(db, sum);
    },
  );
  const when = `${company} ${period}`;
  const sums = byPeriod.get(when) ?? new Map<string, Balance>();
  if (sums.size === 0) byPeriod.set(when, sums);
  for (const { account, department, amount } of lines) {
    const key = department ? `${account}-${department}` : account;
    const known = sums.get(key);
    const sum = known ?? { company, account, department: department ?? '', period, debits: 0n, credits: 0n };
    if (!known) sums.set(key, sum);
    if (amount > 0) sum.debits += BigInt(amount);
    else sum.credits -= BigInt(amount);
  }
}
