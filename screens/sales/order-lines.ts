import { PRICE_LEVELS } from '../../src/books/inventory/prices.ts';
import { inStockUnits } from '../../src/books/inventory/units.ts';
import type { KeyedLine } from '../../src/books/sales/figure-line.ts';
import { findLine, type OrderLine } from '../../src/books/sales/orders.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  type Around,
  choice,
  code,
  date,
  description,
  flag,
  percent,
  text,
  type ValuesOf,
  whole,
} from '../../src/dsl/index.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';
import {
  costField,
  detail,
  itemField,
  lotsField,
  quantityField,
  unitField,
  warehouseField,
} from '../inventory/fields.ts';
import { commissionRateField } from '../receivables/fields.ts';
import type { Head } from './order-head.ts';

export const lineFields = {
  item: itemField({
    optional: true,
    width: 10,
    help: 'Item, or ITEM,QTY,PRICE; F7 finds, /? lists the commands, Enter ends. A line with no item is text.',
  }),
  quantity: quantityField({
    optional: true,
    label: 'Order',
    width: 6,
    help: 'Enter is one, 2CS a unit, 12+ opens the rest, 0 drops the line.',
  }),
  price: costField({
    optional: true,
    width: 8,
    help: 'A price, or L3 (level), -5 (% off), M30 (margin) or = (the usual). It is per pricing unit.',
  }),
  ship: quantityField({ ...detail, help: 'How much to pick now, if not what is available.' }),
  discount_percent: percent({ detail: true, default: ZERO, label: 'Discount %', help: 'Off this line alone.' }),
  unit: unitField(detail),
  level: whole({ ...detail, min: 1, max: PRICE_LEVELS, help: "A price level in place of the customer's." }),
  warehouse: warehouseField({ detail: true, help: 'The warehouse that ships this line.' }),
  due: date({ detail: true, help: 'When the customer needs this line.' }),
  lots: lotsField({
    ...detail,
    label: 'Lot or serial',
    aliases: ['Lots'],
    help: 'Blank takes those that expire first.',
  }),
  taxable: choice(['Y', 'N'], {
    ...detail,
    also: { true: 'Y', false: 'N', yes: 'Y', no: 'N' },
    help: 'Blank follows the item and the customer.',
  }),
  commission: commissionRateField({ ...detail, label: 'Commission %', help: "A rate in place of the order's." }),
  cost: costField({ ...detail, help: 'The cost of a special item, for its margin.' }),
  bill_as_ordered: flag({
    detail: true,
    help: 'Y bills what was ordered, whatever ships. That closes the line.',
  }),
  customer_item: text({ ...detail, help: "The customer's own number for the item." }),
  department: text({ ...detail, help: "The customer's department." }),
  comment: description({ ...detail, help: 'A comment, or the words of a text line. " | " starts a new line.' }),
  print_on: choice(
    { B: 'Both', P: 'Pick ticket', I: 'Invoice', N: 'Neither' },
    { detail: true, default: 'B', help: 'Where the comment prints.' },
  ),
  substitute_for: code({
    optional: true,
    hidden: true,
    help: 'The item that was asked for, if this one is sent in its place.',
  }),
  pool: code({ optional: true, hidden: true, help: 'Lines with the same pool add up their quantities for a break.' }),
  line: whole({ optional: true, hidden: true, help: 'Its number on the order being changed.' }),
  price_typed: flag({ hidden: true, help: 'Worked out, never given.' }),
};

export type Line = ValuesOf<typeof lineFields>;
export type LineScope = Line & Around<Head & { order?: string | null }, Line>;

export const stockUnitsOf = ({ item, quantity, unit }: Line, context: Context): Promise<Decimal> | Decimal =>
  item && quantity ? inStockUnits(context, item, quantity, unit) : ZERO;

/** The line on the order that is being changed. */
export async function onFile({ header, line, item }: LineScope, context: Context): Promise<OrderLine | undefined> {
  if (!header.order || !item) return undefined;
  return line || !context.form ? findLine(context, header.order, item.item, line) : undefined;
}

export async function keyedLines(context: Context, lines: readonly Line[]): Promise<KeyedLine[]> {
  const keyed: KeyedLine[] = [];
  for (const line of lines) {
    const { price_typed, item, ship, taxable, ...own } = line;
    keyed.push({
      ...own,
      item,
      warehouse: line.warehouse.warehouse,
      quantity: await stockUnitsOf(line, context),
      price: price_typed ? line.price : null,
      ship: item && ship && (await inStockUnits(context, item, ship, line.unit)),
      taxable: taxable && taxable === 'Y',
    });
  }
  return keyed;
}
