import { rowCount, total } from '../../store/tables.ts';
import { fromCents } from '../../values/decimal.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { allPayments, paymentName } from './payments.ts';
import { allVouchers } from './vouchers.ts';

async function* soundVouchers(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const moved = db.selectFrom('ap_movement as moved').where('moved.company', '=', company);
  const lines = db.selectFrom('ap_voucher_line as line').where('line.company', '=', company).where('until', 'is', null);
  const vouchers = allVouchers(context).select((row) => {
    const own = moved.where('moved.voucher', '=', row.ref('ap_voucher.voucher'));
    return [
      own.select(total('moved.cash').as('cents')).as('paid'),
      own.select(total('moved.discount').as('cents')).as('discounts'),
      own.select(total('moved.write_off').as('cents')).as('written_off'),
      own.select(total('moved.amount').as('cents')).as('moved'),
      lines
        .where('line.voucher', '=', row.ref('ap_voucher.voucher'))
        .select(total('line.amount').as('cents'))
        .as('distributed'),
    ];
  });
  for await (const voucher of vouchers.orderBy('sequence').stream()) {
    await context.progress('voucher');
    const subject = `Voucher ${voucher.voucher}`;
    const standing = fromCents(voucher.cancelled ? 0 : voucher.gross);
    const left = standing
      .minus(fromCents(voucher.paid))
      .minus(fromCents(voucher.discounts))
      .minus(fromCents(voucher.written_off));
    yield* differing(`${subject}: open balance`, left, fromCents(voucher.open));
    yield* differing(`${subject}: movements`, left, fromCents(voucher.moved));
    yield* differing(`${subject}: discount taken`, fromCents(voucher.discounts), fromCents(voucher.discount_taken));
    if (voucher.origin === 'purchase' || voucher.origin === 'refund')
      yield* differing(`${subject}: lines`, standing, fromCents(voucher.distributed));
  }
}

async function* soundPayments(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const lines = db
    .selectFrom('ap_movement as paid')
    .where('paid.company', '=', company)
    .where('paid.kind', '=', 'payment');
  const items = db
    .selectFrom('bank_item as item')
    .where('item.company', '=', company)
    .select(total('item.amount').as('cents'));
  const payments = allPayments(context).select((row) => [
    lines
      .where('paid.payment', '=', row.ref('ap_payment.payment'))
      .select(total('paid.cash').as('cents'))
      .as('in_lines'),
    items.where('item.entry', '=', row.ref('ap_payment.entry')).as('in_register'),
  ]);
  for await (const payment of payments.orderBy('payment').stream()) {
    const amount = fromCents(payment.amount);
    yield* differing(`${paymentName(payment)}: lines`, amount, fromCents(payment.in_lines));
    yield* differing(
      `${paymentName(payment)}: bank register`,
      amount.plus(fromCents(payment.fee)).neg(),
      fromCents(payment.in_register),
    );
  }
}

/** Reads the total back out of the stored text: the credits of a NACHA file's control record, or the control sum. */
async function* soundFiles(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  for await (const { file, format, content } of db
    .selectFrom('ap_file')
    .selectAll()
    .where('company', '=', company)
    .orderBy('file')
    .stream()) {
    const stated =
      format === 'nacha'
        ? /^9.{42}(\d{12})/m.exec(content)?.[1]
        : /<CtrlSum>(\d+)\.(\d\d)</.exec(content)?.slice(1).join('');
    const paid = await allPayments(context)
      .clearSelect()
      .select(total('amount').as('cents'))
      .where('file', '=', file)
      .executeTakeFirst();
    yield* differing(`File ${file}`, fromCents(paid?.cents), fromCents(BigInt(stated ?? 0)));
  }
}

export const PAYABLES_INVARIANTS: Invariant[] = [
  tiesToLedger(
    'Open vouchers equal the payables accounts on every date',
    ['payables'],
    async function* ({ db, company }) {
      const days = db
        .selectFrom('ap_movement as moved')
        .innerJoin('ap_voucher as voucher', (join) =>
          join.onRef('voucher.company', '=', 'moved.company').onRef('voucher.voucher', '=', 'moved.voucher'),
        )
        .select(['account', 'moved.date', total('amount').as('cents')])
        .where('moved.company', '=', company)
        .groupBy(['account', 'moved.date']);
      for await (const { account, date, cents } of days.stream())
        yield { account, date, amount: fromCents(cents).neg() };
    },
  ),
  { name: 'Vouchers equal their lines and their payments', differences: soundVouchers },
  { name: 'Payments equal their lines and the bank register', differences: soundPayments },
  { name: 'Bank files equal their payments', differences: soundFiles },
  {
    name: 'No voucher is in two unpaid proposals',
    async *differences({ db, company }) {
      const lines = db
        .selectFrom('ap_proposal_line')
        .select(['voucher', rowCount.as('count')])
        .where((where) => where.and({ company, excluded: 0 }));
      for (const { voucher, count } of await lines.groupBy('voucher').having(rowCount, '>', 1).execute()) {
        yield { subject: `Voucher ${voucher}`, expected: '1', found: String(count) };
      }
    },
  },
];
