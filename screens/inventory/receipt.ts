import type { Warehouse } from '../../src/books/inventory/files.ts';
import { lineQuantity, postReceipt, replacementCost, warnOfOpenOrders } from '../../src/books/inventory/receive.ts';
import { extended } from '../../src/books/inventory/units.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import { checkPostingDate } from '../../src/books/ledger/period-status.ts';
import { accountFor } from '../../src/books/ledger/posting-rules.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import type { Context } from '../../src/books/system/context.ts';
import { code, entry, reference, text } from '../../src/dsl/index.ts';
import { type Decimal, sum } from '../../src/values/decimal.ts';
import { coding, postingDate } from '../ledger/fields.ts';
import { reverses } from './document-fields.ts';
import { binRule, costField, quantityField, seesCost, stockItemField, unitField, warehouseField } from './fields.ts';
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

const account = coding({
  optional: true,
  departmentLater: true,
  help: 'With no vendor, the account that is credited. CONVERSION is for opening stock.',
});

const offset: typeof account = {
  ...account,
  parse: async (typed, context, fresh) =>
    account.parse(
      /^conversion$/i.test(typed) ? codingText(await accountFor(context, 'conversion')) : typed,
      context,
      fresh,
    ),
};

const valueOfLine = async (line: Goods & { cost: Decimal | null }, context: Context): Promise<Decimal | null> =>
  line.cost && extended(context, line.item, await lineQuantity(context, line), line.cost, line.unit);

export default entry({
  help: 'Takes goods into stock without a purchase order, opening stock too. A negative quantity sends goods back.',
  fields: {
    warehouse: warehouseField({ sticky: true }),
    date: postingDate('IN', { check: (date, context) => checkPostingDate(context, date, ['IN'], { opening: true }) }),
    vendor: reference(vendors, { optional: true, help: 'The vendor who will bill it. Blank to name an account.' }),
    account: offset,
    reference: text({ optional: true, rare: true, width: 20, help: 'The packing list, or any note.' }),
    number: numberField,
  },
  lines: {
    item: stockItemField(),
    quantity: quantityField(),
    unit: unitField({ optional: true, rare: true }),
    cost: costField({ optional: true, help: 'The cost of one unit as keyed. Blank takes the replacement cost.' }),
    lot: lotDetail,
    expiry: expiryDetail,
    bin: binDetail,
    reference: referenceDetail,
    receipt: code({ optional: true, detail: true, help: 'On a return, the receipt whose goods go back first.' }),
  },
  rules: { account: { when: ({ vendor }) => vendor === null } },
  lineRules: {
    ...goodsRules,
    item: {
      check: (item, { header }, context) => header.vendor && warnOfOpenOrders(context, item, header.vendor.vendor),
    },
    cost: { default: ({ item, unit }, context) => (seesCost(context) ? replacementCost(context, item, unit) : null) },
    expiry: expiryRule,
    bin: binRule(({ warehouse }: { warehouse: Warehouse }) => warehouse.warehouse),
    receipt: { when: ({ quantity }) => quantity.count.lt(0) },
  },
  lineShown: {
    Description: describedItem,
    Value: { after: 'cost', width: 11, figure: true, value: valueOfLine },
  },
  async footer({ lines }, context) {
    const values = [];
    for (const line of lines) values.push(await valueOfLine(line, context));
    return [{ label: 'Total', figures: { Value: sum(values) } }];
  },
  commands: [reverses('receipt', 'in.receipt-reverse')],
  async accept(context, input) {
    const receipt = { ...input, warehouse: input.warehouse.warehouse, vendor: input.vendor?.vendor ?? null };
    return posted(context, 'Receipt', await postReceipt(context, receipt));
  },
});
