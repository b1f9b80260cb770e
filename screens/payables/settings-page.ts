import { payablesSettings } from '../../src/books/payables/settings.ts';
import { checked, days, flag, money, settingsPage } from '../../src/dsl/index.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { agingDaysField } from '../ledger/aging-columns.ts';

const HINT = 'An amount. Later ones follow with their first year, as in 600.00 2026:2000.00.';

const threshold = checked(24, HINT, (typed) =>
  /^\d{1,9}(\.\d\d)?( +\d{4}:\d{1,9}(\.\d\d)?)*$/.test(typed) ? typed : refuse('invalid', `Type a${HINT.slice(1)}`),
);

const tolerance = checked(13, 'An amount, or a percentage of the value cleared such as 5%.', (typed) => {
  const percent = typed.endsWith('%');
  const value = parseNumber(percent ? typed.slice(0, -1) : typed, 2);
  if (value.lt(0)) refuse('out-of-range', 'A tolerance cannot be negative. Type 0 or more.');
  return percent ? `${value.toFixed()}%` : value.toFixed(2);
});

export default settingsPage({
  settings: payablesSettings,
  fields: {
    batches_required: flag({
      page: 'Payables',
      number: 30,
      help: 'Y keys every voucher into a batch with control totals.',
    }),
    discount_grace_days: days({ help: 'How many days late a discount is still taken.' }),
    dual_control: flag({
      help: "Y needs a second operator. That one approves a payment proposal, and verifies a vendor's bank details.",
    }),
    ap_aging_days: agingDaysField({ label: 'Aging days' }),
    threshold_nec: threshold({ label: '1099 NEC threshold' }),
    threshold_rents: threshold({ label: '1099 rents threshold' }),
    threshold_royalties: threshold({ label: '1099 royalties threshold' }),
    match_tolerance: money({
      label: 'Automatic tolerance',
      min: 0,
      help: 'A larger variance holds the voucher. It is that of its prices or charges from the receipt.',
    }),
    clerk_tolerance: tolerance({ help: 'The variance that a clerk may release without override MATCH.' }),
  },
});
