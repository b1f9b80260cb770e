import { type CountedLine, type CountOrder, countedLines } from '../../src/books/inventory/count-lines.ts';
import { lastTicket } from '../../src/books/inventory/count-tickets.ts';
import type { Count } from '../../src/books/inventory/counts.ts';
import { ticketPages } from '../../src/books/inventory/ticket-form.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { choice, flag, forms, inData, listing, report, whole } from '../../src/dsl/index.ts';
import { countField, countUnderWay } from './document-fields.ts';

const BLANK = '__________';

type SheetRow = Partial<CountedLine> & { ticket: number; count: string };

async function* sheetRows(
  context: Context,
  count: Count,
  orders: CountOrder[],
  spares: number,
): AsyncGenerator<SheetRow> {
  for await (const line of countedLines(context, count, orders)) yield { ...line, ticket: line.line, count: BLANK };
  const last = await lastTicket(context, count.count);
  for (let spare = 1; spare <= spares; spare++) yield { ticket: last + spare, item: BLANK, count: BLANK };
}

export default report({
  help: 'Prints the sheets or tickets that a frozen count is written on.',
  fields: {
    count: countField('frozen')(),
    form: choice(['sheets', 'tickets'], {
      default: 'sheets',
      help: 'Sheets list many lines. Tickets are cut apart, one to a line.',
    }),
    order: choice(['bin', 'item', 'description'], { default: 'bin' }),
    blind: flag({ default: true, help: 'Y leaves the book quantities off.' }),
    page_per: choice(['sheet', 'bin', 'class', 'vendor'], {
      optional: true,
      help: 'Starts a page for each. Blank runs on.',
    }),
    spares: whole({ default: 5, max: 999, help: 'Blank numbered tickets, for goods that are on no line.' }),
  },
  rules: { count: countUnderWay, page_per: { default: ({ order }) => (order === 'bin' ? 'sheet' : null) } },
  list(context, { count, form, order, blind, page_per, spares }) {
    const orders: CountOrder[] = page_per === 'sheet' ? ['ticket'] : page_per ? [page_per, order] : [order];
    const rows = sheetRows(context, count, orders, spares);
    const title = `Count ${count.count} of ${count.warehouse} on ${shownDate(context, count.date)}`;
    if (form === 'tickets') return forms('label', ticketPages(title, rows, blind));
    return listing({
      heading: [`${title}   Counted by ${BLANK}${BLANK}`],
      columns: {
        ticket: 'count',
        sheet: inData('count'),
        bin: 'code',
        item: 'code',
        description: 'text',
        lot: 'code',
        unit: 'code',
        book: !blind && 'decimal',
        count: 'code',
      },
      rows,
      group: (row) =>
        row.line === undefined ? 'Spare tickets' : page_per ? `${page_per} ${row[page_per] || '(none)'}` : undefined,
      pageEach: page_per !== null,
    });
  },
});
