import {
  checkSettlement,
  type KeyedLine,
  otherCustomerQuestion,
  unearnedWarning,
} from '../../src/books/receivables/check-receipt.ts';
import { visibleCustomer } from '../../src/books/receivables/customers.ts';
import { byNumber, itemLink } from '../../src/books/receivables/items.ts';
import { checkStillOpen, type Payable } from '../../src/books/receivables/payable-items.ts';
import { isAmount, parseDeductions } from '../../src/books/receivables/settle-line.ts';
import { itemsLastStated } from '../../src/books/receivables/statements.ts';
import type { Talk } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { counted } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { lineNumbered, rowsOf, type Spreading, type Step, type Word } from './cash-worksheet.ts';

export const SPREADING_WORDS = [
  ['4 or #106012', 'Settles that line or document in full, less any discount earned. On a credit, takes all of it.'],
  ['2 400', 'Pays 400.00 on line 2. A small shortfall is taken as discount; a larger one stays open.'],
  ['2 *', 'Pays all that is remaining on line 2.'],
  ['3 90 FRT 5 TAX', 'Pays with deductions. A last code with no amount takes the rest and closes the item.'],
  ['-2 or D2', 'Undoes line 2.'],
  ['R 2-9', 'Fills lines 2 to 9; R #1000-1040 fills by document number.'],
  ['C', 'Fills all items, as far as the money goes. Disputed items are passed over.'],
  ['L', 'Fills the items of the last statement.'],
  ['S', 'Switches to simple mode, which lists only what is keyed, by document number; and back.'],
  ['INV 2', 'Shows the document of line 2.'],
  ['DISP 2', 'Marks line 2 as disputed, or clears the mark.'],
  ['AR', "Shows the customer's account."],
  ['CD', 'Sets the date to contact the customer.'],
  ['CH', 'Puts the customer on credit hold, or takes it off.'],
  ['W', 'Wipes all that was keyed.'],
] as const;

function changed(spreading: Spreading, at: Payable | undefined, message?: string): Step {
  const index = at ? rowsOf(spreading).indexOf(at) : -1;
  return { lines: spreading.sheet.lines.map((line) => ({ ...line })), goTo: index < 0 ? undefined : index, message };
}

/** What follows the line's number: the cash, then codes with amounts, then after a colon the reason for a chargeback. */
function parseLine(typed: string, remaining: Decimal): Omit<KeyedLine, 'invoice'> {
  const [, figures = '', reason] = /^([^:]*)(?::(.*))?$/.exec(typed) ?? [];
  const [first = '', ...rest] = figures.trim().split(/\s+/);
  const amount = first === '*' ? remaining : isAmount(first) ? parseNumber(first, 2) : null;
  const deductions = parseDeductions((amount ? rest : [first, ...rest]).join(' '));
  return { amount, deductions: deductions.length > 0 ? deductions : null, reason: reason?.trim() || null };
}

async function pay(spreading: Spreading, payable: Payable, typed: string, talk: Talk): Promise<Step> {
  const { context, sheet, listed } = spreading;
  const line = parseLine(typed, sheet.remainingWithout(payable));
  const settlement = sheet.settle(payable, line);
  await checkSettlement(context, payable, settlement, sheet.date);
  sheet.key(payable, line);
  if (!listed.includes(payable)) listed.push(payable);
  if (settlement.unearned.gt(0)) talk.warn(unearnedWarning(payable.item, settlement));
  return changed(spreading, payable);
}

async function payDocument(spreading: Spreading, typedNumber: string, typed: string, talk: Talk): Promise<Step> {
  const number = typedNumber.toUpperCase();
  const listed = spreading.listed.find(({ item }) => item === number);
  const payable = listed ?? (await spreading.find(number));
  if (!payable) return spreading.unknown?.(number, talk) ?? refuse('not-found', `Document ${number} is not on file.`);
  checkStillOpen(payable);
  if (!listed && payable.customer !== spreading.account.customer) {
    await visibleCustomer(spreading.context, payable.customer);
    if (!(await talk.confirm('PAY IT ANYWAY?', otherCustomerQuestion(payable)))) return {};
  }
  return pay(spreading, payable, typed, talk);
}

function fill(spreading: Spreading, set: readonly Payable[]): Step {
  const keyed = spreading.sheet.fill(set);
  if (keyed.length === 0)
    refuse('invalid', 'Nothing was filled. No money remains, or those items are keyed or disputed.');
  return changed(spreading, keyed.at(-1), `${counted(keyed.length, 'item')} filled.`);
}

