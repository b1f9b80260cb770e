import {
  postRevaluation,
  previewRevaluation,
  type Revalued,
  type Revaluing,
} from '../../src/books/inventory/revalue.ts';
import type { Context } from '../../src/books/system/context.ts';
import { flag, inData, listing, percent, process, text, type ValuesOf } from '../../src/dsl/index.ts';
import { type Decimal, sumOf } from '../../src/values/decimal.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { costField, seesCost } from './fields.ts';
import { posted } from './goods-lines.ts';
import { methodField } from './item-choices.ts';
import { COST, selectionFields, selectionOf } from './report-fields.ts';

const { warehouse, item, class: itemClass, vendor } = selectionFields;

const fields = {
  item: { ...item, rare: false, help: 'The item. Blank takes all that the class, vendor and warehouse select.' },
  cost: costField({ optional: true, label: 'New cost', help: 'The new cost, or new standard, of one stock unit.' }),
  percent: percent({
    optional: true,
    min: -100,
    max: 999,
    help: 'Raises the current cost by this, or lowers it if negative.',
  }),
  to_replacement: flag({ help: "Y takes each item's replacement cost." }),
  method: methodField({ optional: true, label: 'New method', help: 'Blank keeps the method.' }),
  date: postingDate('IN'),
  reason: text({ help: 'Why, for the movement register.' }),
  warehouse: { ...warehouse, rare: true },
  class: itemClass,
  vendor,
};

function asked(input: ValuesOf<typeof fields>): Revaluing {
  if (input.cost && !input.item) refuse('required', 'A keyed cost is for one item. Name it.', 'item');
  return { ...input, ...selectionOf(input) };
}

function differences(context: Context, rows: AsyncIterable<Revalued> | Revalued[]) {
  const costs = seesCost(context);
  const cost = costs && COST;
  return listing({
    columns: {
      item: 'code',
      warehouse: { kind: 'code', label: 'Whse' },
      method: 'code',
      quantity: 'decimal',
      old_cost: cost,
      new_cost: cost,
      old_value: costs && inData('money'),
      new_value: costs && inData('money'),
      difference: costs && 'sum',
    },
    rows,
  });
}

const noCost = ({ cost }: { cost: Decimal | null }): boolean => cost === null;

export default process({
  help: 'Gives stock a new cost, standard or costing method, and posts the difference. It takes override COST.',
  fields,
  rules: { percent: { when: noCost }, to_replacement: { when: (input) => noCost(input) && input.percent === null } },
  preview: (context, input) => differences(context, previewRevaluation(context, asked(input))),
  async run(context, input) {
    const { number, rows } = await postRevaluation(context, asked(input));
    const value = sumOf(rows, ({ difference }) => difference);
    return {
      ...posted(context, 'Revaluation', { number, value }),
      print: [{ title: `Revaluation ${number}`, register: differences(context, rows) }],
    };
  },
});
