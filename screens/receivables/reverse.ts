import { type Action, actionName } from '../../src/books/receivables/actions.ts';
import { accountCodeOf } from '../../src/books/receivables/customers.ts';
import { lastReceiptOf } from '../../src/books/receivables/history.ts';
import { undoneBy } from '../../src/books/receivables/movements.ts';
import {
  checkNotReturned,
  checkReturnedAmount,
  penalize,
  returnAsItem,
  type UnfiledCheck,
} from '../../src/books/receivables/returned-checks.ts';
import {
  movementsToUndo,
  type Reversible,
  reverse,
  reversibleName,
  reversibleNumbered,
} from '../../src/books/receivables/reverse.ts';
import { receivablesSettings } from '../../src/books/receivables/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, code, flag, type Input, listing, money, process, text } from '../../src/dsl/index.ts';
import { fromCents, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { blaming, refuse } from '../../src/values/refusal.ts';
import { bankField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { checkNumberField, customerField, rare, receiptOffer } from './fields.ts';

const fields = {
  number: {
    ...code({
      optional: true,
      longest: 40,
      help: 'A receipt, adjustment or document. Blank for a returned check, to find it by its number.',
    }),
    offer: receiptOffer,
  },
  returned: flag({ label: 'Returned check', help: 'Y if the bank sent the check back; N for a keying error.' }),
  customer: customerField({ optional: true, inactiveToo: true }),
  check: checkNumberField({ optional: true, label: 'Check #', help: 'The number of the check that came back.' }),
  amount: money({ optional: true, min: 0.01, help: 'Of a check that is on no receipt here.' }),
  bank: bankField({ help: 'The account that it is charged back to.' }),
  new_item: flag({ help: 'Y leaves the invoices paid, and bills the check as one new item.' }),
  fee: money({ min: 0, help: 'Billed as a debit memo.' }),
  date: postingDate('AR', { help: 'An open date, not before what is reversed.' }),
  reason: text({ help: 'Why it is undone, for the adjustment journal.' }),
  kind: choice(['receipt', 'adjustment', 'document'], {
    ...rare,
    help: 'Tells apart a receipt and a document that have one number.',
  }),
};

type Keyed = Input<typeof fields>;

/** What is named, or else the receipt of the customer's check, if there is one. */
async function targetOf(
  context: Context,
  given: Pick<Keyed, 'number' | 'kind' | 'customer' | 'check'>,
): Promise<Reversible | undefined> {
  const { customer, check } = given;
  const byCheck = customer && check ? await lastReceiptOf(context, accountCodeOf(customer), check) : undefined;
  const number = given.number ?? byCheck?.receipt;
  return number ? reversibleNumbered(context, number, given.kind) : undefined;
}

function unfiled({ customer, bank, check, amount }: Keyed): UnfiledCheck {
  if (!customer)
    refuse('required', 'Give the number of what is to be reversed, or the customer of a returned check.', 'number');
  return {
    customer,
    bank,
    check,
    amount: amount ?? refuse('required', 'That check is on no receipt here, so give its amount.', 'amount'),
  };
}

async function checkTarget(context: Context, target: Reversible, { returned, amount }: Keyed): Promise<void> {
  if (returned && target.kind !== 'receipt')
    refuse('invalid', `${reversibleName(target)} is not a receipt, so it is no returned check.`, 'returned');
  if (target.kind !== 'receipt') return;
  await blaming('number', () => checkNotReturned(context, target.receipt));
  if (amount) checkReturnedAmount(target.receipt, amount);
}

async function post(context: Context, input: Keyed): Promise<Action> {
  const target = await targetOf(context, input);
  if (!target) return returnAsItem(context, unfiled(input), input);
  await checkTarget(context, target, input);
  if (input.new_item && target.kind === 'receipt') return returnAsItem(context, target.receipt, input);
  return blaming('number', () => reverse(context, target, input, input.returned));
}

const notNamed = { when: ({ number, returned }: Pick<Keyed, 'number' | 'returned'>) => returned && !number };
/** From the cash screen it opens with the customer, and asks first for the check. */
const customerKnown = { passOver: ({ customer }: Pick<Keyed, 'customer'>) => customer !== null };

export default process({
  help: 'Undoes a receipt, an adjustment or a document of this module. A returned check also bills the fee and may put the customer on hold.',
  fields,
  rules: {
    number: { ...customerKnown, check: (number, { kind }, context) => reversibleNumbered(context, number, kind) },
    returned: {
      ...customerKnown,
      default: ({ number }) => !number,
      check: (returned, { number }) =>
        returned ||
        number ||
        refuse('required', 'Only a returned check is found without a number. Go up and give one.'),
    },
    customer: { ...notNamed, ...customerKnown },
    check: notNamed,
    amount: notNamed,
    bank: notNamed,
    new_item: { when: ({ returned }) => returned },
    fee: {
      when: ({ returned }) => returned,
      default: async ({ returned }, context) =>
        returned ? fromCents((await receivablesSettings.read(context)).returned_check_fee) : ZERO,
    },
  },
  async preview(context, input) {
    const target = await targetOf(context, input);
    if (!target)
      return `Bills ${formatMoney(unfiled(input).amount)} as a returned check, and takes it out of ${input.bank.bank}.`;
    await checkTarget(context, target, input);
    const paid =
      target.kind === 'receipt' ? ` of ${target.receipt.payer}, ${formatMoney(fromCents(target.receipt.amount))}` : '';
    if (input.new_item)
      return `Bills ${reversibleName(target).toLowerCase()}${paid}, as a returned check. Its invoices stay paid.`;
    const undone = await movementsToUndo(context, target);
    return listing({
      heading: [`Reverses ${reversibleName(target).toLowerCase()}${paid}.`],
      columns: { item: { kind: 'code', label: 'Document' }, kind: 'code', code: 'code', date: 'date', change: 'sum' },
      rows: undone.map((moved) => ({ ...moved, change: undoneBy(moved) })),
    });
  },
  async run(context, input) {
    const action = await post(context, input);
    const memo = input.returned ? await penalize(context, action, input.fee) : undefined;
    return {
      message: `${actionName(action)} posted${memo ? `, with a fee of ${formatMoney(input.fee)} on ${memo.item}` : ''}: ${input.reason}`,
      record: `customer ${action.customer ?? '-'}`,
      result: { number: action.number, date: action.date, fee_memo: memo?.item },
    };
  },
});
