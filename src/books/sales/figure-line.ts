import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { substitutesFor } from '../inventory/availability.ts';
import { fromCost, fromQuantity } from '../inventory/figures.ts';
import { type Item, isStocked } from '../inventory/items.ts';
import type { KeyedLot } from '../inventory/keyed-lots.ts';
import { marginOf } from '../inventory/prices.ts';
import type { Customer } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import type { OrderLine } from './orders.ts';
import {
  type Buyer,
  candidatesFor,
  extensionOf,
  levelPrice,
  marginCost,
  type Priced,
  winningPrice,
} from './pricing.ts';
import { supplyFor } from './reserve.ts';
import { salesSettings } from './settings.ts';

/** A line as it was keyed, in stock units. What is null was left to the rules. */
export interface KeyedLine
  extends Pick<
    OrderLine,
    'unit' | 'warehouse' | 'customer_item' | 'department' | 'substitute_for' | 'pool' | 'comment' | 'print_on'
  > {
  /** Its number on the order that is being changed. */
  line: number | null;
  item: Item | null;
  quantity: Decimal;
  ship: Decimal | null;
  price: Decimal | null;
  level: number | null;
  discount_percent: Decimal;
  due: IsoDate;
  taxable: boolean | null;
  commission: Decimal | null;
  cost: Decimal | null;
  bill_as_ordered: boolean;
  lots: KeyedLot[] | null;
}

interface ToPrice extends Pick<KeyedLine, 'quantity' | 'price' | 'level'> {
  item: Item;
  /** The quantity of its whole group, if it was keyed in one. */
  pooled?: Decimal;
}

/** A line on file keeps its price until its quantity changes, and while any of it has shipped and is still to be billed. */
export async function priceLine(
  context: Context,
  buyer: Buyer,
  line: ToPrice,
  old?: OrderLine,
): Promise<Priced | undefined> {
  const { item, quantity, price, level } = line;
  if (price) return { price, source: 'O', level: null };
  const typedLevel = level && (await levelPrice(context, item, level, buyer.date));
  const stands =
    old?.item === item.item &&
    (level
      ? old.source === 'L' && old.level === level
      : old.source !== 'O' &&
        old.source !== 'L' &&
        (old.shipped > old.billed || quantity.eq(fromQuantity(old.ordered))));
  if (stands) return { price: fromCost(old.price), source: old.source, level: old.level };
  if (typedLevel) return { price: typedLevel.price, source: 'L', level };
  return winningPrice(await candidatesFor(context, buyer, item), line.pooled ?? quantity);
}

type Costed = Pick<KeyedLine, 'quantity' | 'warehouse' | 'discount_percent' | 'cost'>;

/** A line's margin at a price. A free line has none. */
export async function lineMargin(context: Context, item: Item, line: Costed, price: Decimal): Promise<Decimal | null> {
  const cost = (line.cost ?? (await marginCost(context, item, line.warehouse))).times(line.quantity);
  return marginOf(await extensionOf(context, item, line.quantity, price, line.discount_percent), cost);
}

/** Says so if a line's margin is outside the limits. */
export async function marginFault(
  context: Context,
  customer: Customer,
  item: Item,
  line: Costed,
  price: Decimal,
): Promise<string | undefined> {
  const settings = await salesSettings.read(context);
  const [low, high] = [fromCents(settings.margin_low), fromCents(settings.margin_high)];
  if (customer.margin_exempt || (low.isZero() && high.isZero()) || (!isStocked(item) && !line.cost)) return undefined;
  const margin = await lineMargin(context, item, line, price);
  const side = !margin || (low.gt(0) && margin.lt(low)) ? 'below' : high.gt(0) && margin.gt(high) ? 'above' : undefined;
  const figure = margin && context.rights.holds('SEE-COST') ? `, ${margin.toFixed(2)}%,` : '';
  const held = settings.margin_action === 'hold' ? ' It will ship but not be billed.' : '';
  return side && `The margin on ${item.item}${figure} is ${side} the limit.${held}`;
}

/** For a short line of an item that substitutes automatically, the first substitute that fills it. */
export async function automaticSubstitute(
  context: Context,
  customer: Customer,
  item: Item,
  warehouse: string,
  quantity: Decimal,
): Promise<Item | undefined> {
  if (!item.auto_substitute || !customer.substitutes) return undefined;
  if (quantity.lte((await supplyFor(context, item, warehouse)) ?? quantity)) return undefined;
  const found = await substitutesFor(context, item, warehouse);
  return found.find((one) => one.item?.unit === item.unit && (one.available ?? ZERO).gte(quantity))?.item;
}

export function checkSellable({ item, type }: Item): void {
  if (type === 'KIT') refuse('invalid', `${item} is a kit, and kits cannot be sold yet. Key its components.`);
}
