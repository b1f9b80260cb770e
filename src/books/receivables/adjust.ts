import { total } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { spread } from '../../values/spread.ts';
import { defaultBank } from '../banking/bank-accounts.ts';
import type { Coding } from '../ledger/coding.ts';
import { accountFor } from '../ledger/posting-rules.ts';
import { postVoucher } from '../payables/post-voucher.ts';
import { addOneTimeVendor } from '../payables/vendors.ts';
import type { Context } from '../system/context.ts';
import { type Action, changeActions, postAction, startAction } from './actions.ts';
import { settleBalanceForward } from './apply-automatically.ts';
import { checkWriteOffLimit, type WriteOffCode } from './codes.ts';
import { customers, type Place } from './customers.ts';
import { deductionMovements } from './deduction-movements.ts';
import { type Item, isCredit, itemName, linesOfItem, memosNaming, signOf } from './items.ts';
import { allMovements, move, type NewMovement } from './movements.ts';
import { taxLeftOn } from './tax-basis.ts';

export interface Adjustment {
  item: Item;
  /** `lower` takes the open amount toward zero, on a credit too. */
  action: 'lower' | 'raise';
  amount: Decimal;
  /** A write-off code, an account, or the accounts of the item's own lines. */
  against: { code: WriteOffCode } | { coding: Coding } | 'merchandise';
  date: IsoDate;
  reason: string;
}

/** What `T` fills in. */
const taxToAdjust = async (context: Context, item: Item): Promise<Decimal> =>
  Decimal.min(sumOf(await taxLeftOn(context, item.item), ({ left }) => left).abs(), fromCents(item.open).abs());

const saleLines = async (context: Context, item: Item) =>
  (await linesOfItem(context, item.item)).filter(({ kind }) => kind === 'sale');

/** The item's sale amount, less what memos and adjustments have given back against it. */
async function merchandiseLeft(context: Context, item: Item): Promise<Decimal> {
  const accounts = (await saleLines(context, item)).flatMap(({ account }) => account ?? []);
  if (accounts.length === 0) return ZERO;
  const adjusted = await allMovements(context)
    .clearSelect()
    .select(total('amount').as('cents'))
    .where('item', '=', item.item)
    .where('kind', '=', 'adjustment')
    .where('account', 'in', accounts)
    .executeTakeFirst();
  const credited = sumOf(await memosNaming(context, item.item), ({ sale }) => fromCents(sale));
  return Decimal.max(ZERO, fromCents(item.sale).plus(credited).plus(fromCents(adjusted?.cents)).times(signOf(item)));
}

/** What `M` fills in. */
const merchandiseToAdjust = async (context: Context, item: Item): Promise<Decimal> =>
  Decimal.min(await merchandiseLeft(context, item), fromCents(item.open).abs());

/** The most that lowering an item could take off it: its tax, its merchandise, or else all that is open. */
export async function usualAdjustment(
  context: Context,
  item: Item,
  code: WriteOffCode | null,
  merchandise: boolean,
): Promise<Decimal> {
  if (code?.class === 'tax') return taxToAdjust(context, item);
  return merchandise ? merchandiseToAdjust(context, item) : fromCents(item.open).abs();
}

async function movementsFor(context: Context, { item, action, amount, against }: Adjustment): Promise<NewMovement[]> {
  const change = amount.times(action === 'raise' ? signOf(item) : -signOf(item));
  const moved = (
    { account, department }: Partial<Record<'account' | 'department', string | null>>,
    part: Decimal,
  ): NewMovement => ({
    item: item.item,
    kind: 'adjustment',
    account,
    department,
    amount: part,
  });
  if (against === 'merchandise') {
    const left = await merchandiseLeft(context, item);
    if (Number(item.sale) === 0 || (action === 'lower' && amount.gt(left)))
      refuse('out-of-range', `${itemName(item)} has only ${formatMoney(left)} of merchandise not yet credited.`);
    const lines = await saleLines(context, item);
    const shares = spread(
      change,
      lines.map((line) => fromCents(line.amount)),
    );
    return lines.map((line, index) => moved(line, shares[index] ?? ZERO));
  }
  if ('coding' in against) return [moved(against.coding, change)];
  if (against.code.class === 'chargeback')
    refuse('invalid', 'A chargeback is raised with a receipt. Choose another code.', 'code');
  return deductionMovements(context, item, { code: against.code.code, amount: change.neg(), kind: 'adjustment' });
}

function checkStanding(item: Item): void {
  if (item.reversed) refuse('invalid', `${itemName(item)} has been reversed.`, 'invoice');
}

export async function adjustItem(context: Context, given: Adjustment): Promise<Action> {
  const { item, date, reason } = given;
  checkStanding(item);
  const action = await startAction(context, { kind: 'adjustment', customer: item.customer, date, reason });
  const lines = await blaming('amount', async () => move(context, action, await movementsFor(context, given)));
  await checkWriteOffLimit(context, item.item, given.amount, 'amount');
  await postAction(context, action, lines);
  await settleBalanceForward(context, item.customer, date);
  return action;
}

/** Whoever the document was made out to: a one-time customer's typed lines, else the customer on file. */
async function payeeOf(context: Context, { customer, billed_address }: Item): Promise<Place> {
  const { name, mailing_name, address, address_2, city, state, postal_code, country } = await customers.get(
    context,
    customer,
  );
  if (!billed_address) return { name: mailing_name ?? name, address, address_2, city, state, postal_code, country };
  const [typedName = name, street = null, ...rest] = billed_address.split('\n');
  const town = { city: null, state: null, postal_code: null };
  return { name: typedName, address: street, address_2: rest.join(', ') || null, ...town, country };
}

/** Closes a credit, or part of it, and raises the voucher that pays it back: to a one-time vendor unless one is named. */
export async function refundCredit(
  context: Context,
  given: Pick<Adjustment, 'item' | 'amount' | 'date' | 'reason'> & { vendor?: string | null },
): Promise<Action> {
  const { item, amount, date, reason } = given;
  checkStanding(item);
  if (!isCredit(item)) refuse('invalid', `${itemName(item)} is a debit. Only a credit can be refunded.`, 'invoice');
  const clearing = await accountFor(context, 'refund-clearing');
  const action = await startAction(context, { kind: 'refund', customer: item.customer, date, reason });
  const refund: NewMovement = {
    item: item.item,
    kind: 'refund',
    amount,
    account: clearing.account,
    department: clearing.department,
  };
  await postAction(context, action, await blaming('amount', () => move(context, action, [refund])));
  const { voucher } = await postVoucher(context, {
    vendor: given.vendor ?? (await addOneTimeVendor(context, await payeeOf(context, item))).vendor,
    type: 'I',
    refund: true,
    invoice: `REFUND ${action.number}`,
    invoice_date: date,
    date,
    due_date: date,
    terms: null,
    discount_date: null,
    merchandise: amount,
    freight: ZERO,
    tax: ZERO,
    other: ZERO,
    discount: ZERO,
    bank: await defaultBank(context),
    method: 'C',
    memo: `Refund of ${itemName(item).toLowerCase()}`,
    lines: [{ ...clearing, amount }],
  });
  await changeActions(context).set({ voucher }).where('action', '=', action.action).execute();
  return { ...action, voucher };
}
