import { documentName } from '../../src/books/petty-cash/documents.ts';
import { fundBalance } from '../../src/books/petty-cash/funds.ts';
import { checkVoidable, voidDocument } from '../../src/books/petty-cash/void.ts';
import { description, process } from '../../src/dsl/index.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { postingDate } from '../ledger/fields.ts';
import { documentListing } from './document-listing.ts';
import { postedField } from './fields.ts';

export default process({
  help: 'Reverses a posted voucher, count or top-up on a date of its own. The period it was posted in stays as it was.',
  fields: {
    number: postedField({
      help: "The voucher's, count's or top-up's own number, not the slip's.",
      check: (document, context) => checkVoidable(context, document),
    }),
    date: postingDate('BANK'),
    reason: description({ help: 'Why it is voided.' }),
  },
  preview: (context, { number }) => documentListing(context, number),
  async run(context, { number: document, date, reason }) {
    await voidDocument(context, document, date, reason);
    const balance = await fundBalance(context, document.fund);
    return {
      message: `${documentName(document)} voided. Fund ${document.fund} holds ${formatMoney(balance)}.`,
      record: `petty cash ${documentName(document).toLowerCase()}`,
      result: { number: document.number, kind: document.kind, balance },
    };
  },
});
