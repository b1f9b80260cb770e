import { exists } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, fromUnits, round, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { refuse } from '../../values/refusal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { type Context, shownDate } from '../system/context.ts';
import { type AgedAccount, agedAccounts } from './aging.ts';
import { type Customer, customers, visibleCustomers } from './customers.ts';
import { figuresOf, itemsWithMovements } from './history.ts';
import { usualIncome } from './invoices.ts';
import { allItems, type Item, isCredit } from './items.ts';
import { postDocument } from './post-document.ts';
import { receivablesSettings } from './settings.ts';

export interface FinanceRates {
  rate: Decimal;
  /** With none, the first rate covers all. */
  break: Decimal | null;
  rate_2: Decimal;
  minimum: Decimal;
}

export async function usualFinanceRates(context: Context): Promise<FinanceRates> {
  const settings = await receivablesSettings.read(context);
  return {
    rate: fromUnits(settings.finance_rate, 2),
    break: settings.finance_break === null ? null : fromCents(settings.finance_break),
    rate_2: fromUnits(settings.finance_rate_2, 2),
    minimum: fromCents(settings.finance_minimum),
  };
}

function financeCharge(base: Decimal, rates: FinanceRates): Decimal {
  if (base.lte(0)) return ZERO;
  const first = Decimal.min(base, rates.break ?? base);
  return Decimal.max(
    rates.minimum,
    round(first.times(rates.rate).plus(base.minus(first).times(rates.rate_2)).div(100)),
  );
}

const baseOf = ({ items }: AgedAccount, days: number): Decimal =>
  sumOf(items, (item) =>
    isCredit(item) || (item.age > days && item.type !== 'FC' && !item.disputed) ? item.balance : null,
  );

async function isChargedIn(context: Context, customer: string, date: IsoDate): Promise<boolean> {
  const { start, end } = (await calendarOf(context)).containing(date);
  const inPeriod = allItems(context)
    .where('sold_to', '=', customer)
    .where('date', '>=', start)
    .where('date', '<=', end);
  return exists(inPeriod.where('type', '=', 'FC').where('reversed', 'is', null));
}

interface FinanceRun extends FinanceRates {
  cutoff: IsoDate;
  /** The posting date. */
  date: IsoDate;
  cycle?: Customer['statement_cycle'] | null;
  customer?: string | null;
}

/** The customers that a run would charge. */
export async function* chargesDue(
  context: Context,
  run: FinanceRun,
): AsyncGenerator<{ customer: Customer; base: Decimal; charge: Decimal }> {
  const { finance_basis, finance_days } = await receivablesSettings.read(context);
  for await (const account of agedAccounts(context, {
    as_of: run.cutoff,
    basis: finance_basis,
    limits: [],
    customer: run.customer,
  })) {
    const { customer } = account;
    if (customer.finance_charge === 'N' || (run.cycle && customer.statement_cycle !== run.cycle)) continue;
    const base = baseOf(account, finance_days);
    const charge = financeCharge(base, run);
    if (charge.gt(0) && !(await isChargedIn(context, customer.customer, run.date))) yield { customer, base, charge };
  }
}

export async function financeBase(context: Context, customer: string, cutoff: IsoDate): Promise<Decimal> {
  const { finance_basis, finance_days } = await receivablesSettings.read(context);
  for await (const account of agedAccounts(context, { as_of: cutoff, basis: finance_basis, limits: [], customer }))
    return baseOf(account, finance_days);
  return ZERO;
}

/** Posts one customer's charge, unless it has one in that period already. */
export async function assess(
  context: Context,
  customer: Customer,
  amount: Decimal,
  { cutoff, date }: FinanceRun,
): Promise<Item | undefined> {
  if (customer.finance_charge === 'N') refuse('invalid', `${customer.customer} is not subject to finance charges.`);
  if (amount.isZero() || (await isChargedIn(context, customer.customer, date))) return undefined;
  const base = await financeBase(context, customer.customer, cutoff);
  const description = `Finance charge on ${formatMoney(base)} past due at ${shownDate(context, cutoff)}`;
  const line = { kind: 'sale', ...(await usualIncome(context, customer, 'FC')), description, amount } as const;
  return postDocument(context, { source: 'AR', type: 'FC', customer: customer.customer, date, lines: [line] });
}

interface ChargeChoice {
  status: 'open' | 'paid' | 'written-off' | 'all';
  from: IsoDate | null;
  to: IsoDate | null;
  customer: string | null;
}

/** The charges that stand, by customer, with what became of each. */
export async function* chargesPosted(context: Context, { status, from, to, customer }: ChargeChoice) {
  let charges = itemsWithMovements(context)
    .where('type', '=', 'FC')
    .where('reversed', 'is', null)
    .where('customer', 'in', customer ? [customer] : visibleCustomers(context));
  if (status === 'open') charges = charges.where('is_open', '=', 1);
  if (from) charges = charges.where('date', '>=', from);
  if (to) charges = charges.where('date', '<=', to);
  for await (const item of charges.orderBy('customer').orderBy('date').orderBy('item').stream()) {
    const { original, paid, adjusted, open } = figuresOf(item, context.today);
    if ((status === 'paid' && paid.isZero()) || (status === 'written-off' && adjusted.lte(0))) continue;
    yield {
      customer: item.customer,
      name: (await customers.get(context, item.customer)).name,
      number: item.item,
      date: item.date,
      charge: original,
      paid,
      written_off: adjusted,
      open,
    };
  }
}
