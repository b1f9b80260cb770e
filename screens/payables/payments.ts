import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { paidInvoices, paymentRegister } from '../../src/books/payables/payment-register.ts';
import { choice, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { summedRuns } from '../../src/values/runs.ts';
import { methodField } from '../banking/fields.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { proposalField } from './fields.ts';

const AMOUNTS = { gross: 'sum', discount: { kind: 'sum', blankZero: true }, net: 'sum' } as const;

const byBank = ({ bank }: { bank: string | null }): string => (bank ? `bank account ${bank}` : 'applications');

export default report({
  help: 'Lists payments by bank account and number, and each void on its own date.',
  fields: {
    ...dateRange,
    style: choice(
      { payments: 'A line for each payment', invoices: 'A line for each invoice paid', days: 'A total for each day' },
      { default: 'payments' },
    ),
    bank: reference(bankAccounts, { optional: true, rare: true }),
    method: methodField({ optional: true, rare: true }),
    kind: choice(['run', 'hand', 'prepaid', 'refund', 'application'], { optional: true, rare: true }),
    proposal: proposalField({ optional: true, rare: true }),
  },
  rules: dateRangeRules,
  list(context, { from, to, style, bank, method, kind, proposal }) {
    const filter = { from, to, method, kind, bank: bank?.bank, proposal: proposal?.proposal, byDate: style === 'days' };
    const heading = [`${datesHeading(context, filter)}${proposal ? `, proposal ${proposal.proposal}` : ''}`];
    const about = {
      bank: inData('code'),
      number: 'code',
      date: 'date',
      vendor: 'code',
      payee: 'text',
      method: inData('code'),
      kind: inData('code'),
    } as const;
    if (style === 'invoices') {
      const spare = { payee: { kind: 'text', spare: true }, voucher: { kind: 'code', spare: true } } as const;
      const columns = { ...about, ...spare, invoice: 'text', ...AMOUNTS, status: 'code' } as const;
      return listing({ heading, columns, rows: paidInvoices(context, filter), group: byBank });
    }
    const rows = paymentRegister(context, filter);
    if (style === 'payments')
      return listing({ heading, columns: { ...about, ...AMOUNTS, status: 'code' }, rows, group: byBank });
    return listing({
      heading,
      columns: { bank: inData('code'), date: 'date', count: 'count', ...AMOUNTS },
      rows: summedRuns(rows, (row) => `${row.bank} ${row.date}`, ['gross', 'discount', 'net']),
      group: byBank,
    });
  },
});
