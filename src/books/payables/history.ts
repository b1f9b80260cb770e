import { total } from '../../store/tables.ts';
import { fromCents, type StoredInteger } from '../../values/decimal.ts';
import { calendarOf } from '../ledger/calendar.ts';
import type { Context } from '../system/context.ts';
import { holdsOn } from './holds.ts';
import { vouchersOfOrder } from './match-history.ts';
import { allPayments, clearedOn, type Payment } from './payments.ts';
import { allVouchers, invoiceKey, vendorBalance } from './vouchers.ts';

/** A vendor's balance, its last payment, and its totals for this fiscal year and the one before. */
export async function vendorSummary(context: Context, vendor: string) {
  const calendar = await calendarOf(context);
  const paid = allPayments(context).where('vendor', '=', vendor).where('void_date', 'is', null);
  const bought = allVouchers(context)
    .where('vendor', '=', vendor)
    .where('origin', '=', 'purchase')
    .where('cancelled', 'is', null);
  const amount = (row: { cents: StoredInteger } | undefined) => fromCents(row?.cents);
  const years = [];
  const thisYear = calendar.containing(context.today).year;
  for (const year of [thisYear, thisYear - 1].filter((one) => one >= calendar.firstYear)) {
    const { first, last } = calendar.year(year);
    const [payments, vouchers] = [
      paid.clearSelect().where('date', '>=', first.start).where('date', '<=', last.end),
      bought.clearSelect().where('date', '>=', first.start).where('date', '<=', last.end),
    ];
    years.push({
      year,
      purchases: amount(await vouchers.select(total('gross').as('cents')).executeTakeFirst()),
      payments: amount(await payments.select(total('amount').as('cents')).executeTakeFirst()),
      discounts: amount(await payments.select(total('discount').as('cents')).executeTakeFirst()),
    });
  }
  const last = await paid
    .where('amount', '>', 0)
    .orderBy('date', 'desc')
    .orderBy('payment', 'desc')
    .limit(1)
    .executeTakeFirst();
  return { balance: await vendorBalance(context, vendor), last, years };
}

interface VoucherSearch {
  vendor?: string | null;
  invoice?: string | null;
  order?: string | null;
  open_only?: boolean;
}

/** Newest first. */
export async function* findVouchers(context: Context, { vendor, invoice, order, open_only }: VoucherSearch) {
  let query = allVouchers(context);
  if (vendor) query = query.where('vendor', '=', vendor);
  if (invoice) query = query.where('invoice_key', '=', invoiceKey(invoice));
  if (order) query = query.where('voucher', 'in', vouchersOfOrder(context, order));
  if (open_only) query = query.where('open', '<>', 0);
  for await (const voucher of query.orderBy('sequence', 'desc').stream()) {
    const holds = voucher.open === 0 ? [] : await holdsOn(context, voucher.voucher);
    yield {
      ...voucher,
      status: voucher.cancelled
        ? 'cancelled'
        : voucher.open === 0
          ? 'paid'
          : holds.length > 0
            ? `held ${holds.join('')}`
            : 'open',
    };
  }
}

export async function withClearing(context: Context, payment: Payment) {
  const cleared_date = await clearedOn(context, payment);
  const status = payment.returned
    ? 'returned'
    : payment.void_date
      ? 'void'
      : cleared_date
        ? 'cleared'
        : payment.bank
          ? 'outstanding'
          : 'applied';
  return { ...payment, cleared_date, status };
}

/** Newest first. */
export async function* findPayments(context: Context, only: { vendor?: string | null; bank?: string | null }) {
  let query = allPayments(context);
  for (const name of ['vendor', 'bank'] as const) query = only[name] ? query.where(name, '=', only[name]) : query;
  for await (const payment of query.orderBy('payment', 'desc').stream()) yield withClearing(context, payment);
}
