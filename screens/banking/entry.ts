import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import {
  checkReversible,
  checkTransfer,
  matchWithEntry,
  postBankEntry,
  reverseBankEntry,
  usualAccount,
  usualWords,
} from '../../src/books/banking/bank-entry.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import { undistributed } from '../../src/books/ledger/undistributed.ts';
import { choice, description, entry, money, reference, text } from '../../src/dsl/index.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postedEntry } from '../ledger/entry-field.ts';
import { coding, postingDate } from '../ledger/fields.ts';
import { jobField, jobRule } from '../ledger/journal-lines.ts';
import { bankField } from './fields.ts';

const TYPES = {
  fee: 'A fee or other charge',
  interest: 'Interest received',
  receipt: 'A sundry receipt',
  clearing: 'Card or counter takings, out of clearing',
  transfer: 'To another bank account',
  void: 'Reverses a bank entry',
};

interface Typed {
  type: keyof typeof TYPES;
}

const posting = { when: ({ type }: Typed) => type !== 'void' };

/** From 7.1.1 it opens filled in, and asks only for the account. */
const filledIn = { passOver: ({ match }: { match: string | null }) => match !== null };

export default entry({
  help: 'Posts fees, interest, sundry receipts, takings out of clearing and transfers, or reverses one. With no lines the usual account is used.',
  fields: {
    bank: bankField({ sticky: true }),
    type: choice(TYPES, {
      default: 'fee',
      also: { charge: 'fee', takings: 'clearing', reversal: 'void' },
      help: 'Fee, interest, receipt, clearing, transfer or void.',
    }),
    date: postingDate('BANK', { sticky: true }),
    amount: money({ optional: true, min: 0, help: 'As the bank shows it, with no sign. Blank adds up the lines.' }),
    to: reference(bankAccounts, { label: 'To bank', help: 'The bank account that receives the transfer.' }),
    number: postedEntry({ label: 'Entry', help: 'The bank entry to reverse.' }),
    description: text({ width: 30, help: 'What the register shows; for a void, the reason.' }),
    reference: text({ optional: true, rare: true, width: 16, help: "The bank's or our own reference, to match by." }),
    match: text({
      optional: true,
      rare: true,
      width: 16,
      help: 'The lines and items of 7.1.1 whose difference this is, such as L1 K3. It is matched with them.',
    }),
  },
  lines: {
    account: coding({ otherCompany: true, width: 10, help: 'The other side. Enter on an empty line ends the lines.' }),
    job: jobField(),
    amount: money({ help: 'Negative for what goes the other way, such as a fee kept from takings.' }),
    memo: description({ optional: true, detail: true }),
  },
  linesOptional: true,
  rules: {
    bank: filledIn,
    type: filledIn,
    date: filledIn,
    amount: { ...posting, ...filledIn },
    to: { when: ({ type }) => type === 'transfer', check: (to, { bank }) => checkTransfer(bank, to) },
    number: { when: ({ type }) => type === 'void', check: (number, _, context) => checkReversible(context, number) },
    description: { ...filledIn, default: ({ type }) => (type === 'void' ? null : usualWords(type)) },
    reference: posting,
    match: posting,
  },
  lineRules: {
    account: {
      async suggest({ header: { type, amount }, above }, context) {
        // A sundry receipt can be anything, so Enter must not make it interest.
        if (type === 'void' || type === 'receipt') return null;
        const usual = amount && above.length === 0 && (await usualAccount(context, type));
        return usual ? codingText(usual) : null;
      },
    },
    job: jobRule,
    amount: { default: ({ header, above }) => undistributed(header.amount, above) },
  },
  footer: ({ amount, lines }) =>
    lines.length > 0 ? [{ label: 'To distribute', figures: { amount: undistributed(amount, lines) ?? ZERO } }] : [],
  check(context, { type, lines }) {
    if (type === 'receipt' && lines.length === 0)
      context.warn('usual-account', 'With no line, this receipt goes to the account for interest.', 'lines');
  },
  async accept(context, { type, number: original, match, lines: keyed, ...header }) {
    if (type === 'void') {
      if (keyed.length > 0) refuse('invalid', 'A void has no lines: it reverses those of its entry.', 'lines');
      const { number } = await reverseBankEntry(context, original, header.date, header.description);
      return {
        message: `Entry ${original.number} reversed by entry ${number}.`,
        record: `entry ${number}`,
        result: { number: String(number), reverses: String(original.number) },
      };
    }
    const lines = keyed.map(({ account, ...line }) => ({ ...account, ...line }));
    const { entry: posted, amount } = await postBankEntry(context, { ...header, type, lines });
    if (match) await matchWithEntry(context, header.bank.bank, match, posted);
    return {
      message: `Entry ${posted.number} posted${match ? ' and matched' : ''}: ${header.description}, ${formatMoney(amount)}.`,
      record: `entry ${posted.number}`,
      result: { number: String(posted.number), amount },
    };
  },
});
