import {
  applicationsOf,
  applyCredit,
  availableFrom,
  checkSource,
  receiptDateOf,
  type Source,
  takenOff,
} from '../../src/books/receivables/apply-credit.ts';
import { CashSheet } from '../../src/books/receivables/cash-sheet.ts';
import { accountCodeOf, billedAccount, customers } from '../../src/books/receivables/customers.ts';
import { getItem, type Item, itemName } from '../../src/books/receivables/items.ts';
import {
  cashRules,
  type Payable,
  payablesNumbered,
  payablesOf,
  reopened,
} from '../../src/books/receivables/payable-items.ts';
import { getReceipt } from '../../src/books/receivables/receipts.ts';
import type { Context } from '../../src/books/system/context.ts';
import { code, entry, flag, type Input, listOf, money, text } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { accountWords, payingWords, SPREADING_WORDS } from './cash-words.ts';
import { restoreLines, type Spreading, spreadingSheet, type Word } from './cash-worksheet.ts';
import { customerField, itemField, payingLines, rare, receiptOffer } from './fields.ts';

const fields = {
  customer: customerField({ inactiveToo: true, sticky: true }),
  credit: itemField({ optional: true, help: 'The credit memo or cash on account. Blank asks for a receipt instead.' }),
  receipt: {
    ...code({ optional: true, help: 'A posted receipt whose cash went to the wrong items.' }),
    offer: receiptOffer,
  },
  date: postingDate('AR', { sticky: true }),
  take_off: listOf(code({ longest: 40 }), {
    ...rare,
    width: 20,
    help: 'The debits to take it off first, which reopens them.',
  }),
  to: customerField({
    ...rare,
    inactiveToo: true,
    label: 'Move to',
    help: 'The customer that gets what is left of it.',
  }),
  move_amount: money({ ...rare, min: 0.01, help: 'Blank moves all that is left.' }),
  reason: text({ ...rare, help: 'For the adjustment journal.' }),
  simple: flag({ hidden: true, sticky: true, help: 'The screen lists only the items that are keyed.' }),
};

type Keyed = Input<typeof fields, typeof payingLines>;

const sourceOf = async (
  context: Context,
  { credit, receipt }: { credit: Item | null; receipt: string | null },
): Promise<Source> =>
  credit ? { credit: await getItem(context, credit.item) } : { receipt: await getReceipt(context, receipt ?? '') };

async function spreadingFor(context: Context, values: Keyed, source: Source): Promise<Spreading> {
  const account = await billedAccount(context, await customers.get(context, values.customer.customer));
  const paying = { receipt_date: receiptDateOf(source) };
  const off = await takenOff(context, source, values.take_off ?? []);
  const again = await reopened(context, off, paying);
  const others = (await payablesOf(context, account.customer, paying)).filter(
    ({ item, open }) => open.gt(0) && !again.has(item),
  );
  const available = await availableFrom(context, source, off);
  const spreading: Spreading = {
    context,
    account,
    simple: values.simple,
    sheet: new CashSheet(await cashRules(context), values.date, available),
    listed: [...again.values(), ...others],
    find: async (number): Promise<Payable | undefined> =>
      (await payablesNumbered(context, [number], paying)).get(number),
  };
  await restoreLines(spreading, values.lines);
  return spreading;
}

export default entry({
  help: 'Spreads a posted credit over debits, takes an application off to put it elsewhere, or moves a credit to another customer. It never touches the bank.',
  fields,
  lines: payingLines,
  linesOptional: true,
  rules: {
    credit: {
      suggest: async (values, context) =>
        (await payablesOf(context, accountCodeOf(values.customer), { receipt_date: null })).find(({ open }) =>
          open.lt(0),
        )?.item,
      check: (credit, values, context) => checkSource(context, { credit }, accountCodeOf(values.customer)),
    },
    receipt: {
      when: ({ credit }) => credit === null,
      needed: () => true,
      check: async (_, values, context) =>
        checkSource(context, await sourceOf(context, values), accountCodeOf(values.customer)),
    },
    take_off: { check: async (debits, values, context) => takenOff(context, await sourceOf(context, values), debits) },
    move_amount: { when: ({ to }) => to !== null },
  },
  worksheet: {
    words: [
      ...SPREADING_WORDS,
      [
        'OFF 105965',
        'Takes it off that document, which reopens. OFF alone says where it is applied; OFF ALL takes it off everything.',
      ],
      ['TO C200', 'Moves what remains to that customer.'],
    ],
    async open(values, context) {
      const source = await sourceOf(context, values);
      const spreading = await spreadingFor(context, values, source);
      const { sheet } = spreading;
      const paid = async (): Promise<string[]> => [
        ...new Set((await applicationsOf(context, source)).map(({ item }) => item)),
      ];
      const own: Word[] = [
        [/^OFF$/i, async () => ({ message: `It is applied to ${(await paid()).join(', ') || 'nothing'}.` })],
        [/^OFF +ALL$/i, async () => ({ set: { take_off: (await paid()).join(' ') } })],
        [
          /^OFF *#? *(\S+)$/i,
          async ([number = '']) => {
            await takenOff(context, source, [number.toUpperCase()]);
            return { set: { take_off: [...(values.take_off ?? []), number].join(' ') } };
          },
        ],
        [/^TO +(\S+)$/i, async ([to = '']) => ({ set: { to: await fields.to.parse(to, context, true) } })],
      ];
      return {
        ...spreadingSheet(spreading, [...own, ...accountWords(spreading), ...payingWords(spreading)]),
        figures: () => ({
          CREDIT: formatMoney(sheet.amount),
          APPLIED: formatMoney(sheet.applied),
          REMAINING: formatMoney(sheet.remaining),
        }),
        async finish() {
          if (sheet.remaining.lt(0))
            refuse(
              'over-applied',
              `${formatMoney(sheet.remaining.neg())} more is applied than there is. Lower a line, as in 2 *.`,
            );
          return { accept: { keep: [] } };
        },
      };
    },
  },
  async accept(context, input) {
    const source = await sourceOf(context, input);
    const { action, credit } = await applyCredit(context, {
      ...input,
      source,
      customer: accountCodeOf(input.customer),
      take_off: input.take_off ?? [],
    });
    const open = fromCents(credit.open);
    return {
      message: `Application ${action.number} posted. ${itemName(credit)} has ${formatMoney(open)} open.`,
      record: `document ${credit.item}`,
      result: { number: action.number, credit: credit.item, open },
    };
  },
});
