import { type Item, isTracked } from '../../src/books/inventory/items.ts';
import type { KeyedLot } from '../../src/books/inventory/keyed-lots.ts';
import { quantified } from '../../src/books/inventory/lots.ts';
import { lineQuantity } from '../../src/books/inventory/receive.ts';
import { factorOf, type KeyedQuantity } from '../../src/books/inventory/units.ts';
import type { Context } from '../../src/books/system/context.ts';
import { code, date, text } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { binField, detail, lotsField, seesCost } from './fields.ts';

export interface Goods {
  item: Item;
  quantity: KeyedQuantity;
  unit: string | null;
}

export const lotDetail = lotsField({ ...detail, label: 'Lot or serial', aliases: ['Lots', 'Serial', 'Serials'] });
export const expiryDetail = date({
  ...detail,
  help: "A new lot's last good day. Blank takes the item's shelf life.",
});
export const binDetail = binField(detail);
export const referenceDetail = text({ ...detail, help: 'A note for the movement register.' });

export const numberField = code({ optional: true, rare: true, help: 'Blank takes the next number.' });

const tracked = ({ item }: { item: Item }): boolean => isTracked(item);

/** The rules of a line's item, quantity, unit and lots, in any document of this module. */
export const goodsRules = {
  quantity: {
    async check(_: KeyedQuantity, line: Goods, context: Context) {
      if ((await lineQuantity(context, line)).isZero()) refuse('invalid', 'The quantity cannot be zero.');
    },
  },
  unit: {
    default: ({ item, quantity }: Goods) => quantity.unit ?? item.unit,
    check: (unit: string, { item }: Goods, context: Context) => factorOf(context, item, unit),
  },
  lot: {
    when: tracked,
    passOver: () => false,
    needed: ({ quantity }: Goods) => quantity.count.gt(0),
    check: async (lots: KeyedLot[], line: Goods, context: Context) =>
      quantified(line.item, lots, (await lineQuantity(context, line)).abs()),
  },
};

export const expiryRule = { when: (line: Goods) => tracked(line) && line.quantity.count.gt(0) };

export const describedItem = { after: 'item', value: ({ item }: { item: Item }) => item.description } as const;

/** What a document's program answers. Its value is left out for an operator who may not see costs. */
export function posted(
  context: Context,
  noun: string,
  { number, value }: { number: string; value: Decimal },
  more = '',
) {
  const shown = seesCost(context);
  return {
    message: `${noun} ${number} posted${more}${shown ? `, ${formatMoney(value)}` : ''}.`,
    record: `${noun.toLowerCase()} ${number}`,
    result: { number, value: shown ? value : null },
  };
}
