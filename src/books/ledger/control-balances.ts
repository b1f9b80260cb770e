import type { IsoDate } from '../../values/date.ts';
import { type Decimal, sum } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { balancesAsOf } from './balances.ts';
import { controlKeyOf } from './control.ts';
import type { PostingKey } from './posting-keys.ts';

/** The balance at the end of a day, debit positive, of each account that is or has been the control for a key. */
export async function controlBalances(context: Context, key: PostingKey, date: IsoDate): Promise<Map<string, Decimal>> {
  const balances = new Map<string, Decimal>();
  for (const { account, closing } of await balancesAsOf(context, date)) {
    if ((await controlKeyOf(context, account)) === key) balances.set(account, closing);
  }
  return balances;
}

export const controlTotal = async (context: Context, key: PostingKey, date: IsoDate): Promise<Decimal> =>
  sum((await controlBalances(context, key, date)).values());
