import { vendors } from '../../src/books/payables/vendors.ts';
import { actionName } from '../../src/books/receivables/actions.ts';
import { adjustItem, refundCredit, usualAdjustment } from '../../src/books/receivables/adjust.ts';
import { TAX, writeOffCodes } from '../../src/books/receivables/codes.ts';
import { getItem, itemName } from '../../src/books/receivables/items.ts';
import { choice, entry, flag, money, reference, text } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { coding, postingDate } from '../ledger/fields.ts';
import { itemField, rare } from './fields.ts';

export default entry({
  help: 'Lowers or raises one item, even a closed one, against a write-off code or an account; or refunds a credit through payables.',
  fields: {
    invoice: itemField({
      label: 'Document',
      aliases: ['Document'],
      help: 'The number of the invoice, memo or other item.',
    }),
    action: choice(
      { lower: 'Takes it toward zero', raise: 'Adds to it', refund: 'Pays a credit back' },
      {
        default: 'lower',
        also: { down: 'lower', 'write-off': 'lower', up: 'raise', r: 'raise' },
        help: 'Lower, raise or refund.',
      },
    ),
    amount: money({ min: 0.01, help: 'Above zero; T fills in its tax, and M its merchandise.' }),
    code: reference(writeOffCodes, { optional: true, help: 'The write-off code. Blank asks for an account.' }),
    account: coding({ optional: true, help: 'The account on the other side, where no code is given.' }),
    merchandise: flag({ rare: true, help: "Y posts against the accounts of the document's own lines." }),
    vendor: reference(vendors, { ...rare, help: 'Who is paid. Blank makes a one-time vendor of the customer.' }),
    date: postingDate('AR', { sticky: true }),
    reason: text({ help: 'Why, for the adjustment journal.' }),
  },
  rules: {
    amount: {
      async default({ invoice, action, code, merchandise }, context) {
        if (action === 'raise') return null;
        const amount = await usualAdjustment(context, invoice, code, merchandise);
        return amount.isZero() ? null : amount;
      },
      words: {
        T: {
          help: 'Its tax not yet credited, against the tax accounts.',
          set: () => ({ amount: undefined, merchandise: false, code: TAX }),
        },
        M: {
          help: 'Its merchandise, against the original accounts.',
          set: () => ({ amount: undefined, merchandise: true }),
        },
      },
    },
    code: { when: ({ action, merchandise }) => action !== 'refund' && !merchandise },
    account: { when: ({ action, merchandise, code }) => action !== 'refund' && !merchandise && !code },
    vendor: { when: ({ action }) => action === 'refund' },
  },
  async accept(context, { invoice: item, action, amount, code, account, merchandise, vendor, date, reason }) {
    const against = () =>
      merchandise
        ? ('merchandise' as const)
        : code
          ? { code }
          : account
            ? { coding: account }
            : refuse('required', 'Give a write-off code or an account.', 'code');
    const done = await (action === 'refund'
      ? refundCredit(context, { item, amount, date, reason, vendor: vendor?.vendor })
      : adjustItem(context, { item, action, amount, against: against(), date, reason }));
    const open = fromCents((await getItem(context, item.item)).open);
    return {
      message: `${actionName(done)} posted${done.voucher ? `, with voucher ${done.voucher}` : ''}. ${itemName(item)} has ${formatMoney(open)} open.`,
      record: `document ${item.item}`,
      result: { number: done.number, invoice: item.item, amount, open, voucher: done.voucher },
    };
  },
});
