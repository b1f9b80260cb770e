import { sellAtCounter } from '../../src/books/sales/counter-sale.ts';
import { salesSettings } from '../../src/books/sales/settings.ts';
import { settleTenders } from '../../src/books/sales/tenders.ts';
import { entry, flag } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { invoiceResult } from './invoice-result.ts';
import { keyingRules } from './line-shorthand.ts';
import { keying } from './line-status.ts';
import { headFields, headOf, headRules, payingFields } from './order-head.ts';
import { lineShown } from './order-line-rules.ts';
import { keyedLines, lineFields } from './order-lines.ts';
import { totalsOn, totalsText } from './order-totals.ts';
import { invoicePrintouts } from './printouts.ts';

const fields = {
  ...headFields,
  customer: { ...headFields.customer, help: 'Who is buying, which for a walk-in is a cash customer.' },
  date: postingDate('OE', { rare: true }),
  ...payingFields,
  print: flag({ rare: true, default: (context) => context.form !== undefined, help: 'Y prints the invoice now.' }),
};

export default entry<typeof fields, typeof lineFields>({
  help: 'Sells, bills and takes payment in one step. At the prompt, P CASH 20 tenders that and accepts.',
  fields,
  prompt: 'ENTER LINE # TO CHANGE, P CASH 20 TO PAY, 0 TO ACCEPT',
  rules: {
    ...headRules,
    name: { ...headRules.name, needed: ({ customer }) => customer.one_time === 1 || customer.cash_customer === 1 },
  },
  lines: lineFields,
  // The serial that goes over the counter is the one in the customer's hand, not the oldest on file.
  lineRules: { ...keyingRules, lots: { ...keyingRules.lots, passOver: ({ item }) => item?.tracking !== 'serial' } },
  lineShown,
  keying,
  async footer(input, context) {
    const totals = await totalsOn(input, context, 'shipping');
    const { change, due } = settleTenders(input.tenders, totals.total);
    return [
      { label: totalsText(totals) },
      ...(input.tenders
        ? [{ label: change.gt(0) ? `CHANGE ${formatMoney(change)}` : `Still due ${formatMoney(due)}` }]
        : []),
    ];
  },
  commands: [
    {
      usage: 'P *',
      help: 'Pays with those tenders, such as P CASH 20 CARD, and accepts.',
      run: ({ text }) => ({ set: { tenders: text }, accept: { keep: [] } }),
    },
  ],
  async accept(context, input) {
    const { customer, under_minimum } = input;
    const elsewhere = input.lines.findIndex(({ warehouse }) => warehouse.warehouse !== input.ship_from.warehouse);
    if (elsewhere >= 0)
      refuse(
        'invalid',
        `The counter sells from ${input.ship_from.warehouse} only. Key an order for this line.`,
        `lines.${elsewhere + 1}.warehouse`,
      );
    const head = headOf(input, { ship_complete: false, invoice_complete: false, monthly_bill: false });
    const keyed = {
      order: null,
      customer,
      head,
      lines: await keyedLines(context, input.lines),
      under_minimum,
      backorders: (await salesSettings.read(context)).counter_backorders === 1,
    };
    const { order, invoice, change } = await sellAtCounter(context, keyed, input, input.credit);
    const rest =
      order.status === 'open' ? ` Order ${order.order} has the backorder${order.hold ? ', on credit hold' : ''}.` : '';
    if (!invoice)
      return {
        message: `Nothing was billed.${rest}`,
        record: `order ${order.order}`,
        result: { number: null, order: order.order, hold: order.hold !== null },
      };
    return {
      message: `Invoice ${invoice.item} posted, ${formatMoney(fromCents(invoice.total))}.${change.gt(0) ? ` CHANGE ${formatMoney(change)}.` : ''}${rest}`,
      record: `invoice ${invoice.item}`,
      result: { ...invoiceResult(invoice), order: order.order, change },
      ...(input.print && (await invoicePrintouts(context, [invoice]))),
    };
  },
});
