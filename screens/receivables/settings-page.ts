import { payMethods } from '../../src/books/receivables/codes.ts';
import { customers } from '../../src/books/receivables/customers.ts';
import { receivablesSettings } from '../../src/books/receivables/settings.ts';
import {
  choice,
  days,
  description,
  flag,
  money,
  percent,
  reference,
  settingsPage,
  textUpTo,
} from '../../src/dsl/index.ts';
import { agingBasisField, agingLimitsField } from './aging-fields.ts';

const message = (line: number) =>
  textUpTo(76)({ optional: true, label: `Message ${line}`, help: 'A line printed on every statement.' });

export default settingsPage({
  settings: receivablesSettings,
  fields: {
    pay_method: reference(payMethods, { page: 'System', number: 11, optional: true, label: 'Payment method' }),
    customer_prefill: reference(customers, {
      optional: true,
      inactiveToo: true,
      help: 'The model for new customers. They start with its credit, sales and order fields.',
    }),
    customer_note: description({ optional: true, help: 'A note that each new customer is given.' }),

    ar_aging_basis: agingBasisField({ page: 'Receivables', number: 40, label: 'Age by' }),
    ar_aging_limits: agingLimitsField({ label: 'Aging limits' }),
    ar_grace_days: days({ label: 'Discount grace', help: 'How many days late a discount is still earned.' }),
    discount_on_misc: flag({ label: 'Disc on misc', help: 'Y counts misc in the base of the terms discount.' }),
    discount_on_freight: flag({
      label: 'Disc on freight',
      help: 'Y counts freight in the base of the terms discount.',
    }),
    discount_on_tax: flag({ label: 'Disc on tax', help: 'Y counts tax in the base of the terms discount.' }),
    short_pay_tolerance: money({
      label: 'Short-pay limit',
      min: 0,
      help: 'A payment this short still closes its item.',
    }),
    write_off_limit: money({
      label: 'Write-off limit',
      min: 0,
      help: 'More than this on one item takes the override WRITE-OFF.',
    }),
    returned_check_fee: money({ label: 'Bad check fee', min: 0, help: 'Billed for each returned check.' }),
    returned_check_hold: flag({
      label: 'Bad check hold',
      help: 'Y puts a customer on hold when its check is returned.',
    }),
    finance_basis: agingBasisField({ label: 'Charge from' }),
    finance_days: days({ label: 'Charge days', help: 'Debits more than this many days old bear a finance charge.' }),
    finance_rate: percent({ label: 'Charge rate %', help: 'For each run, on the base up to the break.' }),
    finance_break: money({
      label: 'Charge break',
      optional: true,
      min: 0,
      help: 'Blank charges the first rate on all of the base.',
    }),
    finance_rate_2: percent({ label: 'Rate above %', help: 'On the base above the break.' }),
    finance_minimum: money({ label: 'Least charge', min: 0 }),
    tax_basis: choice(
      { invoice: 'Owed when billed', cash: 'Owed when paid' },
      { help: 'How the sales tax report counts.' },
    ),

    // The page's own block is too short for these.
    statement_message_1: { ...message(1), page: 'Statements', number: 150 },
    statement_message_2: message(2),
    statement_message_3: message(3),
    statement_message_4: message(4),
    statement_message_5: message(5),
  },
});
