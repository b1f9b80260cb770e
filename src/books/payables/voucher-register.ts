import { fromCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import type { Caption } from '../../values/sheet.ts';
import type { Dates } from '../ledger/balances.ts';
import { codingText } from '../ledger/coding.ts';
import type { Context } from '../system/context.ts';
import { asKeyed } from './distribution.ts';

interface VoucherFilter extends Dates {
  order: 'number' | 'vendor' | 'batch' | 'operator';
  vendor?: string | null;
  batch?: string | null;
}

/** Vouchers by posting date, and each cancellation on its own date with the opposite sign. */
export async function* voucherRegister({ db, company }: Context, { from, to, order, vendor, batch }: VoucherFilter) {
  let query = db
    .selectFrom('ap_movement as moved')
    .innerJoin('ap_voucher as voucher', (join) =>
      join.onRef('voucher.company', '=', 'moved.company').onRef('voucher.voucher', '=', 'moved.voucher'),
    )
    .innerJoin('ap_vendor', 'ap_vendor.vendor', 'voucher.vendor')
    .select([
      'voucher.voucher',
      'voucher.vendor',
      'name',
      'type',
      'invoice',
      'invoice_date',
      'due_date',
      'batch',
      'operator',
    ])
    .select(['moved.date', 'kind', 'amount', 'voucher.discount'])
    .where('moved.company', '=', company)
    .where('kind', 'in', ['voucher', 'cancel'])
    .where('moved.date', '>=', from)
    .where('moved.date', '<=', to);
  if (vendor) query = query.where('voucher.vendor', '=', vendor);
  if (batch) query = query.where('batch', '=', batch);
  if (order === 'vendor') query = query.orderBy('voucher.vendor');
  if (order === 'batch') query = query.orderBy((row) => row.fn.coalesce('batch', row.val('')));
  if (order === 'operator') query = query.orderBy('operator').orderBy('moved.date');
  for await (const { kind, amount, ...row } of query.orderBy('sequence').orderBy('moved.number').stream()) {
    const [gross, discount] = [fromCents(amount), fromCents(row.discount).times(kind === 'cancel' ? -1 : 1)];
    yield {
      ...row,
      gross,
      discount,
      net: gross.minus(discount),
      month: row.date.slice(0, 7),
      status: kind === 'cancel' ? 'cancelled' : null,
    };
  }
}

/** Follows each voucher with its lines as they were first posted. */
export async function* withLines<Row extends { voucher: string; status: string | null }>(
  context: Context,
  rows: AsyncIterable<Row>,
): AsyncGenerator<Row | Caption<Row>> {
  const { db, company } = context;
  for await (const row of rows) {
    yield row;
    const lines = await db
      .selectFrom('ap_voucher_line')
      .selectAll()
      .where((where) => where.and({ company, voucher: row.voucher }))
      .orderBy('line')
      .execute();
    for (const line of row.status ? [] : lines.filter(({ entry }) => entry === lines[0]?.entry)) {
      const words = [
        codingText(asKeyed(line, 1)).padEnd(12),
        formatMoney(fromCents(line.amount)).padStart(14),
        line.job && `job ${line.job}`,
        line.memo,
      ];
      yield { caption: 'note', label: `    ${words.filter(Boolean).join('  ')}` } as Caption<Row>;
    }
  }
}
