import { obstacleTo } from '../../src/books/payables/check-settlement.ts';
import { amountToClose, discountWith } from '../../src/books/payables/hand-payment.ts';
import type { Vendor } from '../../src/books/payables/vendors.ts';
import { openVouchers, type Voucher } from '../../src/books/payables/vouchers.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { type Effect, money } from '../../src/dsl/index.ts';
import { type Decimal, fromCents } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { openVoucherField } from './fields.ts';

interface Line {
  voucher: Voucher;
  amount: Decimal;
  header: { date: string };
}

/** The grid of vouchers that a payment, an application or a proposal settles. */
export const settlementLines = {
  voucher: openVoucherField({ width: 7 }),
  amount: money({
    min: 0,
    width: 11,
    help: 'What is paid on it; positive for a credit too. Enter settles it in full.',
  }),
  discount: money({ min: 0, width: 8, rare: true, help: 'A part payment takes none unless it is typed.' }),
  write_off: money({
    label: 'Write-off',
    default: '0',
    min: 0,
    detail: true,
    help: 'An amount that will never be paid.',
  }),
};

export const settlementRules = {
  amount: {
    default: ({ voucher, header }: Omit<Line, 'amount'>, context: Context) =>
      amountToClose(context, voucher, header.date),
  },
  discount: {
    default: ({ voucher, header, amount }: Line, context: Context) =>
      discountWith(context, voucher, header.date, amount),
  },
};

export const aboutVoucher = {
  Invoice: { after: 'voucher', value: ({ voucher }: Line) => voucher.invoice },
  Due: {
    after: 'voucher',
    width: 8,
    value: ({ voucher }: Line, context: Context) => shownDate(context, voucher.due_date),
  },
  Open: { after: 'voucher', width: 10, figure: true, value: ({ voucher }: Line) => fromCents(voucher.open) },
} as const;

export const FILL_PROMPT = 'F FILLS THE LINES, LINE # TO CHANGE, 0 TO ACCEPT';

export const listPayable = {
  usage: 'F',
  help: "Fills the lines with the vendor's vouchers that can be settled.",
  async run({ values }: { values: { vendor: Vendor; date: string } }, context: Context): Promise<Effect> {
    const lines = [];
    for await (const voucher of openVouchers(context, values.vendor.vendor)) {
      if (!(await obstacleTo(context, voucher, values.date))) lines.push({ voucher });
    }
    return { lines, message: `${counted(lines.length, 'voucher')} listed. D3 deletes line 3.` };
  },
};
