import { fromQuantity } from '../../src/books/inventory/figures.ts';
import { type Item, isTracked } from '../../src/books/inventory/items.ts';
import { customerReference, findItems } from '../../src/books/inventory/references.ts';
import { factorOf, inStockUnits, parseQuantity } from '../../src/books/inventory/units.ts';
import { checkSellable, marginFault, priceLine } from '../../src/books/sales/figure-line.ts';
import { shownIn } from '../../src/books/sales/orders.ts';
import { type Buyer, extensionOf, lastSale, type Priced, sourceLetter } from '../../src/books/sales/pricing.ts';
import { takesBackorder } from '../../src/books/sales/reserve.ts';
import { checkDue } from '../../src/books/sales/save-order.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import type { Rules } from '../../src/dsl/index.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';
import { problemsOf, refuse } from '../../src/values/refusal.ts';
import { offerSuccessor } from '../inventory/fields.ts';
import { splitOf } from './line-split.ts';
import type { Head } from './order-head.ts';
import { type Line, type LineScope, onFile, stockUnitsOf } from './order-lines.ts';
import { sellingOffer } from './selling-offer.ts';

async function pooledWith({ pool, allTyped }: LineScope, context: Context): Promise<Decimal> {
  let pooled = ZERO;
  for (const typed of allTyped.filter((other) => other.pool?.toUpperCase() === pool)) {
    // A line that is wrong says so itself.
    await problemsOf(async () => {
      const [hit] = await findItems(context, typed.item ?? '');
      if (hit && typed.quantity)
        pooled = pooled.plus(
          await inStockUnits(context, hit.item, parseQuantity(typed.quantity), typed.unit ?? hit.item.selling_unit),
        );
    });
  }
  return pooled;
}

const buyerOf = ({ customer, warehouse, date }: Head): Buyer => ({ customer, warehouse: warehouse.warehouse, date });

/** The price that the rules give, whatever has been typed. */
async function usualPrice(line: LineScope, context: Context): Promise<Priced | undefined> {
  const { item, header, level } = line;
  if (!item) return undefined;
  const quantity = line.quantity ? await stockUnitsOf(line, context) : await factorOf(context, item, line.unit);
  const pooled = line.pool ? await pooledWith(line, context) : undefined;
  return priceLine(
    context,
    buyerOf(header),
    { item, quantity, level, pooled, price: null },
    await onFile(line, context),
  );
}

async function remind(item: Item, { header }: LineScope, context: Context): Promise<void> {
  checkSellable(item);
  await offerSuccessor(item, context);
  if (item.warning_message) context.warn('item-warning', `${item.item}: ${item.warning_message}`);
  if (
    item.safety_sheet &&
    item.safety_sheet > ((await lastSale(context, header.customer.customer, item.item))?.date ?? '')
  ) {
    context.warn(
      'safety-sheet',
      `Send the safety sheet of ${shownDate(context, item.safety_sheet)} with ${item.item}.`,
    );
  }
}

const hasItem = ({ item }: LineScope): boolean => item !== null;

export const lineRules = {
  item: {
    needed: ({ comment }) => !comment,
    passOver: ({ item, pool }) => item !== null && pool !== null,
    check: remind,
    offer: ({ header }) => sellingOffer(buyerOf(header), header.ship_from.warehouse),
  },
  quantity: {
    when: hasItem,
    needed: hasItem,
    suggest: ({ pool }) => (pool ? '0' : '1'),
    async check(_, line, context) {
      const quantity = await stockUnitsOf(line, context);
      if (quantity.lte(0)) refuse('out-of-range', 'The quantity must be above zero.');
      const { item } = line;
      const pack =
        item?.sell_pack && fromQuantity(item.sell_pack).times(await factorOf(context, item, item.selling_unit));
      if (pack && !quantity.mod(pack).isZero())
        context.warn('broken-pack', `${item.item} is sold in packs of ${fromQuantity(item.sell_pack)}.`);
      // Worked out now, so that the lines below know what this one takes.
      if (context.form) await splitOf(line, context);
    },
  },
  price: {
    when: hasItem,
    needed: ({ quantity }) => quantity !== null,
    default: async (line, context) => (await usualPrice(line, context))?.price,
    passOver: ({ header }) => !header.stop_at_price,
    async check(price, line, context) {
      if (!line.item || !line.quantity) return;
      const { discount_percent, cost, header, warehouse, item } = line;
      const fault = await marginFault(
        context,
        header.customer,
        item,
        { quantity: await stockUnitsOf(line, context), warehouse: warehouse.warehouse, discount_percent, cost },
        price,
      );
      if (fault) context.warn('margin', fault);
    },
  },
  ship: { when: hasItem, check: (ship) => ship.count.lt(0) && refuse('out-of-range', 'It cannot be below zero.') },
  unit: {
    when: hasItem,
    default: ({ item, quantity }) => quantity?.unit ?? item?.selling_unit ?? item?.unit,
    check: (unit, { item }, context) => item && factorOf(context, item, unit),
  },
  warehouse: { default: ({ header }) => header.ship_from },
  due: {
    default: ({ header }) => header.required,
    check: (due, { header }, context) => checkDue(context, due, header.date),
  },
  lots: { when: ({ item }) => item !== null && isTracked(item) },
  cost: { when: ({ item }) => item?.special_order === 1 },
  customer_item: {
    default: async ({ item, header }, context) =>
      item && (await customerReference(context, item.item, header.customer.customer))?.reference,
  },
  price_typed: { when: () => false, default: ({ typed }) => Boolean(typed.price?.trim()) },
} satisfies Rules<Line, LineScope>;

const part =
  (name: 'ship' | 'short') =>
  async (line: LineScope, context: Context): Promise<string> => {
    if (!line.item || !line.quantity) return '';
    const quantity = (await splitOf(line, context))[name];
    if (name === 'short' && quantity.isZero()) return '';
    return name === 'short' && !takesBackorder(line.header.customer, line.item)
      ? 'LOST'
      : shownIn(context, line.item, quantity, line.unit);
  };

const extensionOn = async (line: Line, context: Context): Promise<Decimal | null> =>
  line.item &&
  line.quantity &&
  line.price &&
  extensionOf(context, line.item, await stockUnitsOf(line, context), line.price, line.discount_percent);

export const lineShown = {
  Description: { after: 'item', value: ({ item, comment }: LineScope) => item?.description ?? comment },
  UM: { after: 'quantity', width: 2, value: ({ unit }: LineScope) => unit },
  Ship: { after: 'quantity', width: 5, figure: true, value: part('ship') },
  'B/O': { after: 'quantity', width: 4, figure: true, value: part('short') },
  S: {
    after: 'price',
    width: 1,
    async value(line: LineScope, context: Context) {
      const priced = !line.price_typed && (await usualPrice(line, context));
      return priced ? sourceLetter(priced) : line.price && 'O';
    },
  },
  Extension: { after: 'price', width: 9, figure: true, value: extensionOn },
} as const;
