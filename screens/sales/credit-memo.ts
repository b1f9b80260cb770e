import { usualWarehouse } from '../../src/books/inventory/files.ts';
import { isStocked, isTracked } from '../../src/books/inventory/items.ts';
import { lotsText } from '../../src/books/inventory/keyed-lots.ts';
import { inventorySettings } from '../../src/books/inventory/settings.ts';
import { inStockUnits } from '../../src/books/inventory/units.ts';
import { customers, visibleCustomer } from '../../src/books/receivables/customers.ts';
import { figureMemo, type KeyedMemo, netOfLastLine, uncredited } from '../../src/books/sales/figure-credit.ts';
import { linesOfInvoice } from '../../src/books/sales/invoices.ts';
import { itemOf, keyedIn, shownIn } from '../../src/books/sales/orders.ts';
import { checkCreditable, postMemo } from '../../src/books/sales/post-credit.ts';
import { findReturn, parkedReturns, parkReturn, removeReturn } from '../../src/books/sales/returns.ts';
import type { Context, Link } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { choice, code, entry, flag, money, textsOf, type ValuesOf, whole } from '../../src/dsl/index.ts';
import { fromCents, sumOf, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import {
  costField,
  detail,
  itemField,
  lotsField,
  quantityField,
  reasonField,
  unitField,
  warehouseField,
} from '../inventory/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { invoiceField } from './fields.ts';
import { invoiceResult } from './invoice-result.ts';
import { invoicePrintouts } from './printouts.ts';

const fields = {
  invoice: invoiceField({
    optional: true,
    check: checkCreditable,
    help: 'The invoice to credit; blank credits on account. #12 calls up that return authorization.',
  }),
  customer: customerField({ inactiveToo: true }),
  reason: reasonField(['return', 'allowance'], {
    default: async (context) => (await inventorySettings.read(context)).return_reason,
    help: 'A return lowers the units sold, and an allowance does not.',
  }),
  date: postingDate('OE', { rare: true }),
  warehouse: warehouseField({ rare: true, help: 'Where the goods come back to.' }),
  freight: money({ rare: true, min: 0, default: ZERO, help: 'Freight to give back.' }),
  charge: money({ rare: true, min: 0, default: ZERO, help: 'Charges to give back.' }),
  restock_fee: money({ ...rare, min: 0, help: 'Blank is the usual fee.' }),
  park: flag({ rare: true, help: 'Y keeps it unposted, as a return authorization.' }),
  print: flag({ rare: true, sticky: true, help: 'Y prints the memo now.' }),
  authorization: {
    ...code({ ...rare, help: 'A parked memo to change or post.' }),
    offer: {
      noun: 'return authorization',
      search: async function* (context: Context) {
        for await (const { authorization, customer } of parkedReturns(context))
          yield { code: authorization, name: customer };
      },
    },
  },
};

const lines = {
  item: itemField({ help: 'The item to credit, or /A for all that is left of the invoice.' }),
  quantity: quantityField({
    help: 'How many came back, or are allowed for; 0 drops the line.',
    check: ({ count, loose }) => count.plus(loose).lte(0) && refuse('out-of-range', 'The quantity must be above zero.'),
  }),
  restock: choice(
    { R: 'Restocked', N: 'Not restocked' },
    {
      default: 'R',
      label: 'R/N',
      also: { Y: 'R', true: 'R', yes: 'R', false: 'N', no: 'N' },
      help: 'R puts it back in stock. N offers a defect tag.',
    },
  ),
  amount: money({
    ...detail,
    min: 0,
    help: 'The net to credit. Blank is what was paid for this quantity.',
  }),
  lots: lotsField({ ...detail, help: 'The lots or serials that came back, if not just those sold.' }),
  price: costField({ ...detail, help: 'With no invoice, a price in place of the last one paid.' }),
  unit: unitField(detail),
  invoice_line: whole({ ...detail, min: 1, help: 'Its line on the invoice, where the item is on several.' }),
};

async function memoOf(
  context: Context,
  input: ValuesOf<typeof fields>,
  given: readonly ValuesOf<typeof lines>[],
): Promise<KeyedMemo> {
  const keyed = [];
  for (const { item, quantity, unit, restock, amount, price, lots, invoice_line } of given) {
    const units = await inStockUnits(context, item, quantity, unit);
    keyed.push({ item, unit, amount, price, lots, invoice_line, restock: restock === 'R', quantity: units });
  }
  const { invoice, customer, date, freight, charge, restock_fee } = input;
  return {
    invoice,
    customer,
    date,
    freight,
    charge,
    restock_fee,
    warehouse: input.warehouse.warehouse,
    returned: input.reason.use === 'return',
    lines: keyed,
  };
}

/** A tag to fill in for each line that came back and was not restocked, if the operator may tag. */
function defectTags(context: Context, memo: KeyedMemo, credit_memo: string): Link[] {
  const program = context.findOnMenu('in.defect');
  if (!memo.returned || !program || !context.rights.may('post', program)) return [];
  const { warehouse, date, customer } = memo;
  const tag = { source: 'C', warehouse, date, customer: customer.customer, credit_memo };
  return memo.lines
    .filter(({ item, restock }) => !restock && isStocked(item))
    .map(({ item, quantity, lots }) => ({
      program: 'in.defect',
      input: { ...tag, item: item.item, quantity: quantity.toFixed(), lot: lots ? lotsText(lots) : undefined },
    }));
}

export default entry({
  help: 'Credits returned goods or an allowance, against an invoice or on account.',
  fields,
  rules: {
    invoice: {
      shorthand: [
        {
          usage: '#12',
          help: 'Calls up that return authorization.',
          match: /^# *(\S+)$/,
          read: ([authorization]) => ({ set: { authorization } }),
        },
      ],
    },
    customer: {
      default: ({ invoice }, context) => invoice && customers.get(context, invoice.customer),
      passOver: ({ invoice }) => invoice !== null,
      check: ({ customer }, { invoice }) =>
        invoice &&
        invoice.customer !== customer &&
        refuse('invalid', `Invoice ${invoice.invoice} was sold to ${invoice.customer}.`),
    },
    warehouse: {
      default: async ({ invoice, customer }, context) =>
        (invoice && (await linesOfInvoice(context, invoice.invoice))[0]?.ship_from) ??
        customer.warehouse ??
        usualWarehouse(context),
    },
    authorization: {
      check: async (number, _, context) =>
        (await findReturn(context, number)) ??
        refuse('not-found', `Return authorization ${number} is not on file, or has been posted.`),
    },
  },
  lines,
  linesOptional: true,
  lineRules: {
    item: {
      check: async ({ item }, { header: { invoice } }, context) =>
        invoice &&
        !(await linesOfInvoice(context, invoice.invoice)).some((line) => line.item === item) &&
        refuse('invalid', `${item} is not on invoice ${invoice.invoice}.`),
      replacers: [
        {
          usage: '/A',
          help: 'Takes all that is left of the invoice.',
          async lines({ header: { invoice } }, _, context) {
            const all = [];
            for (const { line, quantity } of invoice
              ? await uncredited(context, invoice.invoice)
              : refuse('required', 'Name the invoice first.')) {
              if (quantity.gt(0))
                all.push({
                  item: line.item,
                  invoice_line: line.line,
                  unit: line.unit,
                  quantity: await keyedIn(context, await itemOf(context, line), quantity, line.unit),
                });
            }
            return all;
          },
        },
      ],
    },
    quantity: {
      shorthand: [{ usage: '0', help: 'Drops the line.', match: /^0$/, read: () => ({ go: 'drop' as const }) }],
    },
    restock: { passOver: ({ header }) => header.reason.use !== 'return' },
    amount: { passOver: ({ header }) => header.reason.use === 'return' },
    lots: { when: ({ item }) => isTracked(item) },
    unit: {
      default: async ({ item, header: { invoice } }, context) =>
        (invoice && (await linesOfInvoice(context, invoice.invoice)).find((line) => line.item === item.item)?.unit) ??
        item.selling_unit ??
        item.unit,
    },
  },
  keying: { alikeBy: 'item' },
  lineShown: {
    Description: { after: 'item', value: ({ item }) => item.description },
    Left: {
      after: 'item',
      width: 7,
      figure: true,
      value: async ({ header: { invoice }, item, unit }, context) =>
        invoice &&
        shownIn(
          context,
          item,
          sumOf(await uncredited(context, invoice.invoice), ({ line, quantity }) =>
            line.item === item.item ? quantity : null,
          ),
          unit,
        ),
    },
    UM: { after: 'quantity', width: 2, value: ({ unit }) => unit },
    Credit: {
      after: 'restock',
      width: 10,
      figure: true,
      async value(line, context) {
        const memo = await memoOf(context, line.header, [...line.alike(line.item.item), line]);
        return netOfLastLine(context, memo);
      },
    },
  },
  async footer(input, context) {
    const { net, tax, fee, total } = await figureMemo(context, await memoOf(context, input, input.lines));
    return [
      {
        label: `Goods ${formatMoney(net)}  Tax ${formatMoney(tax.tax)}  Fee ${formatMoney(fee)}  CREDIT ${formatMoney(total)}`,
      },
    ];
  },
  kept: {
    noun: 'return',
    key: ['authorization'],
    async load(context, { authorization }) {
      const parked = authorization ? await findReturn(context, authorization) : undefined;
      return parked && (await visibleCustomer(context, parked.customer)) && JSON.parse(parked.keyed);
    },
    remove: (context, { authorization }) => removeReturn(context, authorization ?? ''),
  },
  async accept(context, input) {
    const memo = await memoOf(context, input, input.lines);
    const { customer } = input.customer;
    if (input.park) {
      const { total } = await figureMemo(context, memo);
      // It posts on the day that the goods arrive, so its date is not kept.
      const { date, park: _, authorization, ...kept } = input;
      const keyed = JSON.stringify({
        ...textsOf(fields, kept),
        lines: input.lines.map((line) => textsOf(lines, line)),
      });
      const number = await parkReturn(context, authorization, { customer, date, keyed });
      return {
        message: `Return authorization ${number} parked for ${customer}, ${formatMoney(total)}.`,
        record: `return ${number}`,
        event: 'add',
        result: { number, total, parked: true },
      };
    }
    requireAction(context, 'post');
    const posted = await postMemo(context, memo, input.reason);
    if (input.authorization) await removeReturn(context, input.authorization);
    return {
      message: `Credit memo ${posted.item} posted for ${customer}, ${formatMoney(fromCents(posted.total).neg())}.`,
      record: `invoice ${posted.item}`,
      result: invoiceResult(posted),
      ...(input.print && (await invoicePrintouts(context, [posted]))),
      next: defectTags(context, memo, posted.item),
    };
  },
});
