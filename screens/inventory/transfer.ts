import { availabilityOf } from '../../src/books/inventory/availability.ts';
import { formatQuantity } from '../../src/books/inventory/figures.ts';
import type { Warehouse } from '../../src/books/inventory/files.ts';
import { lineQuantity } from '../../src/books/inventory/receive.ts';
import { postTransfer } from '../../src/books/inventory/transfer.ts';
import { entry, flag, text } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { reverses } from './document-fields.ts';
import { binRule, quantityField, stockItemField, unitField, warehouseField } from './fields.ts';
import { binDetail, describedItem, goodsRules, lotDetail, numberField, posted } from './goods-lines.ts';

export default entry({
  help: 'Moves goods to another warehouse at their cost, at once or through transit. Tracked goods that name no lot go by earliest expiry.',
  fields: {
    from: warehouseField({ sticky: true, help: 'The warehouse that the goods leave.' }),
    to: warehouseField({ default: undefined, help: 'The warehouse that they go to.' }),
    date: postingDate('IN'),
    in_transit: flag({ help: 'Y keeps them in transit until 3.1.4 receives them.' }),
    reference: text({ optional: true, rare: true, width: 20, help: 'A note for the movement register.' }),
    number: numberField,
  },
  lines: {
    item: stockItemField(),
    quantity: quantityField(),
    unit: unitField({ optional: true, rare: true }),
    lot: lotDetail,
    bin: { ...binDetail, help: 'The bin that they leave.' },
    to_bin: { ...binDetail, help: 'The bin that they are put in.' },
  },
  rules: {
    to: {
      check: ({ warehouse }, { from }) =>
        warehouse === from.warehouse &&
        refuse('invalid', `The goods are already in ${warehouse}. Choose another warehouse.`),
    },
  },
  lineRules: {
    quantity: {
      check: async (_, line, context) =>
        (await lineQuantity(context, line)).gt(0) || refuse('out-of-range', 'Transfer a quantity above zero.'),
    },
    unit: goodsRules.unit,
    lot: { ...goodsRules.lot, needed: undefined },
    bin: binRule(({ from }: { from: Warehouse }) => from.warehouse),
    to_bin: {
      ...binRule(({ to }: { to: Warehouse }) => to.warehouse),
      when: ({ header }) => !header.in_transit,
    },
  },
  lineShown: {
    Description: describedItem,
    Free: {
      after: 'item',
      width: 9,
      figure: true,
      value: async ({ item, header }, context) =>
        formatQuantity((await availabilityOf(context, item, header.from.warehouse, header.date)).free),
    },
  },
  commands: [reverses('transfer', 'in.transfer-reverse')],
  async accept(context, input) {
    const done = await postTransfer(context, { ...input, from: input.from.warehouse, to: input.to.warehouse });
    return posted(context, 'Transfer', done, input.in_transit ? ' into transit' : '');
  },
});
