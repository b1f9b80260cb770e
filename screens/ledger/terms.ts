import { ruleOf, termsFile } from '../../src/books/ledger/terms.ts';
import { checkTerms, type TermsType } from '../../src/books/ledger/terms-dates.ts';
import { active, choice, code, date, days, flag, master, money, percent, text, whole } from '../../src/dsl/index.ts';

const TYPES: Record<TermsType, string> = {
  days: 'The invoice date plus the days',
  'next-month': 'The first of the next month plus the days',
  day: 'That day of the next month',
  prox: 'That day of the next month, or of the month after if past the cut-off day',
  date: 'A fixed date',
};

export default master({
  help: 'Keeps the payment terms of vendors and customers. Changing them alters no invoice already entered.',
  file: termsFile,
  fields: {
    terms: code(),
    description: text(),
    type: choice(TYPES, { default: 'days', also: { d: 'days' }, help: 'How the due date is found.' }),
    days: days({ default: 0, help: 'Days until it is due; for day and prox terms, the day of the month.' }),
    cutoff_day: whole({
      label: 'Cut-off day',
      optional: true,
      min: 1,
      max: 31,
      help: 'An invoice dated after this day goes a month further.',
    }),
    due_date: date({ optional: true, help: 'The fixed day on which invoices fall due.' }),
    discount_percent: percent({
      label: 'Discount %',
      default: '0',
      max: 99.99,
      help: 'The discount for paying early.',
    }),
    discount_type: choice(TYPES, {
      rare: true,
      also: { d: 'days' },
      help: 'How the last day for the discount is found.',
    }),
    discount_days: days({
      default: 0,
      help: 'Days that the discount lasts. For day and prox terms, the day of the month.',
    }),
    discount_date: date({ optional: true, help: 'The fixed last day for the discount.' }),
    charge_amount: money({
      label: 'Extra charge',
      default: '0',
      min: 0,
      rare: true,
      help: 'Added to the miscellaneous charge of each sale.',
    }),
    charge_percent: percent({
      label: 'Extra charge %',
      default: '0',
      rare: true,
      help: 'As the extra charge, but a percentage of the sale amount.',
    }),
    hold_orders: flag({ rare: true, help: 'Y puts every order on these terms on hold.' }),
    cod: choice(['cash', 'certified-check', 'company-check'], {
      label: 'COD',
      optional: true,
      rare: true,
      help: 'What the driver may take, if these are cash on delivery.',
    }),
    active: active(),
  },
  rules: {
    days: { when: ({ type }) => type !== 'date' },
    cutoff_day: { when: ({ type, discount_type }) => type === 'prox' || discount_type === 'prox' },
    due_date: { when: ({ type }) => type === 'date' },
    discount_type: { default: ({ type }) => type, follows: ['type'] },
    discount_days: { passOver: ({ discount_percent }) => discount_percent.isZero() },
    discount_date: { when: ({ discount_type }) => discount_type === 'date' },
  },
  saved: (_, terms) => checkTerms(ruleOf(terms)),
});
