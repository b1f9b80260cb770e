import type { CashSheet, SheetEntry } from '../../src/books/receivables/cash-sheet.ts';
import type { KeyedLine } from '../../src/books/receivables/check-receipt.ts';
import type { Customer } from '../../src/books/receivables/customers.ts';
import type { Payable } from '../../src/books/receivables/payable-items.ts';
import { deducted, leftOpen } from '../../src/books/receivables/settle-line.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import type { Effect, OpenWorksheet, Talk, Turn } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';

export type Step = Effect & Turn;

/** One account's items with money being spread over them, as cash receipts and credit applications both have it. */
export interface Spreading {
  context: Context;
  account: Customer;
  sheet: CashSheet;
  /** The items in list order. Another customer's item is added when it is keyed. */
  listed: Payable[];
  /** Lists only what is keyed, and takes a bare number as a document's. */
  simple: boolean;
  find(number: string): Promise<Payable | undefined>;
  /** What to do about a number that is not on file, if not refuse it. */
  unknown?(number: string, talk: Talk): Promise<Step>;
}

/** A command: what is typed, and what it does with the parts of the pattern. */
export type Word = readonly [pattern: RegExp, run: (parts: string[], talk: Talk) => Step | Promise<Step>];

export const rowsOf = ({ simple, sheet, listed }: Spreading): Payable[] =>
  simple ? [...sheet.entries.values()].map(({ payable }) => payable) : listed;

export const lineNumbered = (spreading: Spreading, number: string): Payable => {
  const rows = rowsOf(spreading);
  return (
    rows[Number(number) - 1] ??
    refuse('not-found', `There is no line ${number}. For a document's number, type #${number}.`)
  );
};

const figure = (amount: Decimal): string => (amount.isZero() ? '' : formatMoney(amount));

function keyedCells({ payable, settlement }: SheetEntry): string[] {
  if (!settlement) return ['UNDO IT', '', '', ''];
  const others = settlement.deductions.filter((part) => part.class !== 'discount');
  const codes = others.length > 1 ? '+' : others[0]?.code;
  return [
    formatMoney(settlement.cash),
    figure(deducted(settlement.deductions, 'discount')),
    codes ? `${formatMoney(deducted(others))} ${codes}` : '',
    formatMoney(leftOpen(payable, settlement)),
  ];
}

/** The list, with the first of `words` that fits obeying what is typed. */
export function spreadingSheet(
  spreading: Spreading,
  words: readonly Word[],
): Omit<OpenWorksheet<Effect>, 'figures' | 'finish'> {
  const { context, sheet } = spreading;
  return {
    columns: [
      { heading: 'TYP' },
      { heading: 'NUMBER' },
      { heading: 'DUE' },
      { heading: 'PO', flexible: true },
      ...['OPEN', 'EARNED', 'CASH', 'DISC', 'WRITE-OFF', 'LEFT'].map((heading) => ({ heading, figure: true })),
    ],
    count: () => (spreading.simple ? sheet.entries.size : spreading.listed.length),
    row(index) {
      const payable = lineNumbered(spreading, String(index + 1));
      const { type, item, due_date, po, open, earned, disputed, customer } = payable;
      const entry = sheet.entries.get(item);
      const note = customer !== spreading.account.customer ? `of ${customer}` : disputed ? 'DISPUTED' : (po ?? '');
      // A day and month would mislead about an item from another year.
      const due = shownDate(context, due_date).slice(
        0,
        due_date.slice(0, 4) < context.today.slice(0, 4) ? undefined : 5,
      );
      const cells = [type, item, due, note, formatMoney(open), figure(earned), ...(entry ? keyedCells(entry) : [])];
      return { cells, marked: entry !== undefined };
    },
    prompt: () => (spreading.simple ? 'DOCUMENT # TO PAY, 0 TO ACCEPT:' : 'ENTER LINE # TO CHANGE, 0 TO ACCEPT:'),
    async obey(typed, talk) {
      for (const [pattern, run] of words) {
        const parts = pattern.exec(typed);
        if (parts) return run(parts.slice(1), talk);
      }
      return refuse(
        'invalid',
        `"${typed}" means nothing here. Type a line's number and its amount. Help lists the rest.`,
      );
    },
  };
}

/** Puts the form's lines back on a sheet that has just been read. */
export async function restoreLines(spreading: Spreading, lines: readonly KeyedLine[]): Promise<void> {
  const listed = new Map(spreading.listed.map((payable) => [payable.item, payable]));
  for (const line of lines) {
    const payable = listed.get(line.invoice) ?? (await spreading.find(line.invoice));
    if (!payable) continue;
    if (!listed.has(payable.item)) spreading.listed.push(payable);
    spreading.sheet.restore(payable, line);
  }
}
