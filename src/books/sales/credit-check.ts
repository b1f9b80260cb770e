import { total } from '../../store/tables.ts';
import { daysBetween, type IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { problemsOf, refuse, refuseAll } from '../../values/refusal.ts';
import { termsFile } from '../ledger/terms.ts';
import { creditFigures, customerBalance } from '../receivables/credit.ts';
import { allCustomers, billedAccount, type Customer, customers, licencesOf } from '../receivables/customers.ts';
import { audit } from '../system/audit.ts';
import { type Context, shownDate } from '../system/context.ts';
import { allOrders, changeOrder, getOrder, type Order } from './orders.ts';
import { isPrepaid } from './prepaid.ts';
import { changeRelease, isInPick, releasesOf } from './releases.ts';
import { salesSettings } from './settings.ts';

export type CreditAnswer = 'hold' | 'authorize';

interface CreditTest {
  at: 'order' | 'shipping' | 'counter';
  date: IsoDate;
  terms: string | null;
  /** This order's unbilled value, which is among the open orders. */
  value: Decimal;
  paidInFull?: boolean;
}

async function openOrdersOf(context: Context, account: string) {
  const branches = await allCustomers(context).where('bill_to', '=', account).execute();
  const family = [account, ...branches.map(({ customer }) => customer)];
  return { query: allOrders(context).where('status', '=', 'open').where('customer', 'in', family) };
}

export async function openOrdersValue(context: Context, account: string): Promise<Decimal> {
  const { query } = await openOrdersOf(context, account);
  return fromCents((await query.clearSelect().select(total('open_value').as('cents')).executeTakeFirst())?.cents);
}

/** A hold that is set anew ends every approval. */
export async function endApprovals(context: Context, account: string): Promise<void> {
  for (const { order } of await (await openOrdersOf(context, account)).query.execute()) {
    await changeOrder(context, order, { approved: null });
    for (const { release } of await releasesOf(context, order))
      await changeRelease(context, release, { approved: false });
  }
}

/** The tests that fail, in words, or an empty string. */
export async function creditFailure(context: Context, customer: Customer, test: CreditTest): Promise<string> {
  const settings = await salesSettings.read(context);
  const { account, limit, balance, orders, days_past_due, hold } = await creditFigures(context, customer, test.date);
  if ([customer, account].some(({ authorized_through }) => authorized_through && test.date <= authorized_through))
    return '';
  const applies = (when: string): boolean =>
    when !== 'never' && (when === 'both' || when === test.at || test.at === 'counter');
  const failed: string[] = [];
  for (const { licence, expires } of applies(settings.check_licence)
    ? await licencesOf(context, customer.customer)
    : []) {
    if (expires && daysBetween(expires, test.date) > settings.licence_grace_days)
      failed.push(`Licence ${licence} expired on ${shownDate(context, expires)}.`);
  }
  if (test.paidInFull) return failed.join(' ');
  const method = account.credit_method;
  if (hold) failed.push(`${customer.customer} is on credit hold.`);
  if (test.terms && (await termsFile.get(context, test.terms)).hold_orders)
    failed.push(`Terms ${test.terms} hold every order.`);
  if (limit && applies(settings.check_limit) && [1, 2, 4, 5].includes(method)) {
    const owed = balance.plus(method === 2 || method === 5 ? orders : test.value);
    if (owed.times(100).gt(limit.times(fromCents(settings.limit_grace).plus(100))))
      failed.push(`${formatMoney(owed)} is over the limit of ${formatMoney(limit)}.`);
  }
  const days = settings.past_due_days;
  if (method >= 3 && applies(settings.check_past_due) && days > 0 && days_past_due > days)
    failed.push(`An item is ${days_past_due} days past due.`);
  return failed.join(' ');
}

export async function logCredit(context: Context, order: Order, what: string): Promise<void> {
  const account = await billedAccount(context, await customers.get(context, order.customer));
  const figures = `Amount ${formatMoney(fromCents(order.open_value))}, balance ${formatMoney(await customerBalance(context, account.customer))}.`;
  await audit(context, 'change', { record: `order ${order.order}`, detail: `${what} ${figures}` });
}

export async function holdOrder(context: Context, order: Order, why: string): Promise<void> {
  await changeOrder(context, order.order, { hold: why, approved: null });
  for (const release of (await releasesOf(context, order.order)).filter(isInPick))
    await changeRelease(context, release.release, { status: 'H', approved: false });
  await logCredit(context, order, `Held. ${why}`);
}

/** Whether a failure is authorized. An operator is asked; a script is held unless it names the override. */
async function isAuthorized(context: Context, failure: string, answer: CreditAnswer | null): Promise<boolean> {
  if (answer === 'hold') return false;
  if (!answer && context.interactive)
    refuse(
      'credit-failed',
      `${failure} Type H to hold it or A to authorize it, or leave the form to cancel.`,
      'credit',
    );
  const problems = await problemsOf(() => context.override('CREDIT', failure, { guarded: answer === 'authorize' }));
  if (!answer && problems[0]?.code === 'override-needed') return false;
  refuseAll(problems);
  return true;
}

/** Tests a settled order, and holds it on a failure that nobody authorizes. Gives whether it passed. */
export async function checkCredit(
  context: Context,
  order: Order,
  test: Omit<CreditTest, 'terms' | 'value'>,
  answer: CreditAnswer | null,
): Promise<boolean> {
  if (order.approved !== null && order.value <= order.approved) return true;
  const customer = await customers.get(context, order.customer);
  const failure = await creditFailure(context, customer, {
    ...test,
    paidInFull: test.paidInFull ?? (await isPrepaid(context, order, test.date)),
    terms: order.terms,
    value: fromCents(order.open_value),
  });
  if (!failure) return true;
  if (await isAuthorized(context, failure, answer)) {
    await changeOrder(context, order.order, { approved: order.value });
    await logCredit(context, order, `Authorized. ${failure}`);
    return true;
  }
  await holdOrder(context, order, failure);
  if (!context.interactive) context.warn('credit-hold', `Order ${order.order} is on credit hold. ${failure}`);
  return false;
}

/** Tests an order that has grown as it shipped. The goods have left, so a failure is authorized or the shipment refused. */
export async function checkGrowth(context: Context, before: Order, date: IsoDate): Promise<void> {
  const order = await getOrder(context, before.order);
  if (order.value <= before.value) return;
  const test = { at: 'order', date, terms: order.terms, value: fromCents(order.open_value) } as const;
  const failure = await creditFailure(context, await customers.get(context, order.customer), test);
  if (!failure) return;
  context.override('CREDIT', `This ships more than was ordered. ${failure}`);
  await logCredit(context, order, `Authorized. ${failure}`);
}
