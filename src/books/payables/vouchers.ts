import type { Row } from '../../store/tables.ts';
import { total } from '../../store/tables.ts';
import { addDays, type IsoDate } from '../../values/date.ts';
import { Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fold } from '../../values/text.ts';
import type { Context, Link } from '../system/context.ts';
import { payablesSettings } from './settings.ts';
import { ownTermsOf } from './vendors.ts';

export type Voucher = Row<'ap_voucher'>;
export type VoucherType = Voucher['type'];
export type VoucherLine = Row<'ap_voucher_line'>;
export type Box = VoucherLine['box_1099'];

export const VOUCHER_TYPES: Record<VoucherType, string> = {
  I: 'Invoice',
  C: "Vendor's credit",
  D: 'Debit memo',
  A: 'Advance',
};

/** Credits are typed positive and stored negative. */
export const signOfType = (type: VoucherType): 1 | -1 => (type === 'C' || type === 'D' ? -1 : 1);
export const signOf = ({ gross }: Pick<Voucher, 'gross'>): 1 | -1 => (gross < 0 ? -1 : 1);

/** An invoice number without case, spaces, punctuation and leading zeros: `inv-0042` is `INV 42`. */
export const invoiceKey = (invoice: string): string =>
  fold(invoice)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<!\d)0+(?=\d)/g, '') || invoice;

export const voucherLink = (voucher: string): Link => ({ program: 'ap.voucher-inquiry', input: { voucher } });

export const allVouchers = ({ db, company }: Context) =>
  db.selectFrom('ap_voucher').selectAll().where('company', '=', company);

export const changeVoucherRow = ({ db, company }: Context, voucher: string) =>
  db.updateTable('ap_voucher').where((where) => where.and({ company, voucher }));

export async function getVoucher(context: Context, number: string): Promise<Voucher> {
  const voucher = await allVouchers(context).where('voucher', '=', number).executeTakeFirst();
  return voucher ?? refuse('not-found', `There is no voucher ${number}.`);
}

/** The numbers of the open vouchers, as two ranges of an index. */
export function openNumbers({ db, company }: Context) {
  const side = (sign: '>' | '<') =>
    db
      .selectFrom('ap_voucher as owed')
      .select('owed.voucher')
      .where('owed.company', '=', company)
      .where('owed.open', sign, 0);
  return side('>').unionAll(side('<'));
}

/** In vendor order, then oldest first. */
export function openVouchers(context: Context, vendor?: string): AsyncIterable<Voucher> {
  const open = allVouchers(context).where('voucher', 'in', openNumbers(context));
  return (vendor ? open.where('vendor', '=', vendor) : open)
    .orderBy('vendor')
    .orderBy('invoice_date')
    .orderBy('sequence')
    .stream();
}

/** The lines that stand now. */
export const voucherLines = ({ db, company }: Context, voucher: string): Promise<VoucherLine[]> =>
  db
    .selectFrom('ap_voucher_line')
    .selectAll()
    .where((where) => where.and({ company, voucher }))
    .where('until', 'is', null)
    .orderBy('line')
    .execute();

/** Those of them that can be reclassified. */
export const expenseLinesOf = async (context: Context, voucher: string): Promise<VoucherLine[]> =>
  (await voucherLines(context, voucher)).filter(({ kind }) => kind !== 'match');

export const movementsOf = ({ db, company }: Context, voucher: string): Promise<Row<'ap_movement'>[]> =>
  db
    .selectFrom('ap_movement')
    .selectAll()
    .where((where) => where.and({ company, voucher }))
    .orderBy('number')
    .execute();

export interface NewMovement {
  date: IsoDate;
  kind: Row<'ap_movement'>['kind'];
  /** The change in the open balance. */
  amount: Decimal;
  cash?: Decimal;
  discount?: Decimal;
  write_off?: Decimal;
  payment?: number;
}

/** The only way that a voucher's open balance changes. */
export async function move(context: Context, voucher: string, movement: NewMovement): Promise<void> {
  const { date, kind, payment, cash = ZERO, discount = ZERO, write_off = ZERO } = movement;
  const cents = {
    amount: toCents(movement.amount),
    cash: toCents(cash),
    discount: toCents(discount),
    write_off: toCents(write_off),
  };
  const number = kind === 'voucher' ? 1 : (await movementsOf(context, voucher)).length + 1;
  await context.db
    .insertInto('ap_movement')
    .values({ company: context.company, voucher, number, date, kind, payment, ...cents })
    .execute();
  await changeVoucherRow(context, voucher)
    .set((row) => ({
      open: row('open', '+', cents.amount),
      discount_taken: row('discount_taken', '+', cents.discount),
    }))
    .execute();
}

/** The discount not yet taken, with the voucher's sign. It is never more than is open. */
export const discountLeft = (voucher: Voucher): Decimal => {
  const left = Decimal.max(
    0,
    fromCents(voucher.discount).minus(fromCents(voucher.discount_taken)).times(signOf(voucher)),
  );
  return Decimal.min(left, fromCents(voucher.open).abs()).times(signOf(voucher));
};

/** The last day for a voucher's discount, grace included; nothing if it never runs out. */
export async function discountEnds(context: Context, voucher: Voucher): Promise<IsoDate | undefined> {
  if (voucher.gross < 0 || (await ownTermsOf(context, voucher.vendor)).always_discount) return undefined;
  return addDays(voucher.discount_date ?? voucher.due_date, (await payablesSettings.read(context)).discount_grace_days);
}

/** The discount that a payment closing the voucher on that date takes. */
export async function discountOn(context: Context, voucher: Voucher, date: IsoDate): Promise<Decimal> {
  return voucher.discount !== 0 && date <= ((await discountEnds(context, voucher)) ?? date)
    ? discountLeft(voucher)
    : ZERO;
}

export async function vendorBalance(context: Context, vendor: string): Promise<Decimal> {
  const sums = allVouchers(context).clearSelect().select(total('open').as('cents')).where('vendor', '=', vendor);
  return fromCents((await sums.executeTakeFirst())?.cents);
}
