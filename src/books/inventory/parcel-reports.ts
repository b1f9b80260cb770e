import { sql } from 'kysely';
import type { IsoDate } from '../../values/date.ts';
import { fromCents, type StoredInteger } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { fromQuantity } from './figures.ts';
import { type ParcelKind, type ParcelOutcome, parcelsWithHeaders } from './parcels.ts';
import type { Selection } from './selection.ts';

const OUTCOMES = ['receive', 'return', 'write-off', 'restock', 'scrap', 'credit', 'hand-back', 'reverse'] as const;

interface ParcelFilter extends Selection {
  as_of: IsoDate;
  /** Whether anything is open at the date. Left out, either. */
  open?: boolean;
  order: 'number' | 'item' | 'reason' | 'warehouse';
  from?: IsoDate | null;
  to?: IsoDate | null;
  from_item?: string | null;
  to_item?: string | null;
  /** Ranges of documents go by the order in which they were made. */
  from_sequence?: number;
  to_sequence?: number;
  reason?: string;
  sources?: readonly ('V' | 'C' | 'A')[] | null;
}

/** Transfer lines or tags as they stood at the end of a day. */
export async function* parcelsAsOf(context: Context, kind: ParcelKind, filter: ParcelFilter) {
  const { as_of, warehouse, vendor, sources } = filter;
  const taken = (outcome: ParcelOutcome) =>
    sql<StoredInteger>`sum(case when event.outcome = ${sql.lit(outcome)} then -event.quantity else 0 end)`.as(
      `by_${outcome}` as const,
    );
  const left = sql<StoredInteger>`sum(event.quantity)`;
  const shown = [
    'parcel.number',
    'parcel.line',
    'parcel.item',
    'item.description',
    'parcel.quantity',
    'parcel.value',
    'header.date',
    'header.warehouse',
    'header.to_warehouse',
    'header.source',
    'header.reason',
    'header.vendor',
    'header.customer',
    'header.sequence',
  ] as const;
  let rows = parcelsWithHeaders(context)
    .innerJoin('in_item as item', (join) =>
      join.onRef('item.company', '=', 'parcel.company').onRef('item.item', '=', 'parcel.item'),
    )
    .innerJoin('in_parcel_movement as event', (join) =>
      join
        .onRef('event.company', '=', 'parcel.company')
        .onRef('event.kind', '=', 'parcel.kind')
        .onRef('event.number', '=', 'parcel.number')
        .onRef('event.line', '=', 'parcel.line'),
    )
    .select([
      ...shown,
      left.as('open_quantity'),
      sql<StoredInteger>`sum(event.value)`.as('open_value'),
      ...OUTCOMES.map(taken),
    ])
    .where((where) =>
      where.and({
        'parcel.kind': kind,
        'parcel.item': filter.item,
        'header.reason': filter.reason,
      }),
    )
    .where('event.date', '<=', as_of)
    .groupBy(shown);
  if (warehouse)
    rows = rows.where((where) => where('header.warehouse', '=', warehouse).or('header.to_warehouse', '=', warehouse));
  if (filter.class) rows = rows.where(sql<boolean>`${filter.class} in (item.class, item.subclass)`);
  if (vendor) rows = rows.where(sql`coalesce(header.vendor, item.vendor)`, '=', vendor);
  if (sources?.length) rows = rows.where('header.source', 'in', sources);
  const ranges = [
    ['header.date', filter.from, filter.to],
    ['parcel.item', filter.from_item, filter.to_item],
    ['header.sequence', filter.from_sequence, filter.to_sequence],
  ] as const;
  for (const [column, first, last] of ranges) {
    if (first) rows = rows.where(column, '>=', first);
    if (last) rows = rows.where(column, '<=', last);
  }
  if (filter.open !== undefined) rows = rows.having(left, filter.open ? '>' : '=', 0);
  const first = (
    {
      number: 'header.sequence',
      item: 'parcel.item',
      reason: 'header.reason',
      warehouse: 'header.to_warehouse',
    } as const
  )[filter.order];
  for await (const row of rows.orderBy(first).orderBy('header.sequence').orderBy('parcel.line').stream()) {
    const outcomes = OUTCOMES.filter((outcome) => Number(row[`by_${outcome}`]) !== 0);
    yield {
      ...row,
      quantity: fromQuantity(row.quantity),
      value: fromCents(row.value),
      open_quantity: fromQuantity(row.open_quantity),
      open_value: fromCents(row.open_value),
      received: fromQuantity(row.by_receive),
      party: row.customer ?? row.vendor,
      outcome: outcomes.join(', '),
    };
  }
}
