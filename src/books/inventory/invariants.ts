import { total } from '../../store/tables.ts';
import { type Decimal, fromCents, round, type StoredInteger, ZERO } from '../../values/decimal.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { fromCost, fromQuantity } from './figures.ts';
import { allStock } from './stock.ts';

/** The difference between two stored quantities, if there is one. */
export function differingQuantity(
  subject: string,
  expected: StoredInteger | null,
  found: StoredInteger | null,
): Difference[] {
  const [a, b] = [fromQuantity(expected), fromQuantity(found)];
  return a.eq(b) ? [] : [{ subject, expected: a.toFixed(), found: b.toFixed() }];
}

/** No quantity is worth nothing, and some is never worth less. */
const impossible = (subject: string, quantity: Decimal, value: Decimal): Difference[] =>
  quantity.isZero() || (quantity.gt(0) && value.lt(0))
    ? differing(`${subject}: value of ${quantity}`, ZERO, value)
    : [];

async function* soundPools(context: Context): AsyncGenerator<Difference> {
  const { db, company } = context;
  const pools = allStock(context).select((row) => {
    const sumIn = (table: 'in_movement' | 'in_layer' | 'in_lot_stock', column: string) =>
      db
        .selectFrom(`${table} as part` as 'in_layer as part')
        .select(total(`part.${column}`).as('sum'))
        .where('part.company', '=', company)
        .where('part.item', '=', row.ref('in_stock.item'))
        .where('part.warehouse', '=', row.ref('in_stock.warehouse'));
    const item = db
      .selectFrom('in_item')
      .where('in_item.company', '=', company)
      .where('in_item.item', '=', row.ref('in_stock.item'));
    return [
      sumIn('in_movement', 'quantity').as('moved'),
      sumIn('in_movement', 'value').as('moved_value'),
      sumIn('in_layer', 'quantity').as('layered'),
      sumIn('in_layer', 'value').as('layered_value'),
      sumIn('in_lot_stock', 'quantity').as('in_lots'),
      item.select('tracking').as('tracking'),
    ];
  });
  for await (const pool of pools.orderBy('item').orderBy('warehouse').stream()) {
    await context.progress('stock record');
    const subject = `${pool.item} in ${pool.warehouse}`;
    const value = fromCents(pool.value);
    yield* differingQuantity(`${subject}: on hand`, pool.moved, pool.quantity);
    yield* differing(`${subject}: value`, fromCents(pool.moved_value), value);
    const layered = pool.method !== 'AVERAGE' && pool.method !== 'STANDARD' && pool.quantity > 0;
    yield* differingQuantity(`${subject}: layers`, layered ? pool.quantity : 0, pool.layered);
    yield* differing(`${subject}: value of layers`, layered ? value : ZERO, fromCents(pool.layered_value));
    yield* differingQuantity(`${subject}: lots`, pool.tracking === 'none' ? 0 : pool.quantity, pool.in_lots);
    if (pool.method === 'STANDARD') {
      yield* differing(
        `${subject}: at standard`,
        round(fromQuantity(pool.quantity).times(fromCost(pool.standard))),
        value,
      );
    }
  }
}

interface DayOf {
  subject: string;
  date: string;
  quantity: StoredInteger;
  value: StoredInteger;
}

async function* soundOnEveryDate(context: Context, days: AsyncIterable<DayOf>): AsyncGenerator<Difference> {
  let running = { subject: '', quantity: ZERO, value: ZERO };
  for await (const { subject, date, quantity, value } of days) {
    await context.progress('day of stock');
    if (subject !== running.subject) running = { subject, quantity: ZERO, value: ZERO };
    running.quantity = running.quantity.plus(fromQuantity(quantity));
    running.value = running.value.plus(fromCents(value));
    yield* impossible(`${subject} on ${date}`, running.quantity, running.value);
  }
}

async function* daysOfStock({ db, company }: Context): AsyncGenerator<DayOf> {
  const sums = [total('quantity').as('quantity'), total('value').as('value')] as const;
  const pools = db
    .selectFrom('in_movement')
    .select(['item', 'warehouse', 'date', ...sums])
    .where('company', '=', company);
  for await (const day of pools
    .groupBy(['item', 'warehouse', 'date'])
    .orderBy('item')
    .orderBy('warehouse')
    .orderBy('date')
    .stream()) {
    yield { ...day, subject: `${day.item} in ${day.warehouse}` };
  }
  const parcels = db
    .selectFrom('in_parcel_movement')
    .select(['kind', 'number', 'line', 'date', ...sums])
    .where('company', '=', company);
  for await (const day of parcels
    .groupBy(['kind', 'number', 'line', 'date'])
    .orderBy('kind')
    .orderBy('number')
    .orderBy('line')
    .orderBy('date')
    .stream()) {
    yield { ...day, subject: `Line ${day.line} of ${day.kind} ${day.number}` };
  }
}

