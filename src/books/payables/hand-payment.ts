import type { IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, sumOf, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { bankAccounts, checkMethodActive, type PaymentMethod } from '../banking/bank-accounts.ts';
import { nextCheck, takeCheck } from '../banking/checks.ts';
import type { Context } from '../system/context.ts';
import { checkSettlements, obstacleTo } from './check-settlement.ts';
import type { Payment } from './payments.ts';
import { paymentNumber, postApplication, postPayment } from './post-payment.ts';
import type { Settlement } from './proposals.ts';
import { discountOn, openVouchers, signOf, type Voucher } from './vouchers.ts';

/** A line as it is keyed: positive for a credit too. */
interface KeyedSettlement {
  voucher: Voucher;
  amount: Decimal;
  discount: Decimal;
  write_off?: Decimal;
}

export const signed = ({ voucher, amount, discount, write_off = ZERO }: KeyedSettlement): Settlement => ({
  voucher: voucher.voucher,
  cash: amount.times(signOf(voucher)),
  discount: discount.times(signOf(voucher)),
  write_off: write_off.times(signOf(voucher)),
});

export const cashIn = (lines: readonly KeyedSettlement[]): Decimal => sumOf(lines, (line) => signed(line).cash);

/** What closes a voucher on a date, after its discount; positive for a credit too. */
export const amountToClose = async (context: Context, voucher: Voucher, date: IsoDate): Promise<Decimal> =>
  fromCents(voucher.open)
    .minus(await discountOn(context, voucher, date))
    .abs();

/** A part payment takes no discount, and leaves it for the payment that closes the voucher. */
export const discountWith = async (
  context: Context,
  voucher: Voucher,
  date: IsoDate,
  amount: Decimal,
): Promise<Decimal> =>
  amount.eq(await amountToClose(context, voucher, date)) ? (await discountOn(context, voucher, date)).abs() : ZERO;

/** The vendor's vouchers that can be settled on a date, oldest first. */
export async function settleable(context: Context, vendor: string, date: IsoDate): Promise<Voucher[]> {
  const free = [];
  for await (const voucher of openVouchers(context, vendor))
    if (!(await obstacleTo(context, voucher, date))) free.push(voucher);
  return free;
}

/** Of its credits and its invoices, all of the smaller side, and then as many of the other as it takes to offset them. */
export async function offsetting(context: Context, vendor: string, date: IsoDate): Promise<Voucher[]> {
  const closing = [];
  for (const voucher of await settleable(context, vendor, date))
    closing.push({ voucher, amount: await amountToClose(context, voucher, date), discount: ZERO });
  const smaller = cashIn(closing).lt(0) ? 1 : -1;
  const listed = closing.filter(({ voucher }) => signOf(voucher) === smaller);
  let left = cashIn(listed).abs();
  for (const line of closing.filter(({ voucher }) => signOf(voucher) !== smaller)) {
    if (left.gt(0)) listed.push(line);
    left = left.minus(line.amount);
  }
  return listed.map(({ voucher }) => voucher);
}

/** What a line of an application takes: all that closes its voucher, but against those above no more than they leave. */
export async function amountToApply(
  context: Context,
  voucher: Voucher,
  date: IsoDate,
  above: readonly KeyedSettlement[],
): Promise<Decimal> {
  const [whole, left] = [await amountToClose(context, voucher, date), cashIn(above)];
  return left.times(signOf(voucher)).lt(0) ? Decimal.min(whole, left.abs()) : whole;
}

interface HandPayment {
  kind: 'hand' | 'prepaid' | 'refund';
  vendor: string;
  bank: string;
  method: PaymentMethod;
  /** The bank's next number if left out. */
  check?: number | null;
  date: IsoDate;
  reference?: string | null;
  fee?: Decimal;
  lines: readonly KeyedSettlement[];
}

/** Records a payment made outside a proposal, or a vendor's refund. */
export async function postHandPayment(context: Context, given: HandPayment): Promise<Payment> {
  const { kind, vendor, bank, method, date } = given;
  const [lines, cash] = [given.lines.map(signed), cashIn(given.lines)];
  await checkSettlements(context, vendor, date, lines);
  if (kind === 'refund' && cash.gte(0))
    refuse('out-of-range', "A refund closes credits. List the vendor's credits.", 'lines');
  if (kind !== 'refund' && cash.lte(0)) {
    refuse(
      'out-of-range',
      `The lines come to ${formatMoney(cash)}, which is no payment. Record a refund, or apply the credits in 5.1.6.`,
      'lines',
    );
  }
  if (kind === 'refund') return postPayment(context, { ...given, lines, number: await paymentNumber(context, 'R') });
  await blaming('method', async () => checkMethodActive(await bankAccounts.getActive(context, bank), method));
  if (method !== 'C') return postPayment(context, { ...given, lines, number: await paymentNumber(context, 'E') });
  const check = given.check ?? (await nextCheck(context, bank));
  await blaming('check', () => takeCheck(context, bank, check));
  return postPayment(context, { ...given, lines, number: String(check) });
}

export async function applyCredits(
  context: Context,
  vendor: string,
  date: IsoDate,
  keyed: readonly KeyedSettlement[],
): Promise<Payment> {
  const lines = keyed.map(signed);
  await checkSettlements(context, vendor, date, lines);
  const left = cashIn(keyed);
  if (!left.isZero() || lines.length < 2) {
    refuse(
      'unbalanced',
      `The invoices and the credits differ by ${formatMoney(left.abs())}. List equal amounts of each.`,
      'lines',
    );
  }
  return postApplication(context, { vendor, date, lines });
}
