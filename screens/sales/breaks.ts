import { fromCost, fromQuantity } from '../../src/books/inventory/figures.ts';
import { PRICE_LEVELS } from '../../src/books/inventory/prices.ts';
import { everyKey, type PriceKey, removeSteps, saveSteps, stepsOf } from '../../src/books/sales/pricing.ts';
import { customMaster, type ValuesOf, whole } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { costField, itemField, stockQuantity, warehouseField } from '../inventory/fields.ts';
import { customerField } from '../receivables/fields.ts';
import { priceDates } from './price-fields.ts';

const MOST_BREAKS = 15;

const keys = {
  item: itemField(),
  customer: customerField({ optional: true, help: 'For one customer, or blank.' }),
  level: whole({
    optional: true,
    min: 1,
    max: PRICE_LEVELS,
    help: 'For the customers of one price level, or blank for everyone.',
  }),
  warehouse: warehouseField({ optional: true, default: null, help: 'For one selling warehouse, or blank for all.' }),
  from: priceDates.from,
};

const keyOf = ({ item, customer, level, warehouse, from }: ValuesOf<typeof keys>): PriceKey => ({
  kind: 'break',
  item: item.item,
  customer: customer?.customer ?? '',
  contract: '',
  level: level ?? 0,
  warehouse: warehouse?.warehouse ?? '',
  from_date: from ?? '',
});

export default customMaster({
  help: 'Keeps the prices that fall with quantity. The highest quantity reached prices every unit of the line.',
  fields: { ...keys, to: priceDates.to },
  rules: {
    level: {
      passOver: ({ customer }) => customer !== null,
      check: (_, { customer }) => customer && refuse('invalid', 'Give a customer or a level, not both.'),
    },
  },
  lines: {
    quantity: stockQuantity({ min: 0.001, label: 'From quantity', help: 'In stock units.' }),
    price: costField({ help: 'For one pricing unit.' }),
  },
  lineRules: {
    quantity: {
      check(quantity, { above }) {
        if (above.length >= MOST_BREAKS) refuse('limit', `A table has at most ${MOST_BREAKS} breaks.`);
        if (above.at(-1)?.quantity.gte(quantity))
          refuse('invalid', 'Quantities must rise. Type more than on the line above.');
      },
    },
  },
  kept: {
    noun: 'breaks',
    key: ['item', 'customer', 'level', 'warehouse', 'from'],
    async load(context, given) {
      const steps = await stepsOf(context, keyOf(given));
      return (
        steps[0] && {
          to: steps[0].to_date,
          lines: steps.map(({ quantity, price }) => ({ quantity: fromQuantity(quantity), price: fromCost(price) })),
        }
      );
    },
    all: (context) => everyKey(context, 'break'),
    remove: (context, given) => removeSteps(context, keyOf(given)),
  },
  save: (context, input) => saveSteps(context, keyOf(input), input.to, input.lines),
});
