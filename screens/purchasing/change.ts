import { checkStatus, getOrder, type LineTerms, type Order, REVISABLE } from '../../src/books/purchasing/orders.ts';
import { latestTerms, saveRevision, waitingRevision } from '../../src/books/purchasing/revisions.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Around, entry, type Rules } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { orderField } from './fields.ts';
import { type Header, termsFields, termsOnForm, termsRules } from './order-header.ts';
import { orderLineRules } from './order-line-rules.ts';
import {
  keyedOrder,
  lineOnForm,
  type OrderLineInput,
  orderFooter,
  orderLineFields,
  orderLineShown,
} from './order-lines.ts';
import { finished, finishFields, ORDER_PROMPT, orderCommands, orderOutcome } from './order-outcome.ts';

type Scope = OrderLineInput & Around<Header & { order: Order }, OrderLineInput>;

const linesOnFile = async ({ header }: Scope, context: Context): Promise<readonly LineTerms[]> =>
  (await latestTerms(context, header.order)).lines;

/** A script names a line by its item, or by its number where it has none. */
async function lineWithItem(line: Scope, context: Context): Promise<number | undefined> {
  if (line.type !== 'P') return undefined;
  const { item } = line.item;
  const taken = line.above.map((other) => other.line);
  return (await linesOnFile(line, context)).find((one) => one.item === item && !taken.includes(one.line))?.line;
}

/** The lines' rules, where what a script leaves out of a line stays as it is. */
function keepingRules(): Rules<OrderLineInput, Scope> {
  const names = Object.keys(orderLineFields) as (keyof OrderLineInput)[];
  const kept = names.filter((name) => !['type', 'item', 'line', 'basis', 'amount'].includes(name));
  const keeping = kept.map((name) => {
    const rule = orderLineRules[name];
    async function from(line: Scope, context: Context): Promise<unknown> {
      const old = line.line && (await linesOnFile(line, context)).find((one) => one.line === line.line);
      const repriced = name === 'price' && (line.basis ?? line.amount);
      if (old && !repriced && rule?.when?.(line) !== false) return (lineOnForm(old) as Record<string, unknown>)[name];
      return rule?.default?.(line, context);
    }
    return [name, { ...rule, default: from }];
  });
  return { ...orderLineRules, ...Object.fromEntries(keeping), line: { default: lineWithItem } };
}

const fixed = (name: 'vendor' | 'date', now: string, order: Order): unknown =>
  now !== order[name] && refuse('invalid', `An issued order's ${name} cannot change. Cancel it and key another.`);

export default entry({
  help: 'Revises an issued order. The revision takes effect when it is issued, and prints what has changed.',
  fields: {
    order: orderField(REVISABLE)({ page: 'Order', check: (order) => checkStatus(order, REVISABLE) }),
    ...termsFields,
    issue: { ...finishFields.issue, page: 'Order', number: 10 },
    proof: finishFields.proof,
  },
  lines: orderLineFields,
  rules: {
    ...termsRules,
    order: {
      beside: async ({ order }, context) =>
        (await waitingRevision(context, order.order)) ? `revision ${order.revision + 1} waits` : undefined,
    },
    vendor: { check: ({ vendor }, { order }) => fixed('vendor', vendor, order) },
    date: { check: (date, { order }) => fixed('date', date, order) },
  },
  lineRules: keepingRules(),
  lineShown: orderLineShown,
  footer: orderFooter,
  prompt: ORDER_PROMPT,
  commands: orderCommands,
  kept: {
    noun: 'purchase order',
    key: ['order'],
    async load(context, keys) {
      const { terms, lines } = await latestTerms(context, await getOrder(context, keys.order.order));
      return { ...termsOnForm(terms), lines: lines.map(lineOnForm) };
    },
  },
  async accept(context, input) {
    const { order } = input;
    if (!(await saveRevision(context, order, await keyedOrder(context, input))))
      return orderOutcome(order, 'is unchanged, and no revision waits.');
    return finished(
      context,
      order,
      input,
      `has revision ${order.revision + 1} waiting. It takes effect when it is issued.`,
    );
  },
});