/** Numbers may hold hyphens themselves, so the two ends may also be parted by a space. */
function fillDocuments(spreading: Spreading, range: string): Step {
  const ends = range.toUpperCase().replaceAll('#', '').trim();
  const spaced = ends.split(/\s+-?\s*/);
  const parts = ends.split('-');
  const halves = [parts.slice(0, parts.length / 2).join('-'), parts.slice(parts.length / 2).join('-')];
  const [from, to] = spaced.length === 2 ? spaced : halves;
  if (!from || !to) refuse('invalid', 'Type the first and last numbers, as in R #1000-1040.');
  const within = spreading.listed.filter(({ item }) => byNumber(item, from) >= 0 && byNumber(item, to) <= 0);
  if (within.length === 0) refuse('not-found', `No open item is numbered from ${from} to ${to}.`);
  return fill(
    spreading,
    within.sort((a, b) => byNumber(a.item, b.item)),
  );
}

/** The commands that key lines. */
export const payingWords = (spreading: Spreading): Word[] => [
  [/^#\s*(\S+)(.*)$/, ([number = '', rest = ''], talk) => payDocument(spreading, number, rest, talk)],
  [
    /^(?:-|D *)(\d+)$/i,
    ([number = '']) => {
      const payable = lineNumbered(spreading, number);
      if (!spreading.sheet.undo(payable)) refuse('invalid', `Nothing is keyed on line ${number}.`);
      return changed(spreading, payable);
    },
  ],
  [/^R *(#.+)$/i, ([range = '']) => fillDocuments(spreading, range)],
  [
    /^R *(\d+) *[- ] *(\d+)$/i,
    ([from = '', to = '']) => {
      if (spreading.simple) return fillDocuments(spreading, `${from} ${to}`);
      lineNumbered(spreading, from);
      if (Number(to) < Number(from)) refuse('invalid', 'Type the lower line first, as in R 2-9.');
      return fill(spreading, spreading.listed.slice(Number(from) - 1, Number(to)));
    },
  ],
  [/^C$/i, () => fill(spreading, spreading.listed)],
  [
    /^L$/i,
    async () => {
      const stated = await itemsLastStated(spreading.context, spreading.account.customer);
      if (stated.size === 0)
        refuse('not-found', `No statement with open items is recorded for ${spreading.account.customer}.`);
      return fill(
        spreading,
        spreading.listed.filter(({ item }) => stated.has(item)),
      );
    },
  ],
  [
    /^[L.](\d+)(\s.*|)$/i,
    ([number = '', rest = ''], talk) => pay(spreading, lineNumbered(spreading, number), rest, talk),
  ],
  spreading.simple
    ? [/^(\S*\d\S*)(.*)$/, ([number = '', rest = ''], talk) => payDocument(spreading, number, rest, talk)]
    : [
        /^(\d+)(\s.*|)$/,
        ([number = '', rest = ''], talk) => pay(spreading, lineNumbered(spreading, number), rest, talk),
      ],
];

/** The commands that look at the account or change it, and leave the lines alone. */
export function accountWords(spreading: Spreading): Word[] {
  const { customer, hold } = spreading.account;
  return [
    [/^S$/i, () => ({ set: { simple: !spreading.simple } })],
    [
      /^W$/i,
      async (_, talk) =>
        (await talk.confirm('WIPE IT?', 'All that was keyed for it is dropped.')) ? { wipe: true } : {},
    ],
    [/^INV *(\d+)$/i, ([number = '']) => ({ open: itemLink(lineNumbered(spreading, number).item) })],
    [
      /^DISP *(\d+)$/i,
      ([number = '']) => {
        const { item, disputed } = lineNumbered(spreading, number);
        return { perform: { program: 'ar.dispute', input: { invoice: item, disputed: !disputed } } };
      },
    ],
    [/^AR$/i, () => ({ open: { program: 'ar.inquiry', input: { customer } } })],
    [
      /^CD\b *(.*)$/i,
      async ([typed], talk) => {
        const contact_date = typed || (await talk.ask('CONTACT DATE:'));
        return contact_date ? { perform: { program: 'ar.customer', input: { customer, contact_date } } } : {};
      },
    ],
    [/^CH$/i, () => ({ perform: { program: 'ar.customer', input: { customer, hold: !hold } } })],
  ];
}
