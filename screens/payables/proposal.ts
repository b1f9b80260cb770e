import { bookBalance } from '../../src/books/banking/register.ts';
import {
  approveProposal,
  cancelProposal,
  createProposal,
  editProposal,
  recallProposal,
} from '../../src/books/payables/edit-proposal.ts';
import { groupPayments } from '../../src/books/payables/group-payments.ts';
import { signed } from '../../src/books/payables/hand-payment.ts';
import { holdsOn, placeHold } from '../../src/books/payables/holds.ts';
import { errorCount, getProposal, proposalLines } from '../../src/books/payables/proposals.ts';
import { choice, date, entry, flag, type Input, text, today } from '../../src/dsl/index.ts';
import { sumOf } from '../../src/values/decimal.ts';
import { counted, formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { bankField, methodField } from '../banking/fields.ts';
import { proposalField, waitingProposal } from './fields.ts';
import { proposalCommands } from './proposal-commands.ts';
import { proposalListing } from './proposal-listing.ts';
import { aboutVoucher, settlementLines, settlementRules } from './settlement-lines.ts';

const ACTIONS = {
  save: 'Keeps the changes',
  print: 'Keeps them and prints the proposal',
  approve: 'Lets it be paid',
  cancel: 'Frees its vouchers',
  recall: 'Voids all its payments, once the bank has withdrawn the file',
};

const fields = {
  proposal: proposalField({ optional: true, help: 'The proposal to work on, or blank to start one.' }),
  bank: bankField(),
  method: methodField({ default: 'C' }),
  date: date({ label: 'Pay date', default: today, help: 'The date on the payments.' }),
  action: choice(ACTIONS, { default: 'save', rare: true, help: 'Save, print, approve, cancel or recall.' }),
  reason: text({ help: 'Why the bank withdrew it.' }),
};

const lines = {
  ...settlementLines,
  amount: { ...settlementLines.amount, width: 10 },
  discount: { ...settlementLines.discount, label: 'Disc', width: 6 },
  pay: flag({ default: true, rare: true, help: 'N excludes the line.' }),
  separate: flag({ detail: true, help: 'Y gives it a payment of its own.' }),
  hold: flag({ detail: true, help: 'Y excludes the voucher and puts it on hold.' }),
};

type Form = Input<typeof fields, typeof lines>;

const proposed = (line: Form['lines'][number]) => ({
  ...line.voucher,
  ...signed(line),
  separate: line.separate,
  excluded: !line.pay || line.hold,
});

export default entry({
  help: 'Edits, prints, approves, cancels or recalls a payment proposal. Any edit of an approved one sends it back to DRAFT.',
  needs: 'add',
  prompt: '2A PAY, 2P500 PART, 2X EXCLUDE, APPROVE, LINE # TO CHANGE, 0 TO SAVE',
  fields,
  lines,
  linesOptional: true,
  rules: {
    proposal: waitingProposal(['DRAFT', 'APPROVED'], ['C', 'A', 'I', 'W']),
    reason: { when: ({ action }) => action === 'recall' },
  },
  lineRules: { ...settlementRules, separate: { default: ({ voucher }) => voucher.separate } },
  lineShown: {
    Vendor: { after: 'voucher', width: 6, value: ({ voucher }) => voucher.vendor },
    ...aboutVoucher,
    Open: { ...aboutVoucher.Open, width: 9 },
    ' ': {
      after: 'pay',
      width: 1,
      value: async ({ voucher, separate, hold }, context) =>
        hold ? 'H' : ((await holdsOn(context, voucher.voucher))[0] ?? (separate ? 'S' : '')),
    },
  },
  async footer({ proposal, bank, lines }, context) {
    const errors = proposal ? await errorCount(context, proposal.proposal) : 0;
    if (errors > 0)
      return [{ label: `${counted(errors, 'payment')} came back from the bank. 5.1.5 lists the vouchers held.` }];
    const payments = groupPayments(lines.map(proposed).filter(({ excluded }) => !excluded)).filter(({ amount }) =>
      amount.gt(0),
    );
    const amount = sumOf(payments, (payment) => payment.amount);
    const after = (await bookBalance(context, bank.bank)).minus(amount);
    return [
      { label: `Bank after ${formatMoney(after)}   ${counted(payments.length, 'payment')}`, figures: { amount } },
    ];
  },
  commands: [
    ...proposalCommands,
    ...(['print', 'approve'] as const).map((action) => ({
      usage: action.toUpperCase(),
      help: `${ACTIONS[action]}.`,
      run: () => ({ set: { action }, accept: { keep: [] } }),
    })),
  ],
  kept: {
    noun: 'proposal',
    key: ['proposal'],
    async load(context, { proposal }) {
      if (!proposal) return undefined;
      const { bank, method, date } = await getProposal(context, proposal.proposal);
      const onFile = (await proposalLines(context, proposal.proposal)).map(
        ({ voucher, cash, discount, write_off, separate, excluded }) => ({
          voucher,
          amount: cash.abs(),
          discount: discount.abs(),
          write_off: write_off.abs(),
          pay: !excluded,
          separate,
        }),
      );
      return { bank, method, date, lines: onFile };
    },
  },
  async accept(context, { proposal: old, bank, method, date, action, reason, lines }) {
    const draft = { bank: bank.bank, method, date, lines: lines.map(proposed) };
    if (!old && (lines.length === 0 || action === 'recall'))
      refuse('required', 'Name a proposal, or list the vouchers of a new one.', 'proposal');
    const proposal =
      old && (action === 'cancel' || action === 'recall')
        ? old
        : await (old ? editProposal(context, old, draft) : createProposal(context, draft));
    const number = proposal.proposal;
    for (const { voucher, hold } of lines)
      if (hold) await placeHold(context, voucher.voucher, 'P', `Held in proposal ${number}`);
    if (action === 'approve') await approveProposal(context, proposal);
    if (action === 'cancel') await cancelProposal(context, proposal);
    if (action === 'recall') await recallProposal(context, proposal, context.today, reason);
    const now = await getProposal(context, number);
    return {
      message: `Proposal ${number} is ${now.status}.`,
      record: `proposal ${number}`,
      result: { number, status: now.status, errors: await errorCount(context, number) },
      print: action === 'print' ? [{ title: 'Payment Proposal', register: proposalListing(context, now) }] : [],
    };
  },
});
