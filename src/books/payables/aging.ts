import { total } from '../../store/tables.ts';
import { type AgingDays, agingBucket } from '../../values/aging.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { controlTotal } from '../ledger/control-balances.ts';
import type { PostingKey } from '../ledger/posting-keys.ts';
import type { Context } from '../system/context.ts';
import { wordsIn } from '../system/rights.ts';
import { holdsOn } from './holds.ts';
import { payablesSettings } from './settings.ts';
import { openNumbers } from './vouchers.ts';

interface AgingOptions {
  as_of: IsoDate;
  vendor?: string | null;
  by_invoice_date?: boolean;
  held_only?: boolean;
  /** Ages the balances as they stand, with whatever is posted after the date. */
  posted_later?: boolean;
}

export const agingDays = async (context: Context): Promise<AgingDays> =>
  wordsIn((await payablesSettings.read(context)).ap_aging_days).map(Number);

/** The vouchers that were open at the end of a day, found by working back from today's balances. */
export async function* agedVouchers(
  context: Context,
  { as_of, vendor, by_invoice_date, held_only, posted_later }: AgingOptions,
) {
  const cutOff = posted_later ? '9999-12-31' : as_of;
  const { db, company } = context;
  const days = await agingDays(context);
  const later = db
    .selectFrom('ap_movement as later')
    .where('later.company', '=', company)
    .where('later.date', '>', cutOff);
  let query = db
    .selectFrom('ap_voucher as voucher')
    .innerJoin('ap_vendor', 'ap_vendor.vendor', 'voucher.vendor')
    .select(['voucher.vendor', 'name', 'voucher.voucher', 'type', 'invoice', 'invoice_date', 'due_date', 'open'])
    .select((row) => [
      later.select(total('amount').as('cents')).where('later.voucher', '=', row.ref('voucher.voucher')).as('since'),
      row
        .selectFrom('ap_due_change as change')
        .select('old_due_date')
        .where('change.company', '=', company)
        .whereRef('change.voucher', '=', 'voucher.voucher')
        .where('change.date', '>', cutOff)
        .orderBy('change.number')
        .limit(1)
        .as('due_then'),
    ])
    .where('voucher.company', '=', company)
    .where('voucher.date', '<=', cutOff)
    .where('voucher.voucher', 'in', openNumbers(context).unionAll(later.select('later.voucher')));
  if (vendor) query = query.where('voucher.vendor', '=', vendor);
  for await (const { open, since, due_then, ...row } of query
    .orderBy('voucher.vendor')
    .orderBy('invoice_date')
    .orderBy('sequence')
    .stream()) {
    const balance = fromCents(open).minus(fromCents(since));
    if (balance.isZero() || (held_only && (await holdsOn(context, row.voucher)).length === 0)) continue;
    const due_date = due_then ?? row.due_date;
    yield {
      ...row,
      due_date,
      balance,
      ...agingBucket(balance, by_invoice_date ? row.invoice_date : due_date, as_of, days),
    };
  }
}

/** What the ledger says is owed, on every account that is or has been the key's. */
export const owedInLedger = async (context: Context, key: PostingKey, date: IsoDate): Promise<Decimal> =>
  ZERO.minus(await controlTotal(context, key, date));
