import { parseAchId } from '../../src/bank-formats/write-nacha.ts';
import { PAIN_VERSIONS } from '../../src/bank-formats/write-pain001.ts';
import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { afterSavingBank, checkCashAccountFree } from '../../src/books/banking/change-account.ts';
import { layouts } from '../../src/books/banking/layouts.ts';
import { openingSplit, splitOpening } from '../../src/books/banking/opening-items.ts';
import { unmarkControl } from '../../src/books/ledger/control.ts';
import {
  active,
  checked,
  choice,
  code,
  date,
  days,
  flag,
  listOf,
  master,
  money,
  reference,
  text,
  textUpTo,
  whole,
} from '../../src/dsl/index.ts';
import { coding } from '../ledger/fields.ts';
import { bankDetails, methodField } from './fields.ts';

const achId = checked(10, 'The id that the bank gave you, of up to 10 characters.', parseAchId);

export default master({
  help: 'Keeps the bank accounts. The lines are the checks and deposits that were outstanding when the books started.',
  file: bankAccounts,
  fields: {
    bank: code({ page: 'Account' }),
    name: text(),
    account: coding({ use: 'journal', help: 'Its own ledger account, of type cash. It is fixed once used.' }),
    next_check: whole({ default: 1001, min: 1, help: 'The number on the next blank check.' }),
    ...bankDetails,
    stub_lines: whole({
      default: 15,
      min: 1,
      max: 15,
      rare: true,
      help: 'A check that pays more invoices gets a separate advice.',
    }),
    match_window: days({
      default: 5,
      rare: true,
      help: "How many days a bank's line may lie from its item.",
    }),
    statement_balance: money({
      label: 'Last statement',
      optional: true,
      rare: true,
      help: 'Its balance when the books started. With the lines it makes up the opening balance.',
    }),
    layout: reference(layouts, { optional: true, rare: true, help: 'The layout of its CSV statements.' }),
    active: active(),
    methods: listOf(methodField(), {
      page: 'Payments',
      default: 'C A I W',
      rare: true,
      width: 10,
      help: 'The ways it pays: C check, A ACH, I ISO 20022, W wire.',
    }),
    ach_company_id: achId({ label: 'ACH company id', optional: true, rare: true, masked: true }),
    ach_origin_id: achId({ label: 'ACH origin id', optional: true, rare: true, masked: true }),
    ach_offset: flag({
      label: 'ACH offset',
      rare: true,
      help: 'Y if the bank wants the debit to this account in the file.',
    }),
    pain_party_id: textUpTo(35)({
      label: 'ISO party id',
      optional: true,
      rare: true,
      help: 'The id that the bank gave you for pain.001 files.',
    }),
    pain_version: choice(PAIN_VERSIONS, {
      label: 'ISO version',
      default: '03',
      rare: true,
      also: { 3: '03', 9: '09' },
      help: 'The version of pain.001.001 that the bank takes.',
    }),
  },
  lines: {
    date: date({ help: 'Of an item outstanding when the books started. Enter on an empty line ends them.' }),
    check: whole({ optional: true, min: 1, help: 'Blank for a deposit or an electronic payment.' }),
    payee: text({ optional: true }),
    amount: money({ help: 'Negative for a check, positive for a deposit.' }),
  },
  linesOptional: true,
  apart: ['statement_balance'],
  rules: { account: { check: ({ account }, { bank }, context) => checkCashAccountFree(context, bank, account) } },
  load: (context, { bank }) => openingSplit(context, bank),
  async saved(context, bank, old, input) {
    await afterSavingBank(context, bank, old);
    await splitOpening(context, bank.bank, input);
  },
  removing: (context, { account }) => unmarkControl(context, account),
});
