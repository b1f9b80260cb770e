import { fromCost, fromQuantity } from '../../src/books/inventory/figures.ts';
import { COMMISSION_PLACES } from '../../src/books/receivables/salespeople.ts';
import {
  findOrder,
  getOrder,
  itemOf,
  keyedIn,
  lastOrderKeyed,
  linesOfOrder,
  type Order,
  orderLink,
  visibleOrder,
} from '../../src/books/sales/orders.ts';
import { isInPick, releasesOf } from '../../src/books/sales/releases.ts';
import { cancelOrder, warnOfRepeatedPo } from '../../src/books/sales/save-order.ts';
import { salesSettings } from '../../src/books/sales/settings.ts';
import { takeOrder } from '../../src/books/sales/take-order.ts';
import type { Context } from '../../src/books/system/context.ts';
import { seriesOf } from '../../src/books/system/series.ts';
import { code, entry, flag, fromColumns, type Outcome } from '../../src/dsl/index.ts';
import { fromCents, fromUnits } from '../../src/values/decimal.ts';
import { counted, formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { rare } from '../receivables/fields.ts';
import { lostSaleField, orderFieldOf } from './fields.ts';
import { keyingRules } from './line-shorthand.ts';
import { keying } from './line-status.ts';
import { headFields, headOf, headRules, orderColumns, payingFields } from './order-head.ts';
import { lineShown } from './order-line-rules.ts';
import { keyedLines, lineFields } from './order-lines.ts';
import { totalsOn, totalsText } from './order-totals.ts';
import { pickTickets } from './printouts.ts';

const waits = {
  ship_complete: flag({ page: 'Options', rare: true, help: 'Y ships nothing until all of it can go.' }),
  invoice_complete: flag({ rare: true, help: 'Y bills nothing until all of it has gone.' }),
  monthly_bill: flag({ rare: true, help: "Y leaves its shipments for the customer's monthly invoice." }),
};

const headOnFile = (order: Order) => ({
  ...fromColumns({ ...orderColumns, ...waits }, order),
  tax_codes: order.tax_codes,
});

async function linesOnFile(context: Context, order: Order) {
  const lines = [];
  for (const line of await linesOfOrder(context, order.order)) {
    const { comment, print_on, unit, warehouse, source, customer_item, department, substitute_for, pool } = line;
    if (!line.item) lines.push({ line: line.line, comment, print_on });
    if (!line.ordered) continue;
    lines.push({
      line: line.line,
      item: line.item,
      unit,
      warehouse,
      comment,
      print_on,
      customer_item,
      department,
      substitute_for,
      pool,
      bill_as_ordered: line.bill_as_ordered,
      quantity: await keyedIn(context, await itemOf(context, line), fromQuantity(line.ordered), unit),
      due: line.due === order.required ? undefined : line.due,
      price: source === 'O' ? fromCost(line.price) : undefined,
      level: source === 'L' ? line.level : undefined,
      discount_percent: fromCents(line.discount_percent),
      taxable: line.taxable === null ? undefined : line.taxable ? 'Y' : 'N',
      commission: line.commission === null ? undefined : fromUnits(line.commission, COMMISSION_PLACES),
      cost: line.cost === null ? undefined : fromCost(line.cost),
    });
  }
  return lines;
}

async function outcomeOf(context: Context, number: string, done: string): Promise<Outcome> {
  const [order, lines] = [await getOrder(context, number), await linesOfOrder(context, number)];
  const ready = (await releasesOf(context, number)).filter(isInPick);
  const { pick_now } = await salesSettings.read(context);
  const tickets = await pickTickets(
    context,
    ready.filter(({ status }) => pick_now && status === 'O'),
  );
  const short = lines.filter(({ backordered }) => backordered > 0).length;
  const held = order.hold && order.status === 'open';
  const notes = [short > 0 && ` ${counted(short, 'line')} backordered.`, held && ` ON CREDIT HOLD: ${order.hold}`];
  const parts = lines
    .filter(({ item }) => item)
    .map(({ line, item, price, ...own }) => {
      const quantities = (['ordered', 'in_pick', 'backordered', 'shipped', 'cancelled'] as const).map((name) => [
        name,
        fromQuantity(own[name]).toFixed(),
      ]);
      return { line, item, price: fromCost(price).toFixed(), ...Object.fromEntries(quantities) };
    });
  const worth = order.status === 'cancelled' ? '' : `, ${formatMoney(fromCents(order.value))}`;
  return {
    message: `Order ${number} ${done} for ${order.customer}${worth}.${notes.filter(Boolean).join('')}`,
    record: `order ${number}`,
    event: 'add',
    ...tickets,
    result: {
      number,
      status: order.status,
      hold: Boolean(held),
      value: fromCents(order.value),
      releases: ready.map(({ release }) => release),
      lines: parts,
    },
  };
}

const fields = {
  ...headFields,
  ...payingFields,
  ...waits,
  hold: flag({ rare: true, help: 'Y puts it on credit hold. Only 1.2.5 lifts a hold.' }),
  cancel: flag({ rare: true, help: 'Y cancels all that has not shipped.' }),
  reason: lostSaleField(),
  order: {
    ...code({ ...rare, help: 'The order to change. Blank is a new one.' }),
    offer: orderFieldOf('open')().offer,
  },
};

export default entry<typeof fields, typeof lineFields, 'order'>({
  help: 'Takes an order, or changes or cancels one. Each line reserves what is in stock as it is keyed, and backorders the rest.',
  needs: 'add',
  fields,
  rules: {
    ...headRules,
    customer: {
      ...headRules.customer,
      shorthand: [
        {
          usage: '#10063',
          help: 'Changes that order.',
          match: /^# *(\S+)$/,
          read: async ([number = ''], _, context) => ({
            set: { order: (await visibleOrder(context, number.toUpperCase())).order },
          }),
        },
        {
          usage: '*',
          help: 'Repeats the heading of your last order.',
          match: /^\*$/,
          async read(_, __, context) {
            const last = await lastOrderKeyed(context);
            const { customer, po, caller, name, ship_to, ship_address, ship_via, source, warehouse, ship_from } =
              last ?? refuse('not-found', 'You have keyed no order yet.');
            return {
              set: { customer, po, caller, name, ship_to, ship_address, ship_via, source, warehouse, ship_from },
              go: 'done',
            };
          },
        },
      ],
    },
    po: { check: (po, { customer, order }, context) => warnOfRepeatedPo(context, customer.customer, po, order) },
    ship_complete: { default: ({ customer }) => customer.ship_complete },
    invoice_complete: { default: ({ customer }) => customer.invoice_complete },
    monthly_bill: { default: ({ customer }) => customer.monthly_bill },
    reason: { when: ({ cancel }) => cancel },
    order: {
      check: async (order, _, context) =>
        (await findOrder(context, order)) ||
        (await seriesOf(context, 'SALES-ORDER')).allow_typed ||
        getOrder(context, order),
    },
  },
  lines: lineFields,
  lineRules: keyingRules,
  lineShown,
  keying,
  async footer(input, context) {
    const named = input.order
      ? `ORDER ${input.order}${input.cancel ? ' TO CANCEL' : input.hold ? ' ON HOLD' : ''}  `
      : '';
    return [{ label: named + totalsText(await totalsOn(input, context, 'ordered')) }];
  },
  commands: [
    {
      usage: 'CANCEL',
      help: 'Marks all that has not shipped to be cancelled.',
      run: () => ({ set: { cancel: true }, message: '0 cancels all that has not shipped.' }),
    },
    {
      usage: 'V',
      help: "Views the order's releases and invoices.",
      run: ({ values }) => ({ open: orderLink(values.order ?? refuse('required', 'The order is not on file yet.')) }),
    },
  ],
  kept: {
    noun: 'order',
    key: ['order'],
    async load(context, { order: number }) {
      const order = number && (await findOrder(context, number)) && (await visibleOrder(context, number));
      return order
        ? { ...headOnFile(order), hold: order.hold !== null, lines: await linesOnFile(context, order) }
        : undefined;
    },
  },
  async accept(context, input, existing) {
    const { customer, ship_complete, invoice_complete, monthly_bill, under_minimum } = input;
    // What is done to an old order is done today.
    const date = existing && context.today > input.date ? context.today : input.date;
    if (input.cancel) {
      const old =
        existing && input.order
          ? await getOrder(context, input.order)
          : refuse('invalid', 'Only an order on file can be cancelled.', 'cancel');
      await cancelOrder(context, old, { date, reason: input.reason.reason });
      return outcomeOf(context, old.order, 'cancelled');
    }
    const head = headOf(input, { ship_complete, invoice_complete, monthly_bill });
    const lines = await keyedLines(context, input.lines);
    const keyed = { order: input.order, customer, head, lines, backorders: true, under_minimum };
    const { number, isNew } = await takeOrder(context, keyed, { ...input, paying: { ...input, date } });
    return outcomeOf(context, number, isNew ? 'taken' : 'changed');
  },
});
