import { amountToClose, discountWith, type settleable } from '../../src/books/payables/hand-payment.ts';
import type { Vendor } from '../../src/books/payables/vendors.ts';
import type { Voucher } from '../../src/books/payables/vouchers.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { type Command, money, type Replacer } from '../../src/dsl/index.ts';
import { type Decimal, fromCents } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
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

type Heading = { vendor: Vendor; date: string };

/** F, in the grid or at the prompt, lists the vouchers that `find` gives for the vendor. */
export function filling(help: string, none: string, find: typeof settleable) {
  async function lines({ vendor: { vendor }, date }: Heading, context: Context) {
    const found = await find(context, vendor, date);
    return found.length > 0 ? found.map((voucher) => ({ voucher })) : refuse('not-found', `${vendor} has ${none}.`);
  }
  const replacer: Replacer<{ header: Heading; others: { voucher: Voucher }[] }> = {
    usage: 'F',
    help,
    lines: async ({ header, others }, _, context) =>
      (await lines(header, context)).filter(
        (line) => !others.some(({ voucher }) => voucher.voucher === line.voucher.voucher),
      ),
  };
  const command: Command<Heading> = {
    usage: 'F',
    help,
    async run({ values }, context) {
      const listed = await lines(values, context);
      return { lines: listed, message: `${counted(listed.length, 'voucher')} listed. D3 deletes line 3.` };
    },
  };
  return {
    lines: {
      ...settlementLines,
      voucher: { ...settlementLines.voucher, help: "The voucher's number, or F to list them." },
    },
    rule: { replacers: [replacer] },
    command,
  };
}
