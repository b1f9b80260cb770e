import { approveAll, approveReceipt } from '../../src/books/purchasing/approve-receipts.ts';
import { checkInProgress, receiptsInProgress } from '../../src/books/purchasing/receipts.ts';
import { flag, listing, process } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { receiptField } from './fields.ts';
import { receiptColumns, receiptListing, receiptOutcome } from './receipt-listing.ts';

export default process({
  help: 'Lists the receipts in progress, and posts one or all of them. L3 opens line 3 to approve it.',
  fields: {
    receipt: receiptField(0)({
      optional: true,
      check: checkInProgress,
      help: 'The receipt to post, or blank to list those that wait.',
    }),
    all: flag({ help: 'Y posts every receipt in progress, or none if one cannot be posted.' }),
  },
  rules: { all: { when: ({ receipt }) => receipt === null } },
  commands: [
    {
      usage: 'C',
      help: 'Opens the receipt, to change or delete it.',
      run: ({ values }) => ({ open: { program: 'po.receive', input: { receipt: values.receipt?.receipt } } }),
    },
  ],
  preview: async (context, { receipt }) =>
    receipt
      ? receiptListing(context, receipt)
      : listing({
          columns: receiptColumns,
          rows: await receiptsInProgress(context),
          drill: (row) => ({ program: 'po.receipt-approve', input: { receipt: row.receipt } }),
        }),
  async run(context, { receipt, all }) {
    if (receipt) return receiptOutcome(context, receipt, (await approveReceipt(context, receipt)).status);
    const posted = all ? await approveAll(context) : [];
    const waiting = (await receiptsInProgress(context)).map((one) => one.receipt);
    return {
      message: `${counted(posted.length, 'receipt')} posted${posted.length > 0 ? `: ${posted.join(' ')}` : ''}. ${waiting.length} in progress.`,
      event: posted.length > 0 ? 'post' : null,
      result: { posted, waiting },
    };
  },
});
