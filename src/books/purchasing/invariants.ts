import { total } from '../../store/tables.ts';
import { type Decimal, fromCents, type StoredInteger, ZERO } from '../../values/decimal.ts';
import { fromQuantity, toQuantity } from '../inventory/figures.ts';
import { differingQuantity } from '../inventory/invariants.ts';
import { allStock } from '../inventory/stock.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { openQuantity } from './line-figures.ts';

const linesWithOrders = ({ db, company }: Context) =>
  db
    .selectFrom('po_line as line')
    .innerJoin('po_order as head', (join) =>
      join.onRef('head.company', '=', 'line.company').onRef('head.order', '=', 'line.order'),
    )
    .where('line.company', '=', company);

const postedLines = ({ db, company }: Context) =>
  db
    .selectFrom('po_receipt_line as got')
    .innerJoin('po_receipt as receipt', (join) =>
      join.onRef('receipt.company', '=', 'got.company').onRef('receipt.receipt', '=', 'got.receipt'),
    )
    .where('got.company', '=', company)
    .where('receipt.posted', '=', 1);

async function* soundTotals(context: Context): AsyncGenerator<Difference> {
  const expected = new Map<string, Decimal>();
  const add = (subject: string, quantity: StoredInteger): unknown =>
    expected.set(subject, fromQuantity(quantity).plus(expected.get(subject) ?? 0));
  const lines = linesWithOrders(context)
    .select(['item', 'warehouse', 'status', 'blanket', total('open').as('open'), total('quantity').as('ordered')])
    .where('to_stock', '=', 1)
    .where('status', 'in', ['ENTERED', 'OPEN', 'PARTIAL'])
    .groupBy(['item', 'warehouse', 'status', 'blanket']);
  for await (const { item, warehouse, status, blanket, open, ordered } of lines.stream()) {
    if (status === 'ENTERED') add(`${item} in ${warehouse}: unissued`, ordered);
    else add(`${item} in ${warehouse}: on_order`, open);
    if (blanket) add(`${item} in ${warehouse}: on_blanket`, open);
  }
  for await (const stock of allStock(context).stream()) {
    for (const name of ['on_order', 'on_blanket', 'unissued'] as const) {
      const subject = `${stock.item} in ${stock.warehouse}: ${name}`;
      yield* differingQuantity(subject, toQuantity(expected.get(subject) ?? ZERO), stock[name]);
      expected.delete(subject);
    }
  }
  for (const [subject, quantity] of expected) yield* differingQuantity(subject, toQuantity(quantity), 0);
}

async function* soundLines(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const lines = linesWithOrders(context)
    .selectAll('line')
    .select((row) => {
      const own = postedLines(context)
        .where('got.order', '=', row.ref('line.order'))
        .where('got.order_line', '=', row.ref('line.line'));
      const events = db
        .selectFrom('po_event as event')
        .where('event.company', '=', company)
        .where('event.order', '=', row.ref('line.order'))
        .where('event.line', '=', row.ref('line.line'));
      return [
        own.select(total('got.quantity').as('sum')).as('on_receipts'),
        own.select(total('got.returned').as('sum')).as('on_returns'),
        events.select(total('event.quantity').as('sum')).as('in_history'),
      ];
    })
    .where('issued', 'is not', null);
  for await (const line of lines.stream()) {
    await context.progress('order line');
    const subject = `Order ${line.order} line ${line.line}`;
    yield* differingQuantity(`${subject}: received`, line.on_receipts, line.received);
    yield* differingQuantity(`${subject}: returned`, line.on_returns, line.returned);
    yield* differingQuantity(`${subject}: cancelled`, line.in_history, line.cancelled);
    yield* differingQuantity(`${subject}: open`, toQuantity(openQuantity(line)), line.open);
  }
}

async function* soundReceipts(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const lines = postedLines(context)
    .innerJoin('po_line as line', (join) =>
      join
        .onRef('line.company', '=', 'got.company')
        .onRef('line.order', '=', 'got.order')
        .onRef('line.line', '=', 'got.order_line'),
    )
    .leftJoin('in_movement as moved', (join) =>
      join.onRef('moved.company', '=', 'got.company').onRef('moved.movement', '=', 'got.movement'),
    )
    .leftJoin('ap_accrual as owed', (join) =>
      join
        .onRef('owed.company', '=', 'got.company')
        .onRef('owed.document', '=', 'got.receipt')
        .on('owed.source', '=', 'receipt')
        .onRef('owed.line', '=', 'got.line'),
    )
    .select(['got.receipt', 'got.line', 'got.quantity', 'got.value', 'got.returned', 'to_stock'])
    .select(['moved.quantity as moved_in', 'owed.value as accrued'])
    .select((row) => {
      const back = db
        .selectFrom('po_return_line as back')
        .leftJoin('in_movement as gone', (join) =>
          join.onRef('gone.company', '=', 'back.company').onRef('gone.movement', '=', 'back.movement'),
        )
        .where('back.company', '=', company)
        .where('back.receipt', '=', row.ref('got.receipt'))
        .where('back.receipt_line', '=', row.ref('got.line'));
      return [
        back.select(total('back.quantity').as('sum')).as('on_returns'),
        back.select(total('gone.quantity').as('sum')).as('moved_out'),
      ];
    });
  for await (const line of lines.stream()) {
    await context.progress('receipt line');
    const subject = `Receipt ${line.receipt} line ${line.line}`;
    yield* differing(`${subject}: accrued`, fromCents(line.value), fromCents(line.accrued));
    yield* differingQuantity(`${subject}: returned`, line.on_returns, line.returned);
    if (!line.to_stock) continue;
    yield* differingQuantity(`${subject}: moved in`, line.quantity, line.moved_in);
    yield* differingQuantity(`${subject}: moved out`, -(line.on_returns ?? 0), line.moved_out);
  }
}

export const PURCHASING_INVARIANTS: Invariant[] = [
  { name: 'On order equals the open lines of purchase orders', differences: soundTotals },
  { name: 'Order lines equal their receipts, returns and cancellations', differences: soundLines },
  { name: 'Receipts and returns equal their stock movements and accruals', differences: soundReceipts },
];
