import { type KeyedMatch, type Named, pullLines } from '../../src/books/payables/billable.ts';
import { PRICE_PLACES } from '../../src/books/payables/clearing.ts';
import type { KeyedLine } from '../../src/books/payables/distribution.ts';
import type { Vendor } from '../../src/books/payables/vendors.ts';
import { type Amounts, amountsOf, type KeyedAmounts } from '../../src/books/payables/voucher-figures.ts';
import { signOfType, type VoucherType } from '../../src/books/payables/vouchers.ts';
import type { Context } from '../../src/books/system/context.ts';
import { code, decimalMaker, percent, type ValuesOf, whole } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { groupDigits } from '../../src/values/format-number.ts';
import { coding } from '../ledger/fields.ts';
import { expenseLines, keyedFrom } from './expense-lines.ts';

const quantity = decimalMaker('quantity', PRICE_PLACES, 6);
const price = decimalMaker('price', PRICE_PLACES, 9, { min: 0 });

const naming = { optional: true, hidden: true } as const;
const inDetail = { optional: true, detail: true } as const;
const { account: _, job, amount, ...details } = expenseLines;

/** A voucher's grid. A line charges an account, or else bills a line of an order, a receipt or a tag. */
export const voucherLineFields = {
  account: coding({
    otherCompany: true,
    label: 'Acct/order',
    aliases: ['Account'],
    width: 10,
    help: 'The account charged, or P and an order, or R and a receipt. Enter on an empty line ends the lines.',
  }),
  job,
  quantity: quantity({
    optional: true,
    label: 'Qty',
    aliases: ['Quantity'],
    help: 'Y takes the line, B leaves it unbilled, E leaves the rest. It is in the units of the order; 0 corrects only the price.',
  }),
  price: {
    ...price({ optional: true, help: "The vendor's price, net of trade discount. Enter takes the receipt's." }),
    show: (value: Decimal) => groupDigits(value.toFixed(Math.max(2, value.decimalPlaces()))),
  },
  amount,
  ...details,
  basis: price({ ...inDetail, help: 'The price before promotion and trade discount. It may be left out.' }),
  promotion: price({ ...inDetail, help: 'An allowance off the basis.' }),
  trade_percent: percent({ ...inDetail, label: 'Trade %', help: 'A discount off the basis less the promotion.' }),
  order: code({ ...naming, help: 'The purchase order billed. With no item or line, all that is unbilled on it.' }),
  receipt: code({ ...naming, help: "The receipt billed. Left out, the order's receipts are taken oldest first." }),
  tag: code({ ...naming, help: 'The defect tag that the vendor credits.' }),
  item: code({ ...naming, help: 'The item on that order, receipt or tag.' }),
  line: whole({ ...naming, min: 1, help: 'The number of its line there, for one with no item or with an item twice.' }),
};

export type VoucherLineInput = ValuesOf<typeof voucherLineFields>;

/** What the lines need of the header. */
export interface LinesHeader extends KeyedAmounts {
  vendor: Vendor;
  type: VoucherType;
  date: string;
  opening: boolean;
}

export type WithLines = LinesHeader & { lines: VoucherLineInput[] };

export const isMatched = ({ order, receipt, tag }: Named): boolean => Boolean(order || receipt || tag);

export const namedIn = ({ order, receipt, tag, item, line }: Named): Named => ({ order, receipt, tag, item, line });

/** A script may name a whole document in one line. */
export const isWhole = (named: Named): boolean => isMatched(named) && named.line === null && named.item === null;

export const amountsKeyed = (input: WithLines): Amounts => amountsOf(input, input.lines, input.lines.some(isMatched));

export const expensesIn = (lines: readonly VoucherLineInput[]): KeyedLine[] =>
  lines.flatMap((line, formLine) => (isMatched(line) ? [] : { ...keyedFrom(line), formLine }));

export async function matchesIn(context: Context, { vendor, type, lines }: WithLines): Promise<KeyedMatch[]> {
  const matches: KeyedMatch[] = [];
  for (const [formLine, line] of lines.entries()) {
    if (!isMatched(line)) continue;
    const { quantity, price, amount } = line;
    const own = isWhole(line)
      ? await pullLines(context, vendor.vendor, namedIn(line), signOfType(type))
      : [{ ...namedIn(line), quantity: quantity ?? undefined, price: price ?? undefined, amount }];
    matches.push(...own.map((match) => ({ ...match, formLine })));
  }
  return matches;
}
