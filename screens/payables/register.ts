import { vendors } from '../../src/books/payables/vendors.ts';
import { voucherRegister, withLines } from '../../src/books/payables/voucher-register.ts';
import { choice, code, flag, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { summedRuns } from '../../src/values/runs.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';

export default report({
  help: 'Lists the vouchers posted between two dates, and each cancellation on its own date. By operator, it counts them for each month.',
  fields: {
    ...dateRange,
    order: choice(['number', 'vendor', 'batch', 'operator'], { default: 'number' }),
    detail: flag({ label: 'With lines', help: 'Y lists the accounts under each voucher.' }),
    vendor: reference(vendors, { optional: true, rare: true }),
    batch: code({ optional: true, rare: true }),
  },
  rules: dateRangeRules,
  list(context, { from, to, order, detail, vendor, batch }) {
    const rows = voucherRegister(context, { from, to, order, batch, vendor: vendor?.vendor });
    const heading = [`${datesHeading(context, { from, to })}${batch ? `, batch ${batch}` : ''}`];
    if (order === 'operator') {
      return listing({
        heading,
        columns: { operator: 'code', month: 'code', count: 'count', gross: 'sum' },
        rows: summedRuns(rows, ({ operator, month }) => `${operator} ${month}`, ['gross']),
      });
    }
    return listing({
      heading,
      columns: {
        voucher: 'code',
        date: { kind: 'date', label: 'Posted' },
        vendor: 'code',
        name: { kind: 'text', spare: true },
        type: { kind: 'code', spare: true },
        invoice: 'text',
        invoice_date: inData('date'),
        due_date: { kind: 'date', spare: true },
        batch: inData('code'),
        gross: 'sum',
        discount: { kind: 'sum', blankZero: true },
        net: { kind: 'sum', spare: true },
        status: 'code',
      },
      rows: detail ? withLines(context, rows) : rows,
      group: (row) =>
        order === 'vendor'
          ? `${row.vendor} ${row.name}`
          : order === 'batch'
            ? `batch ${row.batch ?? 'none'}`
            : undefined,
    });
  },
});
