import { ACCOUNT_TYPES, usualBalance } from '../../src/books/ledger/account-types.ts';
import { accountNumber, accounts, checkAccountChange } from '../../src/books/ledger/chart.ts';
import { active, checked, choice, flag, master, text } from '../../src/dsl/index.ts';

export default master({
  help: 'Keeps the chart of accounts. The type, never the number, decides where an account reports.',
  file: accounts,
  fields: {
    account: checked(
      8,
      'A number of 3 to 8 digits.',
      accountNumber,
    )({ aliases: ['Account #', 'Account number', 'Number'] }),
    name: text({ aliases: ['Account name'] }),
    type: choice(ACCOUNT_TYPES, {
      also: { asset: 'current-asset', liability: 'current-liability', revenue: 'sales', income: 'sales' },
      aliases: ['Account type'],
      help: 'Where the account reports: cash, payable, sales, expense and so on.',
    }),
    normal_balance: choice(['debit', 'credit'], {
      rare: true,
      help: 'The side that budgets and summaries show as positive.',
    }),
    department_use: choice(['optional', 'required', 'none'], {
      default: 'optional',
      rare: true,
      help: 'Whether its lines name a department.',
    }),
    cash_flow: choice(['operating', 'investing', 'financing'], {
      optional: true,
      rare: true,
      help: "Its section of the cash flow statement, if not its type's.",
    }),
    vendor_discount: flag({
      default: true,
      rare: true,
      help: "N keeps this account's voucher lines out of the discount.",
    }),
    active: active(),
  },
  rules: { normal_balance: { default: ({ type }) => usualBalance(type), follows: ['type'] } },
  saved: checkAccountChange,
});
