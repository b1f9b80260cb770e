import { agedVouchers, agingDays, owedInLedger } from '../../src/books/payables/aging.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { flag, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { BUCKETS } from '../../src/values/aging.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { summedRuns } from '../../src/values/runs.ts';
import { agingChart, agingColumns } from '../ledger/aging-columns.ts';
import { asOf } from '../ledger/fields.ts';

export default report({
  help: 'Ages what was owed on any date, and compares it with the ledger.',
  fields: {
    as_of: asOf(),
    detail: flag({ help: 'Y lists each voucher.' }),
    vendor: reference(vendors, { optional: true, rare: true }),
    by_invoice_date: flag({ rare: true, help: 'Y counts the days from the invoice date, not the due date.' }),
    held_only: flag({ rare: true, help: 'Y takes only the vouchers that are on hold now.' }),
  },
  async list(context, { detail, ...input }) {
    const options = { ...input, vendor: input.vendor?.vendor };
    const byVendor = () => summedRuns(agedVouchers(context, options), ({ vendor }) => vendor, ['balance', ...BUCKETS]);
    let debit_balances = ZERO;
    for await (const { balance } of byVendor()) if (balance.lt(0)) debit_balances = debit_balances.plus(balance);
    const ledger =
      options.vendor || options.held_only ? undefined : await owedInLedger(context, 'payables', options.as_of);
    const buckets = agingColumns(await agingDays(context));
    return listing({
      heading: [
        `As of ${shownDate(context, options.as_of)}, by ${options.by_invoice_date ? 'invoice' : 'due'} date${options.held_only ? ', held vouchers only' : ''}`,
      ],
      columns: {
        vendor: detail ? inData('code') : 'code',
        name: detail ? inData('text') : 'text',
        voucher: detail && 'code',
        invoice: detail && { kind: 'text', spare: true },
        invoice_date: detail && { kind: 'date', label: 'Inv date', spare: true },
        due_date: detail && 'date',
        days_late: detail && inData('count'),
        balance: 'sum',
        ...buckets,
      },
      rows: detail ? agedVouchers(context, options) : byVendor(),
      group: ({ vendor, name }) => (detail ? `${vendor} ${name}` : undefined),
      closing: ({ balance = ZERO, ...sums }) => [
        ...(debit_balances.isZero()
          ? []
          : [{ caption: 'note', label: 'Of which debit balances', balance: debit_balances } as const]),
        ...(ledger
          ? ([
              { caption: 'note', label: 'Ledger', balance: ledger },
              { caption: 'note', label: 'Difference', balance: balance.minus(ledger) },
            ] as const)
          : []),
        ...agingChart(buckets, sums),
      ],
      totals: ({ balance = ZERO }) => ({ debit_balances, ledger, difference: ledger && balance.minus(ledger) }),
    });
  },
});
