import { fromQuantity } from '../../src/books/inventory/figures.ts';
import { codingOn } from '../../src/books/inventory/files.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import { shipVias } from '../../src/books/ledger/ship-via.ts';
import { charges } from '../../src/books/purchasing/charges.ts';
import { isGoods } from '../../src/books/purchasing/check-order.ts';
import { figuresOf, lineTermsOf } from '../../src/books/purchasing/key-line.ts';
import { keyedIn } from '../../src/books/purchasing/line-figures.ts';
import type { KeyedOrder, LineTerms } from '../../src/books/purchasing/orders.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  date,
  description,
  type FooterRow,
  flag,
  money,
  percent,
  reference,
  text,
  textUpTo,
  type ValuesOf,
  whole,
} from '../../src/dsl/index.ts';
import { Decimal, sum } from '../../src/values/decimal.ts';
import { costField, detail, itemField, offerSuccessor, quantityField, unitField } from '../inventory/fields.ts';
import { coding } from '../ledger/fields.ts';
import { jobField } from '../ledger/journal-lines.ts';
import { shortfallField } from './fields.ts';
import { type Header, termsFrom } from './order-header.ts';

export const orderLineFields = {
  type: choice(
    { P: 'Item', Q: 'Described quantity', F: 'Flat charge', T: 'Text' },
    { default: 'P', rare: true, label: 'T', aliases: ['Type'] },
  ),
  item: itemField({
    width: 10,
    check: offerSuccessor,
    help: 'The item, or /Q for other goods, /F for a charge, /T for text. Enter on an empty line ends the lines.',
  }),
  charge: reference(charges, { ...detail, label: 'Charge code', help: 'Blank for a charge that has no code.' }),
  description: description({ help: 'It prints on the order.' }),
  quantity: quantityField({
    label: 'Qty',
    aliases: ['Quantity'],
    width: 6,
    help: "How many, in the vendor's unit or as 3CS.",
  }),
  unit: unitField({ optional: true, rare: true, label: 'UM', aliases: ['Unit'], width: 3 }),
  price: costField({
    width: 9,
    help: "The price, or a charge's amount. V takes the vendor's last price, C the last cost.",
  }),
  price_unit: unitField({
    optional: true,
    rare: true,
    label: 'Per',
    width: 3,
    help: 'The unit that the price is for.',
  }),
  discount_percent: percent({ ...detail, label: 'Discount %', help: 'The trade discount.' }),
  basis: costField({ ...detail, help: 'The price before the promotion, where the vendor quotes it so.' }),
  promotion: costField({ ...detail, help: 'An allowance. The price is the basis less this.' }),
  price_flag: choice(
    { N: 'No charge', L: 'Price later' },
    { ...detail, help: 'N is never billed. L makes the price an estimate.' },
  ),
  to_stock: flag({ detail: true, help: 'N charges an account instead of taking the goods into stock.' }),
  part: textUpTo(40)({ ...detail, label: 'Vendor part #', help: 'It prints in place of our number.' }),
  expected: date({ ...detail, help: "Blank takes the order's date for it." }),
  ship_via: reference(shipVias, { ...detail, help: "Blank takes the order's." }),
  shortfall: shortfallField(detail),
  account: coding({
    ...detail,
    departmentLater: true,
    help: "The account to charge. Blank takes the charge code's or item class's, else the order's, else the vendor's.",
  }),
  job: { ...jobField(), detail: true },
  ordered_for: text({ ...detail, help: 'Who or what it is for. The dock sees this.' }),
  comment: description({ ...detail, help: 'It prints under the line.' }),
  internal_comment: description({ ...detail, help: 'It never prints.' }),
  amount: money({ optional: true, hidden: true, min: 0, help: "A charge's amount, in place of price." }),
  line: whole({
    optional: true,
    hidden: true,
    min: 1,
    help: 'In a revision, the line that this is. Left out, it is found by its item.',
  }),
};

export type OrderLineInput = ValuesOf<typeof orderLineFields>;

const extensionOf = async (line: OrderLineInput, context: Context): Promise<Decimal | null> =>
  line.type === 'T' ? null : (await figuresOf(context, line)).amount;

export const orderLineShown = {
  Off: {
    after: 'price_unit',
    width: 3,
    figure: true,
    value: ({ discount_percent }: OrderLineInput) => (discount_percent?.gt(0) ? `${discount_percent}%` : ''),
  },
  Extension: { after: 'price_unit', width: 10, figure: true, value: extensionOf },
} as const;

export async function orderFooter({ lines }: { lines: OrderLineInput[] }, context: Context): Promise<FooterRow[]> {
  const amounts = [];
  for (const line of lines) amounts.push(await extensionOf(line, context));
  return [{ label: 'Total', figures: { Extension: sum(amounts) } }];
}

/** A line on file as the form holds it. */
export function lineOnForm(line: LineTerms) {
  const quantity = fromQuantity(line.quantity);
  const unlessZero = (figure: string): string | null => (new Decimal(figure).isZero() ? null : figure);
  const account = codingOn(line);
  return {
    ...line,
    quantity: isGoods(line) ? keyedIn(line, quantity) : null,
    price: line.type === 'T' ? null : line.type === 'F' ? quantity : line.price,
    promotion: unlessZero(line.promotion),
    discount_percent: unlessZero(line.discount_percent),
    account: account && codingText(account),
    amount: null,
  };
}

export async function keyedOrder(context: Context, input: Header & { lines: OrderLineInput[] }): Promise<KeyedOrder> {
  const lines = [];
  for (const line of input.lines) lines.push(await lineTermsOf(context, line));
  return { terms: termsFrom(input), lines };
}
