import { CashSheet } from '../../src/books/receivables/cash-sheet.ts';
import type { KeyedLine } from '../../src/books/receivables/check-receipt.ts';
import { customerBalance } from '../../src/books/receivables/credit.ts';
import { billedAccount, type Customer, customers } from '../../src/books/receivables/customers.ts';
import { cashRules, payablesNumbered, payablesOf } from '../../src/books/receivables/payable-items.ts';
import { deducted } from '../../src/books/receivables/settle-line.ts';
import type { Context } from '../../src/books/system/context.ts';
import type { Effect, Talk, Worksheet } from '../../src/dsl/index.ts';
import type { IsoDate } from '../../src/values/date.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { accountWords, payingWords, SPREADING_WORDS } from './cash-words.ts';
import { restoreLines, type Spreading, type Step, spreadingSheet, type Word } from './cash-worksheet.ts';

interface Heading {
  customer: Customer;
  date: IsoDate;
  receipt_date: IsoDate;
  amount: Decimal | null;
  on_account: Decimal | null;
  number: string | null;
  simple: boolean;
  lines: readonly KeyedLine[];
}

const ACCEPT: Step = { accept: { keep: [] } };

/** A receipt with no amount yet takes what its lines come to. */
const remainingOf = ({ sheet }: Spreading, { amount }: Heading): Decimal => (amount ? sheet.remaining : ZERO);

function onAccount(spreading: Spreading, heading: Heading, more: Record<string, string> = {}): Step {
  const remaining = remainingOf(spreading, heading);
  const amount = heading.amount ? spreading.sheet.unapplied : spreading.sheet.onAccount;
  if (amount.lt(0) || (amount.isZero() && !heading.on_account))
    refuse('invalid', `${formatMoney(remaining)} is remaining. Only an amount above zero can go on account.`);
  return { set: { on_account: amount.isZero() ? '' : amount, ...more } };
}

const receiptWords = (spreading: Spreading, heading: Heading): Word[] => [
  [/^O\/?A *# *(\S+)$/i, ([earmark_invoice = '']) => onAccount(spreading, heading, { earmark_invoice })],
  [/^O\/?A +ORDER +(\S+)$/i, ([earmark_order = '']) => onAccount(spreading, heading, { earmark_order })],
  [/^O\/?A(?: +(.+))?$/i, ([reason]) => onAccount(spreading, heading, reason ? { reason } : {})],
  [/^(?:-|D *)O\/?A$/i, () => ({ set: { on_account: '', reason: '', earmark_order: '', earmark_invoice: '' } })],
  [
    /^R\/C$/i,
    () => ({ open: { program: 'ar.reverse', input: { returned: true, customer: spreading.account.customer } } }),
  ],
];

/** Gives the lines with a reason on every chargeback, or nothing if the operator gives up. */
async function withReasons({ sheet }: Spreading, talk: Talk): Promise<Step | undefined> {
  let asked = false;
  for (const { keyed, settlement } of sheet.entries.values()) {
    if (keyed.reason || !settlement || deducted(settlement.deductions, 'chargeback').isZero()) continue;
    keyed.reason = await talk.ask(`REASON FOR THE CHARGEBACK ON ${keyed.invoice}:`);
    if (!keyed.reason) return undefined;
    asked = true;
  }
  return asked ? { lines: sheet.lines.map((line) => ({ ...line })) } : {};
}

async function finish(spreading: Spreading, heading: Heading, talk: Talk): Promise<Step> {
  const remaining = remainingOf(spreading, heading);
  let ending = ACCEPT;
  if (!remaining.isZero()) {
    const offer = `${remaining.gt(0) ? 'O ON ACCOUNT, ' : ''}C CHANGE THE AMOUNT, A APPLY MORE, W WIPE:`;
    const answer = (
      await talk.ask(offer, `${formatMoney(remaining)} is remaining. It must be zero to accept.`)
    )?.toUpperCase();
    if (answer === 'C') return { change: 'amount' };
    if (answer === 'W') return { wipe: true };
    if (remaining.lt(0) || !/^O(\/?A)?$/.test(answer ?? '')) return {};
    ending = { ...onAccount(spreading, heading), ...ACCEPT };
  }
  const reasons = await withReasons(spreading, talk);
  return reasons ? { ...reasons, ...ending } : { message: 'Not accepted. A chargeback needs its reason.' };
}

async function spreadingFor(context: Context, heading: Heading): Promise<Spreading> {
  const { date, receipt_date, amount, on_account, simple } = heading;
  const account = await billedAccount(context, await customers.get(context, heading.customer.customer));
  const paying = { receipt_date, receipt: heading.number };
  const spreading: Spreading = {
    context,
    account,
    simple,
    sheet: new CashSheet(await cashRules(context), date, amount ?? ZERO, on_account ?? ZERO),
    listed: await payablesOf(context, account.customer, paying),
    find: async (number) => (await payablesNumbered(context, [number], paying)).get(number),
    async unknown(number, talk) {
      const missing = `Document ${number} is not on file.`;
      if (remainingOf(spreading, heading).lte(0)) refuse('not-found', missing);
      const yes = await talk.confirm('PUT WHAT REMAINS ON ACCOUNT FOR IT?', missing);
      return yes ? onAccount(spreading, heading, { earmark_invoice: number }) : {};
    },
  };
  await restoreLines(spreading, heading.lines);
  return spreading;
}

export const receiptWorksheet: Worksheet<Heading, Effect> = {
  words: [
    ...SPREADING_WORDS,
    ['2 400 CB', 'Charges the rest back. The reason is asked for at the end, or may follow a colon.'],
    ['O/A', 'Puts what is remaining on account; a reason may follow. -O/A takes it off again.'],
    ['O/A #106100', 'The same, to be applied when that invoice posts. O/A ORDER 100063 waits for an order.'],
    ['R/C', 'Posts a returned check.'],
  ],
  async open(heading, context) {
    const spreading = await spreadingFor(context, heading);
    const { sheet, account } = spreading;
    const balance = formatMoney(await customerBalance(context, account.customer));
    if (account.method === 'B') {
      const noLines: Word = [
        /./,
        () => refuse('invalid', `${account.customer} is a balance-forward customer. Its oldest items are paid first.`),
      ];
      const words = [...accountWords(spreading), ...receiptWords(spreading, heading).slice(-1), noLines];
      return {
        ...spreadingSheet(spreading, words),
        prompt: () => 'BALANCE FORWARD. H TO CHANGE, 0 TO ACCEPT:',
        figures: () => ({ BALANCE: balance, PAYMENT: formatMoney(heading.amount ?? ZERO) }),
        finish: async () => ({ ...ACCEPT, lines: [] }),
      };
    }
    return {
      ...spreadingSheet(spreading, [
        ...accountWords(spreading),
        ...receiptWords(spreading, heading),
        ...payingWords(spreading),
      ]),
      figures: () => ({
        BALANCE: balance,
        APPLIED: formatMoney(sheet.applied),
        'ON ACCT': formatMoney(sheet.onAccount),
        REMAINING: formatMoney(remainingOf(spreading, heading)),
      }),
      finish: (talk) => finish(spreading, heading, talk),
    };
  },
};
