import { type Row, total, upsert } from '../../store/tables.ts';
import { type IsoDate, laterOf } from '../../values/date.ts';
import type { Decimal } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { checkBin } from './bins.ts';
import { type Count, checkStatus, lastMovement } from './counts.ts';
import { toQuantity } from './figures.ts';
import { type Item, isTracked } from './items.ts';
import { refuseWithoutLot } from './lots.ts';
import { changeStock, stockFor } from './stock.ts';

type CountLine = Row<'in_count_line'>;

/** The sheet of spare tickets. */
const SPARE_SHEET = 0;

interface KeyedTicket {
  /** Left out, it is the first ticket of the item's line. */
  ticket: number | null;
  item: Item;
  lot: string | null;
  bin: string | null;
  /** In stock units. Blank leaves the ticket as it is. */
  quantity: Decimal | null;
  recount: boolean;
}

/** A count's tickets with their lines. */
const ticketsOf = ({ db, company }: Context, count: string) =>
  db
    .selectFrom('in_count_ticket as ticket')
    .innerJoin('in_count_line as line', (join) =>
      join
        .onRef('line.company', '=', 'ticket.company')
        .onRef('line.count', '=', 'ticket.count')
        .onRef('line.line', '=', 'ticket.line'),
    )
    .select(['ticket.ticket', 'sheet', 'line.line', 'line.item', 'line.lot', 'line.bin', 'ticket.quantity'])
    .where('ticket.company', '=', company)
    .where('ticket.count', '=', count)
    .orderBy('ticket.ticket');

export const findTicket = (context: Context, count: string, ticket: number) =>
  ticketsOf(context, count).where('ticket.ticket', '=', ticket).executeTakeFirst();

export async function lastTicket(context: Context, count: string): Promise<number> {
  const last = await ticketsOf(context, count)
    .clearOrderBy()
    .orderBy('ticket.ticket', 'desc')
    .limit(1)
    .executeTakeFirst();
  return last?.ticket ?? 0;
}

const linesOf = ({ db, company }: Context, { count }: Count) =>
  db
    .selectFrom('in_count_line')
    .selectAll()
    .where((where) => where.and({ company, count }));

/** The book quantity of a line from the movements up to a date and a number. */
async function bookOf(
  { db }: Context,
  { company, warehouse }: Count,
  line: Pick<CountLine, 'item' | 'lot' | 'bin' | 'mark'>,
  date: IsoDate,
) {
  const { item, lot, bin, mark } = line;
  const moved = db
    .selectFrom((lot ? 'in_lot_movement' : 'in_movement') as 'in_lot_movement')
    .select(total('quantity').as('book'))
    .where((where) => where.and({ company, item, warehouse, ...(lot && { lot, bin }) }))
    .where('date', '<=', date)
    .where('movement', '<=', mark);
  return (await moved.executeTakeFirstOrThrow()).book;
}

/** The line that a ticket counts. One that the freeze did not make is added, with its book as it was then. */
async function lineFor(context: Context, count: Count, keyed: KeyedTicket, ticket: number): Promise<CountLine> {
  const { item } = keyed;
  if (isTracked(item) && !keyed.lot) refuseWithoutLot(item);
  const lot = isTracked(item) ? (keyed.lot ?? '') : '';
  const known = await linesOf(context, count)
    .where((where) => where.and({ item: item.item, lot }))
    .execute();
  const fitting = known.filter((line) => !lot || keyed.bin === null || line.bin === keyed.bin);
  if (fitting.length > 1)
    refuse('required', `Lot ${lot} of ${item.item} is in several bins. Give the bin, or the ticket.`);
  if (fitting[0]) return fitting[0];

  const stock = await stockFor(context, item, count.warehouse);
  if (stock.count && stock.count !== count.count)
    refuse('in-use', `${item.item} is in count ${stock.count}. Enter it there.`);
  await changeStock(context, stock, { count: count.count });
  if (lot && keyed.bin) await checkBin(context, count.warehouse, keyed.bin);
  const place = { item: item.item, lot, bin: lot ? (keyed.bin ?? stock.bin ?? '') : '', mark: count.mark };
  const book = await bookOf(context, count, place, count.date);
  const line = { company: count.company, count: count.count, line: ticket, ...place, book, value: null };
  await context.db.insertInto('in_count_line').values(line).execute();
  return line;
}

/** A recount starts the line afresh: its book is what the books hold now, and its other tickets no longer count. */
async function refresh(
  context: Context,
  count: Count,
  { line, item, lot, bin }: Pick<CountLine, 'line' | 'item' | 'lot' | 'bin'>,
) {
  const key = { company: count.company, count: count.count, line };
  const mark = await lastMovement(context);
  const book = await bookOf(context, count, { item, lot, bin, mark }, laterOf(context.today, count.date));
  await context.db
    .updateTable('in_count_line')
    .set({ book, mark })
    .where((where) => where.and(key))
    .execute();
  await context.db
    .updateTable('in_count_ticket')
    .set({ quantity: null })
    .where((where) => where.and(key))
    .execute();
}

async function enterTicket(context: Context, count: Count, keyed: KeyedTicket, quantity: Decimal, seen: Set<number>) {
  const named = keyed.ticket === null ? undefined : await findTicket(context, count.count, keyed.ticket);
  if (named && (named.item !== keyed.item.item || (keyed.lot ?? named.lot) !== named.lot)) {
    refuse(
      'invalid',
      `Ticket ${named.ticket} is for ${`${named.item} ${named.lot}`.trim()}. Use a spare ticket for anything else.`,
    );
  }
  if (named && seen.has(named.ticket))
    refuse('duplicate', `Ticket ${named.ticket} is keyed twice. Use a spare ticket to add to it.`);
  const spare = keyed.ticket ?? (await lastTicket(context, count.count)) + 1;
  const line = named ?? (await lineFor(context, count, keyed, spare));
  // Keyed by item, the first entry for a line is its own ticket and each further one is a spare.
  const ticket = named?.ticket ?? keyed.ticket ?? (seen.has(line.line) ? spare : line.line);
  seen.add(ticket);
  if (keyed.recount) await refresh(context, count, line);
  const sheet = (named ?? (await findTicket(context, count.count, ticket)))?.sheet ?? SPARE_SHEET;
  const row = {
    company: count.company,
    count: count.count,
    ticket,
    sheet,
    line: line.line,
    quantity: toQuantity(quantity),
  };
  await upsert(context.db, 'in_count_ticket', ['company', 'count', 'ticket'], row);
}

/** Records what was counted. Gives how many tickets that was. */
export async function enterCounts(context: Context, count: Count, tickets: readonly KeyedTicket[]): Promise<number> {
  await blaming('count', () => checkStatus(count, 'frozen'));
  const seen = new Set<number>();
  for (const [index, keyed] of tickets.entries()) {
    const { quantity, item } = keyed;
    if (!quantity) continue;
    if (quantity.lt(0) || (item.tracking === 'serial' && !quantity.isZero() && !quantity.eq(1))) {
      refuse(
        'out-of-range',
        item.tracking === 'serial' ? 'A serial counts 1 or 0.' : 'A count is zero or more.',
        lineField(index, 'quantity'),
      );
    }
    await blaming(lineField(index, 'item'), () => enterTicket(context, count, keyed, quantity, seen));
  }
  return seen.size;
}

export const sheetTickets = (context: Context, { count }: Count, sheet: number) =>
  ticketsOf(context, count).where('sheet', '=', sheet).execute();
