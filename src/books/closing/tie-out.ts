import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { byAccountNumber, normalSign } from '../ledger/account-types.ts';
import { balancesAsOf } from '../ledger/balances.ts';
import { accounts } from '../ledger/chart.ts';
import { controlKeyOf } from '../ledger/control.ts';
import type { ControlTie } from '../ledger/control-ties.ts';
import { postedLines } from '../ledger/entries.ts';
import { keeperOf, type PostingKey } from '../ledger/posting-keys.ts';
import { type Module, SUBLEDGER_SOURCES } from '../ledger/sources.ts';
import type { Context } from '../system/context.ts';
import { invariantsWanted } from '../system/verify.ts';
import { ALL_MODULES } from './order.ts';

/** One control account at the end of a day, debit positive. */
export interface TieOut {
  date: IsoDate;
  module: Module;
  key: PostingKey;
  account: string;
  name: string;
  /** -1 for an account whose balance is normally a credit. */
  sign: 1 | -1;
  subledger: Decimal;
  ledger: Decimal;
  difference: Decimal;
}

type Claim = Omit<TieOut, 'ledger' | 'difference'>;

const moduleOf = (key: PostingKey): Module => keeperOf(key) ?? 'BANK';

/** What one subledger says each of its accounts holds on each of the dates. Its records are read once for them all. */
async function claimsOf(context: Context, tie: ControlTie, dates: readonly IsoDate[]): Promise<Claim[]> {
  const { db, company } = context;
  const kept = db.selectFrom('gl_control').select('account').where('company', '=', company);
  const zeros = (): Decimal[] => dates.map(() => ZERO);
  const balances = new Map(
    (await kept.where('key', 'in', tie.keys).execute()).map(({ account }) => [account, zeros()]),
  );
  for await (const { account, date, amount } of tie.movements(context)) {
    await context.progress('subledger day');
    const sums = balances.get(account) ?? zeros();
    balances.set(
      account,
      sums.map((sum, index) => (date <= (dates[index] as IsoDate) ? sum.plus(amount) : sum)),
    );
  }
  const claims: Claim[] = [];
  for (const [account, sums] of balances) {
    const record = await accounts.get(context, account);
    const key = (await controlKeyOf(context, account)) ?? (tie.keys[0] as PostingKey);
    const about = { module: moduleOf(key), key, account, name: record.name, sign: normalSign(record) };
    claims.push(...dates.map((date, index) => ({ ...about, date, subledger: sums[index] ?? ZERO })));
  }
  return claims;
}

/**
 * What journals had put on an account by a date before it became a control account. They left it at zero by then, and
 * no subledger can answer for them.
 */
async function fromEarlierJournals(context: Context, { key, account, date }: Claim): Promise<Decimal> {
  if (key === 'cash') return ZERO;
  const journals = postedLines(context)
    .clearSelect()
    .select(total('amount').as('cents'))
    .where('line.account', '=', account)
    .where('source', 'not in', SUBLEDGER_SOURCES);
  if (!fromCents((await journals.executeTakeFirst())?.cents).isZero()) return ZERO;
  return fromCents((await journals.where('line.date', '<=', date).executeTakeFirst())?.cents);
}

/** Each control account of the modules against its subledger, on each date. */
export async function tieOuts(
  context: Context,
  dates: readonly IsoDate[],
  modules: readonly Module[] = ALL_MODULES,
): Promise<TieOut[]> {
  const ties = (await invariantsWanted.call()).flat().filter((one): one is ControlTie => 'movements' in one);
  const claims: Claim[] = [];
  for (const tie of ties) {
    if (tie.keys.some((key) => modules.includes(moduleOf(key)))) claims.push(...(await claimsOf(context, tie, dates)));
  }
  const rows: TieOut[] = [];
  for (const date of dates) {
    const balances = await balancesAsOf(context, date);
    for (const claim of claims.filter((one) => one.date === date && modules.includes(one.module))) {
      let ledger = sumOf(balances, ({ account, closing }) => (account === claim.account ? closing : ZERO));
      if (!ledger.eq(claim.subledger)) ledger = ledger.minus(await fromEarlierJournals(context, claim));
      rows.push({ ...claim, ledger, difference: claim.subledger.minus(ledger) });
    }
  }
  return rows.sort(
    (a, b) => ALL_MODULES.indexOf(a.module) - ALL_MODULES.indexOf(b.module) || byAccountNumber(a.account, b.account),
  );
}