async function* soundLots({ db, company }: Context): AsyncGenerator<Difference> {
  const place = ['item', 'warehouse', 'lot', 'bin'] as const;
  const moved = db.selectFrom('in_lot_movement').where('company', '=', company);
  const onHand = db.selectFrom('in_lot_stock').where('company', '=', company);
  const both = moved
    .select((row) => [...place, 'quantity as moved', row.lit(0).$castTo<StoredInteger>().as('held')])
    .unionAll(onHand.select((row) => [...place, row.lit(0).$castTo<StoredInteger>().as('moved'), 'quantity as held']));
  const sums = db.selectFrom(both.as('part')).select([...place, total('moved').as('moved'), total('held').as('held')]);
  for await (const row of sums.groupBy(place).stream()) {
    yield* differingQuantity(
      `Lot ${row.lot} of ${row.item} in ${row.warehouse} ${row.bin}`.trim(),
      row.moved,
      row.held,
    );
  }
}

async function* serialsInOnePlace({ db, company }: Context): AsyncGenerator<Difference> {
  const serialized = db
    .selectFrom('in_item')
    .select('item')
    .where((where) => where.and({ company, tracking: 'serial' }));
  const placesIn = (table: 'in_lot_stock' | 'in_parcel_lot') =>
    db
      .selectFrom(table)
      .select(['item', 'lot', 'quantity'])
      .where('company', '=', company)
      .where('item', 'in', serialized);
  const places = db
    .selectFrom(placesIn('in_lot_stock').unionAll(placesIn('in_parcel_lot')).as('place'))
    .select(['item', 'lot', total('quantity').as('quantity')])
    .groupBy(['item', 'lot']);
  for await (const { item, lot, quantity } of places.stream())
    yield* differingQuantity(`Serial ${lot} of ${item}`, 1000, quantity);
}

async function* soundParcels({ db, company }: Context): AsyncGenerator<Difference> {
  const parcels = db
    .selectFrom('in_parcel')
    .selectAll()
    .select((row) => {
      const own = db
        .selectFrom('in_parcel_movement as moved')
        .where('moved.company', '=', company)
        .where('moved.kind', '=', row.ref('in_parcel.kind'))
        .where('moved.number', '=', row.ref('in_parcel.number'))
        .where('moved.line', '=', row.ref('in_parcel.line'));
      return [
        own.select(total('moved.quantity').as('sum')).as('left'),
        own.select(total('moved.value').as('sum')).as('left_value'),
      ];
    })
    .where('company', '=', company);
  for await (const parcel of parcels.stream()) {
    const subject = `Line ${parcel.line} of ${parcel.kind} ${parcel.number}`;
    yield* differingQuantity(`${subject}: open`, parcel.left, parcel.open_quantity);
    yield* differing(`${subject}: open value`, fromCents(parcel.left_value), fromCents(parcel.open_value));
  }
}

const parcelDays = (kind: 'transfer' | 'tag') =>
  async function* days({ db, company }: Context) {
    const sums = db
      .selectFrom('in_parcel_movement as moved')
      .innerJoin('in_parcel as parcel', (join) =>
        join
          .onRef('parcel.company', '=', 'moved.company')
          .onRef('parcel.kind', '=', 'moved.kind')
          .onRef('parcel.number', '=', 'moved.number')
          .onRef('parcel.line', '=', 'moved.line'),
      )
      .select(['account', 'date', total('moved.value').as('cents')])
      .where('moved.company', '=', company)
      .where('moved.kind', '=', kind)
      .groupBy(['account', 'date']);
    for await (const { account, date, cents } of sums.stream()) yield { account, date, amount: fromCents(cents) };
  };

async function* productionRuns({ db, company }: Context): AsyncGenerator<Difference> {
  const runs = db
    .selectFrom('in_production_row')
    .select((row) => [
      'run',
      total('standard').as('standard'),
      db
        .selectFrom('in_movement as moved')
        .select(total('moved.value').as('sum'))
        .where('moved.company', '=', company)
        .where('moved.document', '=', row.ref('in_production_row.run'))
        .where('moved.kind', '=', 'production')
        .where('moved.type', '<>', 'correction')
        .as('moved'),
    ])
    .where('company', '=', company)
    .groupBy('run');
  for await (const run of runs.stream())
    yield* differing(`Production run ${run.run}`, fromCents(run.moved), fromCents(run.standard));
}

export const INVENTORY_INVARIANTS: Invariant[] = [
  tiesToLedger('Stock equals the inventory accounts on every date', ['inventory'], async function* ({ db, company }) {
    const days = db
      .selectFrom('in_movement')
      .select(['account', 'date', total('value').as('cents')])
      .where('company', '=', company)
      .groupBy(['account', 'date']);
    for await (const { account, date, cents } of days.stream()) yield { account, date, amount: fromCents(cents) };
  }),
  tiesToLedger('Open transfers equal the in-transit accounts on every date', ['in-transit'], parcelDays('transfer')),
  tiesToLedger('Open tags equal the defective accounts on every date', ['defective'], parcelDays('tag')),
  { name: 'Stock records equal their movements, layers and lots', differences: soundPools },
  {
    name: 'No quantity has no value, on every date',
    differences: (context) => soundOnEveryDate(context, daysOfStock(context)),
  },
  { name: 'Lots equal their movements', differences: soundLots },
  { name: 'A serial is in one place at most', differences: serialsInOnePlace },
  { name: 'Transfers and tags equal their movements', differences: soundParcels },
  { name: 'Production rows equal their movements', differences: productionRuns },
];
