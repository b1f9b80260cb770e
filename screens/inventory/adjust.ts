import {
  type AdjustedQuantity,
  changeBy,
  likelyValue,
  onHandOn,
  postAdjustment,
} from '../../src/books/inventory/adjust.ts';
import { formatQuantity } from '../../src/books/inventory/figures.ts';
import { codingOn, type Warehouse } from '../../src/books/inventory/files.ts';
import { quantified } from '../../src/books/inventory/lots.ts';
import { inventorySettings } from '../../src/books/inventory/settings.ts';
import { parseQuantity, quantityText } from '../../src/books/inventory/units.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import type { Context } from '../../src/books/system/context.ts';
import { entry, field, flag, text } from '../../src/dsl/index.ts';
import { type Decimal, sum } from '../../src/values/decimal.ts';
import { refuse } from '../../src/values/refusal.ts';
import { coding, postingDate } from '../ledger/fields.ts';
import { reverses } from './document-fields.ts';
import {
  binRule,
  costField,
  quantityField,
  reasonField,
  seesCost,
  stockItemField,
  unitField,
  warehouseField,
} from './fields.ts';
import {
  binDetail,
  describedItem,
  expiryDetail,
  expiryRule,
  type Goods,
  goodsRules,
  lotDetail,
  numberField,
  posted,
  referenceDetail,
} from './goods-lines.ts';

type Header = { warehouse: Warehouse; date: string };
type Line = Goods & { cost: Decimal | null };

const adjusted = field<AdjustedQuantity>(
  {
    ...quantityField(),
    width: 7,
    show: undefined,
    hint: 'The change, negative for a loss. =87 makes the on hand 87.',
    parse: (typed) =>
      typed.startsWith('=') ? { ...parseQuantity(typed.slice(1).trim()), absolute: true } : parseQuantity(typed),
    text: (keyed) => `${keyed.absolute ? '=' : ''}${quantityText(keyed)}`,
  },
  { label: 'Adjust', aliases: ['Quantity'] },
);

const change = (context: Context, line: Goods, { warehouse, date }: Header): Promise<Decimal> =>
  changeBy(context, line, warehouse.warehouse, date);
const onHand = (context: Context, { item }: Goods, { warehouse, date }: Header): Promise<Decimal> =>
  onHandOn(context, item.item, warehouse.warehouse, date);

const valueOfLine = async (context: Context, line: Line, { warehouse, date }: Header): Promise<Decimal | null> =>
  seesCost(context) ? likelyValue(context, line, warehouse.warehouse, date) : null;

export default entry({
  help: 'Records gains, losses and goods taken for our own use. A loss leaves at its cost.',
  fields: {
    warehouse: warehouseField({ sticky: true }),
    date: postingDate('IN'),
    authorization: text({ optional: true, width: 12, help: 'The number of the approval, if any.' }),
    reason: reasonField(['adjustment'], {
      default: async (context) => (await inventorySettings.read(context)).adjustment_reason,
    }),
    account: coding({
      optional: true,
      departmentLater: true,
      help: 'The account charged. Blank follows the posting rules.',
    }),
    internal_use: flag({ rare: true, help: "Y charges each item to its class's expense account." }),
    number: numberField,
  },
  lines: {
    item: stockItemField(),
    quantity: adjusted,
    unit: unitField({ optional: true, detail: true }),
    cost: costField({ optional: true, width: 8, help: 'The cost of one unit gained. Blank takes the current cost.' }),
    lot: lotDetail,
    expiry: expiryDetail,
    bin: binDetail,
    reference: referenceDetail,
  },
  rules: {
    account: {
      default({ reason }) {
        const own = codingOn(reason);
        return own && codingText(own);
      },
    },
  },
  lineRules: {
    quantity: {
      async check(_, line, context) {
        if ((await change(context, line, line.header)).isZero())
          refuse('invalid', 'That changes nothing. Type another quantity.');
      },
    },
    unit: goodsRules.unit,
    cost: { passOver: ({ quantity }) => quantity.count.isNeg() },
    lot: {
      ...goodsRules.lot,
      check: async (lots, line, context) =>
        quantified(line.item, lots, (await change(context, line, line.header)).abs()),
    },
    expiry: expiryRule,
    bin: binRule(({ warehouse }: { warehouse: Warehouse }) => warehouse.warehouse),
  },
  lineShown: {
    Description: describedItem,
    'On hand': {
      after: 'item',
      width: 7,
      figure: true,
      value: async (line, context) => formatQuantity(await onHand(context, line, line.header)),
    },
    New: {
      after: 'quantity',
      width: 7,
      figure: true,
      value: async (line, context) =>
        formatQuantity((await change(context, line, line.header)).plus(await onHand(context, line, line.header))),
    },
    Value: { after: 'cost', width: 9, figure: true, value: (line, context) => valueOfLine(context, line, line.header) },
  },
  async footer(input, context) {
    if (!seesCost(context)) return [];
    const values = [];
    for (const line of input.lines) values.push(await valueOfLine(context, line, input));
    return [{ label: 'Total', figures: { Value: sum(values) } }];
  },
  commands: [reverses('adjustment', 'in.adjust-reverse')],
  accept: async (context, input) =>
    posted(context, 'Adjustment', await postAdjustment(context, { ...input, warehouse: input.warehouse.warehouse })),
});
