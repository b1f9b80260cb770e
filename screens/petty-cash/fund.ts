import {
  afterSavingFund,
  checkFundAccount,
  releaseAccount,
  usualFundAccount,
} from '../../src/books/petty-cash/change-fund.ts';
import { fundBalance, funds } from '../../src/books/petty-cash/funds.ts';
import { active, code, date, master, money, text } from '../../src/dsl/index.ts';
import { bankField } from '../banking/fields.ts';
import { coding } from '../ledger/fields.ts';

export default master({
  help: 'Keeps the cash boxes. To start one with money from the bank, leave its opening cash at 0 and top it up in 7.2.3.',
  file: funds,
  fields: {
    fund: code(),
    custodian: text({ help: 'Who keeps the box. Top-ups are paid to this name.' }),
    account: coding({ use: 'any', default: usualFundAccount, help: 'Its own ledger account. It is fixed once used.' }),
    opening_cash: money({ default: '0', min: 0, help: 'What the box held under the old books. It is keyed once.' }),
    opening_date: date({
      optional: true,
      rare: true,
      help: 'Blank is the day before the books start. Once a period is closed, it is today.',
    }),
    float: money({ min: 0, help: 'What a top-up brings the box back to.' }),
    voucher_limit: money({ default: '0', min: 0, help: 'A larger voucher takes override PETTY-LIMIT. 0 is no limit.' }),
    bank: bankField({ help: 'The bank account that tops it up.' }),
    over_short: coding({
      label: 'Over/short',
      optional: true,
      rare: true,
      help: "Where a count's difference goes. Blank takes the posting rule's account.",
    }),
    active: active(),
  },
  rules: {
    account: { check: ({ account }, { fund }, context) => checkFundAccount(context, fund, account) },
    float: { default: ({ opening_cash }) => opening_cash },
  },
  shown: { Balance: { after: 'float', value: ({ fund }, context) => fundBalance(context, fund) } },
  saved: afterSavingFund,
  removing: releaseAccount,
});
