import type { Decimal } from '../../values/decimal.ts';
import { formatQuantity, fromCost } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import { marginOf } from '../inventory/prices.ts';
import { type Context, shownDate } from '../system/context.ts';
import { type Buyer, candidatesFor, lastSale, levelPrice, pricingUnitCost, winningPrice } from './pricing.ts';

/** Each price that could apply to a quantity, and the one last paid, with their margins and the winner. */
export async function pricesToCompare(context: Context, buyer: Buyer, item: Item, quantity: Decimal) {
  const candidates = await candidatesFor(context, buyer, item);
  const winner = winningPrice(candidates, quantity);
  const { contract, regular, breaks } = candidates;
  const list = regular?.level === 1 ? undefined : await levelPrice(context, item, 1, buyer.date);
  const last = await lastSale(context, buyer.customer.customer, item.item);
  const cost = await pricingUnitCost(context, item, buyer.warehouse);
  const prices = [
    { basis: 'Contract', price: contract?.price },
    { basis: 'List', price: list?.price },
    { basis: `Level ${regular?.level}`, price: regular?.price },
    ...breaks.map(({ from, price }) => ({ basis: `From ${formatQuantity(from)} ${item.unit}`, price })),
    ...(last ? [{ basis: `Last paid, ${shownDate(context, last.date)}`, price: fromCost(last.price) }] : []),
  ];
  // The winner is one of these very values, so an equal price from another source does not win too.
  const rows = prices.flatMap(({ basis, price }) =>
    price ? { basis, price, margin: marginOf(price, cost), wins: price === winner?.price } : [],
  );
  return { rows, winner };
}
