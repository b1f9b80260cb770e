import { vendors } from '../../src/books/payables/vendors.ts';
import { voucherStory } from '../../src/books/payables/voucher-story.ts';
import { VOUCHER_TYPES, type Voucher } from '../../src/books/payables/vouchers.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { inData, type Listing, listing } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';

/** One voucher: its lines, then its payments and holds. */
export async function voucherListing(context: Context, voucher: Voucher): Promise<Listing> {
  const { vendor, type, invoice, invoice_date, due_date, discount_date, memo } = voucher;
  const [gross, open, discount] = [fromCents(voucher.gross), fromCents(voucher.open), fromCents(voucher.discount)];
  const { name } = await vendors.get(context, vendor);
  const until = discount_date ? ` by ${shownDate(context, discount_date)}` : '';
  const figures = [`Gross ${formatMoney(gross)}`, `Open ${formatMoney(open)}`, `Due ${shownDate(context, due_date)}`];
  if (!discount.isZero()) figures.push(`Discount ${formatMoney(discount)}${until}`);
  return listing({
    heading: [
      `${VOUCHER_TYPES[type]} ${invoice} of ${shownDate(context, invoice_date)}, ${vendor} ${name}`,
      figures.join('   '),
      memo,
    ],
    columns: {
      kind: inData('code'),
      date: 'date',
      reference: 'code',
      description: 'text',
      job: 'code',
      amount: 'money',
    },
    rows: await voucherStory(context, voucher),
    totals: () => ({ vendor, invoice, gross, open, discount, due_date }),
    drill: ({ link }) => link,
  });
}
