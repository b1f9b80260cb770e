import { fromCents, ZERO } from '../../values/decimal.ts';
import { counted } from '../../values/format-number.ts';
import type { ModuleClose } from '../ledger/close-wanted.ts';
import { allCounts } from './counts.ts';
import { valuedPools } from './valuation.ts';

export const INVENTORY_CLOSE: ModuleClose = {
  module: 'IN',
  async *items(context, { end }) {
    let [negative, amount] = [0, ZERO];
    for await (const pools of valuedPools(context, {}, end)) {
      for (const { quantity, value } of pools)
        if (quantity < 0) [negative, amount] = [negative + 1, amount.plus(fromCents(value))];
    }
    if (negative > 0) {
      const link = { program: 'in.valuation', input: { as_of: end, negative_only: true } };
      yield { status: 'WARN', text: `Negative stock, ${counted(negative, 'item')}`, amount, link };
    }
    const frozen = allCounts(context).where('status', '=', 'frozen').where('date', '<=', end).orderBy('sequence');
    for (const { count } of await frozen.execute()) {
      yield {
        status: 'WARN',
        text: `Count ${count} in progress`,
        link: { program: 'in.count-variance', input: { count } },
      };
    }
  },
  reports: ({ name, end }) => [
    { program: 'in.valuation', input: { as_of: end } },
    {
      program: 'in.movements',
      input: { period: name, types: 'adjustment count revaluation correction' },
      title: 'Stock Adjustments',
    },
  ],
};
