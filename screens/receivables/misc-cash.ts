import { codingText } from '../../src/books/ledger/coding.ts';
import { undistributed } from '../../src/books/ledger/undistributed.ts';
import { enterMiscCash } from '../../src/books/receivables/enter-receipt.ts';
import { deleteReceipt, findReceipt, miscLinesOf } from '../../src/books/receivables/receipts.ts';
import { entry, money, text } from '../../src/dsl/index.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { coding } from '../ledger/fields.ts';
import { jobField } from '../ledger/journal-lines.ts';
import {
  depositFields,
  depositRules,
  onForm,
  receiptNumberField,
  receiptOutcome,
  tenderFields,
  tenderOf,
} from './tender-fields.ts';

export default entry({
  help: 'Records money that no customer owed, such as a rebate or the sale of scrap, against ledger accounts.',
  needs: 'add',
  fields: {
    ...depositFields,
    payer: text({ help: 'Who paid it.' }),
    ...tenderFields,
    amount: money({ optional: true, min: 0.01, help: 'Blank takes the total of the lines.' }),
    number: receiptNumberField,
  },
  lines: {
    account: coding({ otherCompany: true, help: 'The account credited, such as 7010, or 02:7010 in another company.' }),
    amount: money(),
    memo: text({ optional: true, rare: true, help: "For the ledger. Blank takes the payer's name." }),
    job: { ...jobField(), detail: true },
  },
  rules: depositRules,
  lineRules: { amount: { default: ({ header, above }) => undistributed(header.amount, above) } },
  footer: ({ amount, lines }) =>
    amount ? [{ label: 'To distribute', figures: { amount: undistributed(amount, lines) ?? ZERO } }] : [],
  kept: {
    noun: 'receipt',
    key: ['number'],
    async load(context, { number }) {
      const receipt = number ? await findReceipt(context, number) : undefined;
      if (!receipt || receipt.customer || receipt.action) return undefined;
      const lines = (await miscLinesOf(context, receipt.receipt)).map((line) => ({
        ...line,
        account: codingText(line),
      }));
      return { ...onForm(receipt), payer: receipt.payer, lines };
    },
    remove: (context, { number }) => deleteReceipt(context, number ?? ''),
  },
  async accept(context, input) {
    const lines = input.lines.map(({ account, amount, memo, job }) => ({ ...account, amount, memo, job }));
    return receiptOutcome(await enterMiscCash(context, { ...input, ...tenderOf(context, input), lines }));
  },
});
