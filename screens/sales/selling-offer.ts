import { availabilityOf } from '../../src/books/inventory/availability.ts';
import { formatPrice, formatQuantity } from '../../src/books/inventory/figures.ts';
import { usualWarehouse } from '../../src/books/inventory/files.ts';
import { isStocked, items } from '../../src/books/inventory/items.ts';
import { findGoods } from '../../src/books/sales/find-goods.ts';
import { levelPrice } from '../../src/books/sales/pricing.ts';
import { type Offer, offerFrom } from '../../src/dsl/index.ts';
import { clip, padRight } from '../../src/values/width.ts';

const DESCRIPTION = 32;

/** The look-up of items, with each one's list price and what the operator's warehouse has available. */
export const sellingOffer: Offer = {
  ...offerFrom(items),
  async *search(context, words) {
    const warehouse = await usualWarehouse(context);
    for await (const { item, description } of findGoods(context, words)) {
      const list = await levelPrice(context, item, 1, context.today);
      const stock = warehouse && isStocked(item) ? await availabilityOf(context, item, warehouse) : undefined;
      const price = (list ? formatPrice(list.price) : '').padStart(9);
      const available = stock ? `${formatQuantity(stock.available).padStart(7)} in ${warehouse}` : '';
      yield { code: item.item, name: `${padRight(clip(description, DESCRIPTION), DESCRIPTION)} ${price} ${available}` };
    }
  },
};
