import { heldVouchers, holdsOn } from '../../src/books/payables/holds.ts';
import { documentsBilled } from '../../src/books/payables/match-history.ts';
import { acceptOrderVariance, releaseByHand } from '../../src/books/payables/match-holds.ts';
import { dueForRecheck, recheck } from '../../src/books/payables/recheck.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, code, inData, listing, process, reference, text, type ValuesOf } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { openVoucherField } from './fields.ts';

const fields = {
  vendor: reference(vendors, { optional: true, inactiveToo: true, help: "Blank lists every vendor's." }),
  voucher: openVoucherField({ optional: true, help: 'The voucher to release. Blank only lists and rechecks.' }),
  hold: choice(
    { P: 'Pay hold', M: 'Merchandise price', F: 'Freight or charge', Q: 'Quantity' },
    { help: 'The hold to release: P pay, M price, F freight or Q quantity.' },
  ),
  reason: text({ help: 'Why it may now be paid.' }),
  order: code({
    optional: true,
    rare: true,
    label: 'Whole order',
    help: 'Releases M, F and Q on every voucher of this purchase order. It takes override MATCH.',
  }),
};

async function* holdsListed(context: Context, { vendor, voucher, order }: ValuesOf<typeof fields>) {
  const only = { vendor: vendor?.vendor, voucher: voucher?.voucher, order: order ?? undefined };
  for await (const row of heldVouchers(context, only)) {
    const variance = row.variance === null ? null : fromCents(row.variance);
    yield { ...row, variance, ...(await documentsBilled(context, row.voucher)) };
  }
}

/** Opened from a line of the list, it goes straight to the hold. */
const fromList = { passOver: ({ voucher }: ValuesOf<typeof fields>) => voucher !== null };

export default process({
  help: 'Lists the vouchers on hold, rechecks those billed ahead against later receipts, and releases the hold that is named. L3 releases line 3.',
  needs: 'change',
  fields,
  rules: {
    vendor: fromList,
    voucher: fromList,
    hold: {
      when: ({ voucher }) => voucher !== null,
      default: async ({ voucher }, context) => (voucher && (await holdsOn(context, voucher.voucher))[0]) ?? 'P',
    },
    reason: { when: ({ voucher, order }) => voucher !== null || order !== null },
    order: { when: ({ voucher }) => voucher === null },
  },
  async preview(context, input) {
    const due = await dueForRecheck(context);
    return listing({
      heading: [
        due.length > 0 && `Goods have come in for ${counted(due.length, 'voucher')}. 0 rechecks: ${due.join(' ')}`,
      ],
      columns: {
        vendor: 'code',
        voucher: 'code',
        invoice: inData('text'),
        open: inData('money'),
        hold: 'code',
        order: 'code',
        receipt: 'code',
        variance: 'money',
        days: 'count',
        reason: 'text',
      },
      rows: holdsListed(context, input),
      drill: ({ voucher, hold }) => ({ program: 'ap.hold', input: { voucher, hold } }),
    });
  },
  async run(context, input) {
    const { voucher, hold, reason, order } = input;
    const rechecked = await recheck(context);
    if (voucher) {
      const number = voucher.voucher;
      const lifted = rechecked.includes(number) && !(await holdsOn(context, number)).includes(hold);
      if (!lifted) await releaseByHand(context, number, hold, reason);
      const holds = await holdsOn(context, number);
      const still = holds.length > 0 ? ` (still on hold ${holds.join(', ')})` : '';
      return {
        message: `Hold ${hold} on voucher ${number} released${still}: ${lifted ? 'it now matches its receipts.' : reason}`,
        record: `voucher ${number}`,
        event: 'change',
        result: { number, holds, rechecked },
      };
    }
    if (order) {
      const released = await acceptOrderVariance(context, order, reason);
      return {
        message: `${counted(released.length, 'voucher')} of order ${order} released: ${reason}`,
        record: `purchase order ${order}`,
        event: 'change',
        result: { released, rechecked },
      };
    }
    const held = [];
    for await (const { voucher, hold, reason, days, order, receipt, variance } of holdsListed(context, input))
      held.push({ voucher, hold, reason, days, order: order || null, receipt: receipt || null, variance });
    const done = rechecked.length > 0 ? `${counted(rechecked.length, 'voucher')} rechecked. ` : '';
    return { message: `${done}${counted(held.length, 'hold')} in force.`, event: null, result: { held, rechecked } };
  },
});
