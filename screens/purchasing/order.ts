import { checkStatus, findOrder, linesOfOrder, type Order } from '../../src/books/purchasing/orders.ts';
import { saveOrder, voidOrder } from '../../src/books/purchasing/save-order.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { seriesOf } from '../../src/books/system/series.ts';
import { code, entry, flag, type Rules, text, type ValuesOf } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { orderField, orderOffer } from './fields.ts';
import { type Header, termsFields, termsOnForm, termsRules } from './order-header.ts';
import { orderLineRules } from './order-line-rules.ts';
import { keyedOrder, lineOnForm, orderFooter, orderLineFields, orderLineShown } from './order-lines.ts';
import { finished, finishFields, ORDER_PROMPT, orderCommands, orderOutcome } from './order-outcome.ts';

async function checkNumber(number: string, context: Context): Promise<void> {
  const order = await findOrder(context, number);
  if (order) checkStatus(order, ['ENTERED']);
  else if (!(await seriesOf(context, 'PURCHASE-ORDER')).allow_typed)
    refuse('not-found', `There is no purchase order ${number}. Leave this blank for a new one.`);
}

const fields = {
  order: {
    ...code({
      optional: true,
      width: 8,
      page: 'Order',
      check: checkNumber,
      help: 'Blank for a new order, or one that is not yet issued.',
    }),
    offer: orderOffer(['ENTERED']),
  },
  ...termsFields,
  copy: orderField()({
    optional: true,
    rare: true,
    page: 'Copy',
    number: 50,
    label: 'Copy of',
    help: 'An order whose lines and terms this starts with.',
  }),
  copy_accounts: flag({ rare: true, help: 'Y copies its accounts, department and jobs.' }),
  copy_comments: flag({ rare: true, help: 'Y copies its comments.' }),
  issue: { ...finishFields.issue, page: 'Order', number: 10 },
  proof: finishFields.proof,
  void_reason: text({ optional: true, hidden: true, help: 'Voids the order, for this reason.' }),
};

type Copying = Pick<ValuesOf<typeof fields>, 'copy' | 'copy_accounts' | 'copy_comments'>;

const ACCOUNTS = ['account', 'department', 'job'];
const COMMENTS = ['comment', 'internal_comment'];
/** A copy has its own dates, and is a new deal with the vendor. */
const NEVER_COPIED = /^(date|date_\d|expected|cancel_after|vendor_reference|line)$/;

const isCopied = (name: string, { copy_accounts, copy_comments }: Copying): boolean =>
  !NEVER_COPIED.test(name) &&
  (copy_accounts || !ACCOUNTS.includes(name)) &&
  (copy_comments || !COMMENTS.includes(name));

/** The header's rules, with the copied order's values before the usual defaults. */
function copyingRules(): Rules<Header, Header & Copying> {
  const names = Object.keys(termsFields).filter((name) => !NEVER_COPIED.test(name)) as (keyof Header)[];
  const copying = names.map((name) => {
    const rule = termsRules[name];
    const usual = termsFields[name].default;
    const from = (values: Header & Copying, context: Context): unknown => {
      if (values.copy && isCopied(name, values) && rule?.when?.(values) !== false)
        return termsOnForm(values.copy)[name];
      return rule?.default ? rule.default(values, context) : usual;
    };
    return [name, { ...rule, default: from }];
  });
  return { ...termsRules, ...Object.fromEntries(copying) };
}

async function copiedLines(values: Copying, context: Context) {
  const lines = values.copy ? await linesOfOrder(context, values.copy.order) : [];
  return lines.map((line) =>
    Object.fromEntries(Object.entries(lineOnForm(line)).filter(([name]) => isCopied(name, values))),
  );
}

const voided = async (context: Context, order: Order | undefined, reason: string) => {
  requireAction(context, 'delete');
  if (!order) refuse('required', 'Name the order to void.', 'order');
  return orderOutcome(await voidOrder(context, order, reason), `is void: ${reason}`);
};

export default entry({
  help: 'Enters a purchase order, or changes one that is not yet issued. Nothing is on order until it is issued.',
  needs: 'add',
  fields,
  lines: orderLineFields,
  rules: copyingRules(),
  usualLines: { follows: ['copy', 'copy_accounts', 'copy_comments'], lines: copiedLines },
  lineRules: orderLineRules,
  lineShown: orderLineShown,
  footer: orderFooter,
  prompt: ORDER_PROMPT,
  commands: [
    ...orderCommands,
    {
      usage: 'COPY *',
      help: 'Starts this order as a copy of that one.',
      run: ({ text }) => ({ set: { copy: text } }),
    },
    { usage: 'DELETE', help: 'Needs a reason after it.', run: () => ({ message: 'Type DELETE and then the reason.' }) },
    {
      usage: 'DELETE *',
      help: 'Voids the order, for that reason.',
      run: ({ values, text }) =>
        values.order
          ? { set: { void_reason: text }, accept: { keep: [] } }
          : { message: 'It is not saved. ABORT leaves it.' },
    },
  ],
  kept: {
    noun: 'purchase order',
    key: ['order'],
    async load(context, keys) {
      const order = await findOrder(context, keys.order ?? '');
      if (!order) return undefined;
      return { ...termsOnForm(order), lines: (await linesOfOrder(context, order.order)).map(lineOnForm) };
    },
  },
  async accept(context, input) {
    if (input.void_reason) return voided(context, await findOrder(context, input.order ?? ''), input.void_reason);
    const order = await saveOrder(context, input.order, await keyedOrder(context, input));
    return finished(
      context,
      order,
      input,
      `saved for ${order.vendor}, ${formatMoney(fromCents(order.total))}. It is not issued yet.`,
    );
  },
});
