import { sql } from 'kysely';
import { type Decimal, fromCents, round, type StoredInteger, sumOf } from '../../values/decimal.ts';
import type { Context } from '../system/context.ts';
import { currentCost } from './costing/pool.ts';
import type { Count } from './counts.ts';
import { fromCost, fromQuantity } from './figures.ts';
import { poolVendor, type Selection, selectedPools } from './selection.ts';
import { balanceIn } from './stock.ts';

export interface CountedLine {
  line: number;
  sheet: number;
  item: string;
  description: string;
  class: string;
  vendor: string | null;
  unit: string;
  lot: string;
  /** Its own bin, or where an untracked item is stocked. */
  bin: string;
  book: Decimal;
  /** Null while it is uncounted. */
  counted: Decimal | null;
  difference: Decimal | null;
  cost: Decimal;
  /** As it was posted, or until then at current cost. */
  value: Decimal | null;
}

export type CountOrder = 'ticket' | 'bin' | 'item' | 'description' | 'class' | 'vendor';

/** Movements posted since the freeze but dated before the count, by the line that they belong to. */
async function backDated({ db, company }: Context, { warehouse, date, mark, status }: Count) {
  const byLine = new Map<string, { movement: number; quantity: StoredInteger }[]>();
  if (status !== 'frozen') return byLine;
  const since = db
    .selectFrom('in_movement as moved')
    .leftJoin('in_lot_movement as part', (join) =>
      join.onRef('part.company', '=', 'moved.company').onRef('part.movement', '=', 'moved.movement'),
    )
    .select([
      'moved.movement',
      'moved.item',
      'moved.warehouse',
      'moved.date',
      'moved.quantity',
      'part.lot',
      'part.bin',
      'part.quantity as of_lot',
    ])
    .where('moved.company', '=', company)
    .where('moved.movement', '>', mark);
  for (const row of await since.execute()) {
    if (row.warehouse !== warehouse || row.date >= date) continue;
    const key = `${row.item} ${row.lot ?? ''} ${row.bin ?? ''}`;
    byLine.set(key, [...(byLine.get(key) ?? []), { movement: row.movement, quantity: row.of_lot ?? row.quantity }]);
  }
  return byLine;
}

export async function* countedLines(
  context: Context,
  count: Count,
  orders: readonly CountOrder[] = [],
  selection: Selection = {},
): AsyncGenerator<CountedLine> {
  const late = await backDated(context, count);
  const place = sql<string>`case when line.lot = '' then coalesce(stock.bin, '') else line.bin end`;
  const columns = {
    ticket: sql`line.line`,
    bin: place,
    item: sql`line.item`,
    description: sql`item.description`,
    class: sql`item.class`,
    vendor: sql`coalesce(${poolVendor}, '')`,
  };
  const tickets = sql`from in_count_ticket as ticket where ticket.company = line.company and ticket.count = line.count and ticket.line = line.line`;
  const lines = selectedPools(context, { ...selection, warehouse: count.warehouse })
    .innerJoin('in_count_line as line', (join) =>
      join.onRef('line.company', '=', 'stock.company').onRef('line.item', '=', 'stock.item'),
    )
    .selectAll('stock')
    .select(['line.line', 'line.lot', 'line.bin as own_bin', 'book', 'mark', 'line.value as posted', place.as('place')])
    .select([
      'description',
      'class',
      'unit',
      'item.method as item_method',
      'standard_cost',
      'replacement_cost',
      poolVendor.as('supplier'),
    ])
    .select(sql<StoredInteger | null>`(select sum(ticket.quantity) ${tickets})`.as('counted'))
    .select(sql<number>`(select max(ticket.sheet) ${tickets})`.as('sheet'))
    .where('line.count', '=', count.count);
  const ordered = orders.reduce((query, order) => query.orderBy(columns[order]), lines).orderBy('line.line');
  for await (const row of ordered.stream()) {
    const { line, sheet, item, description, unit, lot } = row;
    const since = late.get(`${item} ${lot} ${row.own_bin}`) ?? [];
    const book = fromQuantity(row.book).plus(
      sumOf(since, (moved) => (moved.movement > row.mark ? fromQuantity(moved.quantity) : null)),
    );
    const counted = row.counted === null ? null : fromQuantity(row.counted);
    const difference = counted?.minus(book) ?? null;
    const balance = balanceIn({ method: row.item_method, standard_cost: row.standard_cost }, row);
    const cost = currentCost(balance, fromCost(row.replacement_cost));
    const value = row.posted === null ? difference && round(difference.times(cost)) : fromCents(row.posted);
    const described = {
      line,
      sheet,
      item,
      description,
      class: row.class,
      vendor: row.supplier,
      unit,
      lot,
      bin: row.place,
    };
    yield { ...described, book, counted, difference, cost, value };
  }
}
