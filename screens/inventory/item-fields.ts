import { withCheckDigit } from '../../src/books/inventory/change-item.ts';
import { classes, units } from '../../src/books/inventory/files.ts';
import { items } from '../../src/books/inventory/items.ts';
import { PRICE_LEVELS } from '../../src/books/inventory/prices.ts';
import { inventorySettings } from '../../src/books/inventory/settings.ts';
import type { UnitFactor } from '../../src/books/inventory/units.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import {
  checked,
  choice,
  code,
  date,
  description,
  type FieldType,
  flag,
  listOf,
  offerFrom,
  percent,
  reference,
  text,
  today,
  weight,
  whole,
} from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { rare } from '../receivables/fields.ts';
import { costField, factorField, stockQuantity } from './fields.ts';
import { methodField, taxingField, trackingField } from './item-choices.ts';

const otherUnit = (help: string) => reference(units, { ...rare, width: 4, help: `${help} Blank is the stock unit.` });
const pack = (help: string) => stockQuantity({ ...rare, min: 0.001, help });
const longDays = (help: string) => whole({ ...rare, max: 9999, width: 5, help });

const unitFactor: FieldType<UnitFactor> = {
  type: 'factor',
  kind: 'text',
  width: 10,
  hint: 'A unit and the stock units in it, such as CS=24.',
  text: ({ unit, factor }) => `${unit}=${factor.toFixed()}`,
  async parse(typed, context) {
    const [unit, factor, more] = typed.split('=');
    if (!unit || !factor || more !== undefined) refuse('invalid', `"${typed}" is not a factor. Type it like CS=24.`);
    return {
      unit: (await units.get(context, units.tidy(unit))).unit,
      factor: await factorField().parse(factor, context, true),
    };
  },
};

const barCode = checked(14, 'The 8 to 14 digits under the bar code.', (typed) => {
  if (!/^\d{8,14}$/.test(typed)) refuse('invalid', `"${typed}" is not a bar code. Type its 8 to 14 digits.`);
  const upc = typed.padStart(12, '0');
  if (typed.length > 8 && typed !== upc && withCheckDigit(upc.slice(0, -1)) === upc)
    refuse('invalid', `A UPC is 12 digits. A spreadsheet may have dropped zeros at the front of ${upc}.`);
  return typed;
});

export const priceName = (level: number): string => (level === 1 ? 'price' : `price_${level}`);

const otherPrices = Object.fromEntries(
  Array.from({ length: PRICE_LEVELS - 1 }, (_, index) => [
    priceName(index + 2),
    costField({
      ...rare,
      ...(index === 0 && { page: 'Prices', number: 62 }),
      help: `Today's level ${index + 2} price.`,
    }),
  ]),
);

export const itemFields = {
  item: code({ page: 'Item', width: 20 }),
  description: description(),
  class: reference(classes, { default: async (context) => (await inventorySettings.read(context)).item_class }),
  unit: reference(units, { label: 'Stock unit', width: 4, help: 'What it is counted and costed in.' }),
  replacement_cost: costField({
    default: '0',
    aliases: ['Cost'],
    help: 'What one stock unit would cost to buy today.',
  }),
  price: costField({ optional: true, label: 'List price', help: "Today's level 1 price, for one pricing unit." }),
  vendor: reference(vendors, { optional: true, help: 'The primary vendor.' }),
  method: methodField({ rare: true, help: 'How it is costed. Once it has moved, 3.1.7 changes this.' }),
  standard_cost: costField({ default: '0', help: 'The cost under STANDARD. Once it has moved, 3.1.7 changes this.' }),
  type: choice(
    { STOCK: 'Kept and costed', NONSTOCK: 'Always available, with no cost' },
    { default: 'STOCK', rare: true, help: 'STOCK is counted and costed. NONSTOCK, such as a service, is neither.' },
  ),
  status: choice(
    { active: 'Bought and sold', discontinued: 'Sold but not bought', inactive: 'Takes no new work' },
    { default: 'active', rare: true, help: 'Discontinued is sold but not bought. Inactive takes no new work.' },
  ),
  tracking: trackingField({ rare: true, help: 'Whether each movement names its lots or serial numbers.' }),
  subclass: reference(classes, rare),
  brand: text({ ...rare, width: 16 }),
  upc: barCode({ ...rare, label: 'UPC', aliases: ['Bar code', 'EAN'] }),
  sequence: whole({ ...rare, help: 'Its place in a catalog order of your own.' }),
  entered: date({ default: today, rare: true, help: 'When it was put on file.' }),
  copy: reference(items, {
    ...rare,
    inactiveToo: true,
    help: 'An item that a new one takes every untyped field from.',
  }),

  factors: listOf(unitFactor, {
    ...rare,
    page: 'Units and costs',
    number: 20,
    help: 'Its own units, as CS=24 PL=960.',
  }),
  selling_unit: otherUnit('What it is usually sold in.'),
  pricing_unit: otherUnit('What its prices are for.'),
  buying_unit: otherUnit('What it is usually bought in.'),
  buy_pack: pack('Orders are suggested in multiples of this many buying units.'),
  sell_pack: pack('In selling units. A sale that is no multiple of it draws a warning.'),
  per_application: pack('How many stock units one job takes.'),
  weight: weight({ ...rare, help: 'Of one stock unit.' }),
  cost_tolerance: percent({
    ...rare,
    help: 'A percentage. A keyed cost further than this from the current cost needs COST.',
  }),
  scrap_recovery: costField({ ...rare, help: 'What one unit scrapped in production brings back.' }),
  shelf_life: longDays('Days from its receipt to the expiry of a lot.'),
  regulated: flag({ rare: true, help: 'Y puts it on the register of acquisitions and disposals.' }),
  popularity: code({ ...rare, help: "The maker's popularity code." }),
  attributes: description({ ...rare, help: 'Anything else, such as size=M color=blue.' }),

  price_group: code({ ...rare, page: 'Selling', number: 40, help: 'Blank is its class.' }),
  base_code: code({ ...rare, help: 'Shared by the sizes and colors of one article.' }),
  discountable: flag({ default: true, rare: true, help: 'N keeps trade discounts off it.' }),
  cash_discount: percent({ ...rare, help: "Replaces the terms' discount % on this item." }),
  tax: taxingField({ rare: true, help: "Always, never, or by the customer's status." }),
  freight: costField({ ...rare, help: 'Freight billed for each stock unit.' }),
  freight_free: flag({ label: 'No freight', rare: true, help: 'Y adds no freight allowance to its cost.' }),
  special_order: flag({ rare: true, help: 'Y lets an order line give its cost. 1.4.2 can list such lines.' }),
  warranty_days: longDays('Days from the invoice.'),
  safety_sheet: date({ ...rare, help: 'The date of its latest safety sheet.' }),
  auto_substitute: flag({
    rare: true,
    help: 'Y substitutes without asking. It takes the first that fills a short line.',
  }),
  superseded_by: reference(items, { ...rare, inactiveToo: true, width: 12 }),
  related_group: code({ ...rare, help: 'Items of one group are suggested with each other.' }),
  substitutes: listOf(
    { ...code(), offer: offerFrom(items) },
    { ...rare, help: 'Items to offer when it is short, best first.' },
  ),
  invoice_message: description({ ...rare, help: 'Prints under its line on invoices.' }),
  warning_message: description({ ...rare, help: 'Shown when it is keyed on an order.' }),
  application: description({ ...rare, help: 'What it fits.' }),

  ...(otherPrices as Record<never, never>),
};
