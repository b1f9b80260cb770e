import { availabilityOf } from '../../src/books/inventory/availability.ts';
import { formatPrice, formatQuantity } from '../../src/books/inventory/figures.ts';
import { isStocked, items } from '../../src/books/inventory/items.ts';
import { factorOf } from '../../src/books/inventory/units.ts';
import { findGoods } from '../../src/books/sales/find-goods.ts';
import { type Buyer, candidatesFor, winningPrice } from '../../src/books/sales/pricing.ts';
import { type Offer, offerFrom } from '../../src/dsl/index.ts';
import { clip, padRight } from '../../src/values/width.ts';

const DESCRIPTION = 36;

/** The look-up of items, with what the buyer would pay for one and what a warehouse has available. */
export const sellingOffer = (buyer: Buyer, warehouse: string): Offer => ({
  ...offerFrom(items),
  async *search(context, words) {
    for await (const { item, description } of findGoods(context, words)) {
      const one = await factorOf(context, item, item.selling_unit);
      const priced = winningPrice(await candidatesFor(context, buyer, item), one);
      const stock = isStocked(item) ? await availabilityOf(context, item, warehouse) : undefined;
      const price = (priced ? formatPrice(priced.price) : '').padStart(9);
      const available = stock ? `${formatQuantity(stock.available).padStart(7)} in ${warehouse}` : '';
      yield { code: item.item, name: `${padRight(clip(description, DESCRIPTION), DESCRIPTION)} ${price} ${available}` };
    }
  },
});
