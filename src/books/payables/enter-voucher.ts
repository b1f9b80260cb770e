import type { IsoDate } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { amountToClose, discountWith, postHandPayment, signed } from './hand-payment.ts';
import { holdsOn } from './holds.ts';
import type { NewVoucher } from './new-voucher.ts';
import type { Payment } from './payments.ts';
import { postVoucher } from './post-voucher.ts';
import { checkForms, type PrintedForm, slipFor } from './remittances.ts';
import { ownTermsOf } from './vendors.ts';
import { signOfType, type Voucher } from './vouchers.ts';

/** A voucher with all that a clerk can ask for along with it. */
export interface EnteredVoucher extends NewVoucher {
  /** The discount was typed, so it stands when a voucher in a batch is changed. */
  discount_typed?: boolean;
  prepaid?: boolean;
  check?: number | null;
  paid_date?: IsoDate | null;
  reference?: string | null;
  print_check?: boolean;
  slip?: boolean;
}

export async function checkPrepayable(context: Context, keyed: EnteredVoucher): Promise<void> {
  if (!keyed.prepaid) return;
  if (keyed.hold || (await ownTermsOf(context, keyed.vendor)).pay_hold)
    refuse('held', 'A voucher that is held cannot be prepaid.', 'prepaid');
  if (signOfType(keyed.type) < 0 || keyed.opening)
    refuse('invalid', 'Only an invoice or an advance can be prepaid.', 'prepaid');
  if (!keyed.bank) refuse('required', 'A prepaid voucher needs its bank account.', 'bank');
}

/** Posts a voucher, with its full payment if it is prepaid. */
export async function enterVoucher(
  context: Context,
  keyed: EnteredVoucher,
  batch?: string,
): Promise<{ voucher: Voucher; payment?: Payment; print: PrintedForm[] }> {
  await checkPrepayable(context, keyed);
  const voucher = await postVoucher(context, keyed, batch);
  const print = keyed.slip ? [await slipFor(context, voucher)] : [];
  const { vendor, bank, method, check, reference } = keyed;
  if (!keyed.prepaid || !bank) return { voucher, print };

  const [hold] = await holdsOn(context, voucher.voucher);
  if (hold) refuse('held', `This voucher would get hold ${hold}, so it cannot be prepaid.`, 'prepaid');
  const date = keyed.paid_date ?? keyed.date;
  const amount = await amountToClose(context, voucher, date);
  const line = { voucher, amount, discount: await discountWith(context, voucher, date, amount) };
  const payment = await postHandPayment(context, {
    kind: 'prepaid',
    vendor,
    bank,
    method,
    check,
    date,
    reference,
    lines: [line],
  });
  if (keyed.print_check && method === 'C')
    print.push(...(await checkForms(context, bank, [{ ...payment, lines: [signed(line)] }])));
  return { voucher, payment, print };
}
