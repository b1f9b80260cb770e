import { fromCents } from '../../values/decimal.ts';
import type { PaymentMethod } from '../banking/bank-accounts.ts';
import type { Dates } from '../ledger/balances.ts';
import type { Context } from '../system/context.ts';
import { type Payment, paymentLines } from './payments.ts';

interface PaymentFilter extends Dates {
  bank?: string | null;
  method?: PaymentMethod | null;
  kind?: Payment['kind'] | null;
  proposal?: string | null;
  byDate?: boolean;
}

/** Payments by bank and number, and each void on its own date with the opposite sign. */
export async function* paymentRegister({ db, company }: Context, { from, to, byDate, ...equal }: PaymentFilter) {
  const side = (column: 'date' | 'void_date', sign: 1 | -1) => {
    let query = db
      .selectFrom('ap_payment')
      .select(['payment', 'bank', 'number', 'method', 'kind', 'vendor', 'payee', 'amount', 'discount', 'write_off'])
      .select((row) => [row.ref(column).$castTo<string>().as('date'), row.lit<number>(sign).as('sign')])
      .where('company', '=', company)
      .where(column, '>=', from)
      .where(column, '<=', to);
    for (const name of ['bank', 'method', 'kind', 'proposal'] as const)
      query = equal[name] ? query.where(name, '=', equal[name]) : query;
    return query;
  };
  const both = db.selectFrom(side('date', 1).unionAll(side('void_date', -1)).as('sides')).selectAll();
  const byBank = both.orderBy((row) => row.fn.coalesce('bank', row.val('~')));
  const checksFirst = (byDate ? byBank.orderBy('date') : byBank).orderBy((row) =>
    row.case().when('number', '<', 'A').then(row.lit(0)).else(row.lit(1)).end(),
  );
  for await (const { sign, ...row } of checksFirst
    .orderBy((row) => row.fn('length', ['number']))
    .orderBy('number')
    .orderBy('sign', 'desc')
    .stream()) {
    const [net, discount] = [
      fromCents(row.amount).times(sign),
      fromCents(row.discount).plus(fromCents(row.write_off)).times(sign),
    ];
    yield { ...row, net, discount, gross: net.plus(discount), sign, status: sign < 0 ? 'void' : null };
  }
}

/** The payment register with a row for each invoice paid. */
export async function* paidInvoices(context: Context, filter: PaymentFilter) {
  for await (const payment of paymentRegister(context, filter)) {
    for (const { voucher, invoice, gross, cash } of await paymentLines(context, payment.payment)) {
      yield {
        ...payment,
        voucher,
        invoice,
        gross: gross.times(payment.sign),
        discount: gross.minus(cash).times(payment.sign),
        net: cash.times(payment.sign),
      };
    }
  }
}
