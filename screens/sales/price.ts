import { levelPrices, PRICE_LEVELS, removeLevelPrice, saveLevelPrice } from '../../src/books/inventory/prices.ts';
import { everyLevelPrice } from '../../src/books/sales/pricing.ts';
import { customMaster, whole } from '../../src/dsl/index.ts';
import { costField, itemField } from '../inventory/fields.ts';
import { priceDates } from './price-fields.ts';

export default customMaster({
  help: "Keeps an item's price at each level, per pricing unit. Level 1 is list, which stands in for a level with no price.",
  fields: {
    item: itemField(),
    level: whole({ min: 1, max: PRICE_LEVELS, default: 1, help: '1 is list. Each customer buys at one level.' }),
    ...priceDates,
    price: costField({ help: 'For one pricing unit.' }),
  },
  kept: {
    noun: 'price',
    key: ['item', 'level', 'from'],
    load: async (context, { item, level, from }) =>
      (await levelPrices(context, item.item)).find((one) => one.level === level && one.from === from),
    async *all(context) {
      for await (const { item, level, from_date } of everyLevelPrice(context)) yield { item, level, from: from_date };
    },
    remove: (context, { item, level, from }) => removeLevelPrice(context, item.item, level, from),
  },
  save: (context, { item, ...price }) => saveLevelPrice(context, item.item, price),
});
