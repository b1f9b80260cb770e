import type { Header } from '../../src/books/inventory/documents.ts';
import { formatQuantity, fromQuantity } from '../../src/books/inventory/figures.ts';
import { lotsShown, shownMovement } from '../../src/books/inventory/history.ts';
import { movementsOf } from '../../src/books/inventory/movements.ts';
import { type ParcelOutcome, parcelEvents } from '../../src/books/inventory/parcels.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { inData, type Listing, listing } from '../../src/dsl/index.ts';
import { capitalized } from '../../src/values/text.ts';
import { seesCost } from './fields.ts';
import { COST, costly } from './report-fields.ts';

const OUTCOMES: Record<ParcelOutcome, string> = {
  open: 'shipped',
  receive: 'received',
  return: 'sent back',
  'write-off': 'written off',
  restock: 'restocked',
  scrap: 'scrapped',
  credit: 'credited by the vendor',
  'hand-back': 'handed back',
  reverse: 'reversed',
};

async function* rowsOf(context: Context, { kind, number }: Header) {
  for (const row of await movementsOf(context, kind, number)) {
    const shown = shownMovement(row);
    yield { ...shown, type: shown.reversal ? 'reversal' : shown.type, lots: await lotsShown(context, row.movement) };
  }
}

export function documentListing(context: Context, header: Header, prompt?: string): Listing {
  const { kind, number, date, operator, vendor, customer, reason, reference, entry, reversed } = header;
  const costs = seesCost(context);
  return listing({
    heading: [
      `${capitalized(kind)} ${number} of ${shownDate(context, date)} by ${operator}${entry ? `, entry ${entry}` : ''}`,
      [vendor && `Vendor ${vendor}`, customer && `Customer ${customer}`, reason && `Reason ${reason}`, reference]
        .filter(Boolean)
        .join('   '),
      reversed && `Reversed on ${shownDate(context, reversed)}`,
    ],
    prompt,
    columns: {
      line: inData('count'),
      date: 'date',
      type: 'code',
      warehouse: { kind: 'code', label: 'Whse' },
      item: 'code',
      lots: 'text',
      quantity: 'decimal',
      cost: costs && { ...COST, dataOnly: true },
      value: costly(costs, 'sum'),
    },
    rows: rowsOf(context, header),
    drill: ({ item, warehouse }) => ({ program: 'in.history', input: { item, warehouse } }),
    async closing() {
      const events = kind === 'tag' || kind === 'transfer' ? await parcelEvents(context, kind, number) : [];
      return events.map(({ line, date, outcome, quantity }) => ({
        caption: 'note',
        label: `Line ${line}: ${formatQuantity(fromQuantity(quantity).abs())} ${outcome === 'open' && kind === 'tag' ? 'tagged' : OUTCOMES[outcome]} on ${shownDate(context, date)}`,
      }));
    },
  });
}
