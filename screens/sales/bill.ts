import { COST_PLACES, fromQuantity } from '../../src/books/inventory/figures.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { billHeld, type HeldBilling, toBill } from '../../src/books/sales/bill-held.ts';
import { type Corrections, figureBill } from '../../src/books/sales/figure-bill.ts';
import { orderLink } from '../../src/books/sales/orders.ts';
import { RELEASE_STATUSES } from '../../src/books/sales/releases.ts';
import { description, flag, listing, money, process, reference, type ValuesOf } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { priceColumn } from '../inventory/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { releaseField, taxCodesField, taxCodesText } from './fields.ts';
import { invoiceResult } from './invoice-result.ts';
import { totalsText } from './order-totals.ts';
import { invoicePrintouts } from './printouts.ts';

const parsePrices = (typed: string | null): Corrections =>
  new Map(
    (typed?.split(/\s+/) ?? []).map((word) => {
      const [, line, price] = /^(\d+)=([\d.,]+)$/.exec(word) ?? [];
      return price
        ? [Number(line), parseNumber(price, COST_PLACES)]
        : refuse('invalid', `Type ${word} as a line and its price, like 2=9.50.`);
    }),
  );

const fields = {
  release: releaseField(['S'])({
    optional: true,
    width: 10,
    help: 'One release to correct and bill. Blank bills all that are ready.',
    check: ({ release, status }) =>
      status === 'S' || refuse('not-ready', `Release ${release} is ${RELEASE_STATUSES[status]}.`),
  }),
  customer: customerField({ ...rare, inactiveToo: true }),
  date: postingDate('OE'),
  monthly: flag({ default: true, help: "Y takes in the monthly customers' shipments." }),
  margin_holds: flag({ help: 'Y clears margin holds, which takes the override PRICE.' }),
  prices: description({ ...rare, width: 20, check: parsePrices, help: 'Corrected prices by order line, as 2=9.50.' }),
  terms: reference(termsFile, rare),
  tax_codes: taxCodesField(),
  freight: money({ ...rare, min: 0, help: 'Blank keeps the freight settled when it shipped.' }),
  charge: money({ ...rare, min: 0, help: 'Blank keeps the charge settled when it shipped.' }),
  print: flag({ rare: true, help: 'Y prints the invoices now. Otherwise 1.2.13 does.' }),
};

const billingOf = ({
  release,
  customer,
  terms,
  tax_codes,
  prices,
  ...plain
}: ValuesOf<typeof fields>): HeldBilling => ({
  ...plain,
  release: release?.release ?? null,
  customer: customer?.customer ?? null,
  terms: terms?.terms ?? null,
  tax_codes: tax_codes && taxCodesText(tax_codes),
  prices: parsePrices(prices),
});

const forOne = { when: ({ release }: ValuesOf<typeof fields>) => release !== null };
const forAll = { passOver: forOne.when };

export default process({
  help: 'Bills what has shipped and is waiting: margin holds, complete orders, monthly customers and voids to rebill.',
  fields,
  rules: {
    monthly: forAll,
    margin_holds: forAll,
    prices: forOne,
    terms: forOne,
    tax_codes: forOne,
    freight: forOne,
    charge: forOne,
  },
  async preview(context, input) {
    const bills = [];
    const billing = billingOf(input);
    for (const group of await toBill(context, billing))
      bills.push({ group, bill: await figureBill(context, group, input.date, billing.prices) });
    const only = input.release && bills[0]?.bill;
    if (only) {
      const rows = only.lines.map(({ line, item, part, price, net }) => ({
        line: line.line,
        item: item.item,
        description: item.description,
        quantity: fromQuantity(part.quantity),
        price,
        net,
      }));
      return listing({
        heading: [totalsText(only)],
        columns: {
          line: 'count',
          item: 'code',
          description: 'text',
          quantity: 'decimal',
          price: priceColumn,
          net: 'sum',
        },
        rows,
      });
    }
    const rows = bills.map(({ group, bill }) => ({
      customer: bill.customer.customer,
      name: bill.customer.name,
      order: bill.order.order,
      releases: group.map(({ release }) => release).join(' '),
      total: bill.total,
    }));
    return listing({
      columns: { customer: 'code', name: 'text', releases: 'text', total: 'sum' },
      rows,
      drill: ({ order }) => orderLink(order),
    });
  },
  async run(context, input) {
    const posted = await billHeld(context, billingOf(input));
    const invoices = posted.map(invoiceResult);
    const [only] = invoices.length === 1 ? invoices : [];
    return {
      message: only ? `Invoice ${only.number} posted.` : `${counted(invoices.length, 'invoice')} posted.`,
      result: { ...only, invoices },
      ...(input.print && (await invoicePrintouts(context, posted))),
    };
  },
});
