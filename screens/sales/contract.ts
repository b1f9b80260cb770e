import { fromCost } from '../../src/books/inventory/figures.ts';
import { everyKey, type PriceKey, removeSteps, saveSteps, stepsOf } from '../../src/books/sales/pricing.ts';
import { code, customMaster, type ValuesOf } from '../../src/dsl/index.ts';
import { ZERO } from '../../src/values/decimal.ts';
import { refuse } from '../../src/values/refusal.ts';
import { costField, itemField } from '../inventory/fields.ts';
import { customerField } from '../receivables/fields.ts';
import { priceDates } from './price-fields.ts';

const keys = {
  customer: customerField({ optional: true, help: 'The customer, or blank for a shared contract.' }),
  contract: code({ optional: true, help: 'The number of a contract that customers share.' }),
  item: itemField(),
  from: priceDates.from,
};

const keyOf = ({ customer, contract, item, from }: ValuesOf<typeof keys>): PriceKey => ({
  kind: 'contract',
  item: item.item,
  customer: customer?.customer ?? '',
  contract: contract ?? '',
  level: 0,
  warehouse: '',
  from_date: from ?? '',
});

export default customMaster({
  help: 'Keeps the prices agreed with a customer, or under a shared contract. A contract price is final, even if another is lower.',
  fields: { ...keys, to: priceDates.to, price: costField({ help: 'For one pricing unit.' }) },
  rules: {
    contract: {
      passOver: ({ customer }) => customer !== null,
      needed: ({ customer }) => !customer,
      check: (_, { customer }) => customer && refuse('invalid', 'Give a customer or a contract, not both.'),
    },
  },
  kept: {
    noun: 'contract',
    key: ['customer', 'contract', 'item', 'from'],
    async load(context, given) {
      const [step] = await stepsOf(context, keyOf(given));
      return step && { to: step.to_date, price: fromCost(step.price) };
    },
    all: (context) => everyKey(context, 'contract'),
    remove: (context, given) => removeSteps(context, keyOf(given)),
  },
  save: (context, input) => saveSteps(context, keyOf(input), input.to, [{ quantity: ZERO, price: input.price }]),
});
