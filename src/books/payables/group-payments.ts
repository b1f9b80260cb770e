import type { IsoDate } from '../../values/date.ts';
import { type Decimal, sumOf, ZERO } from '../../values/decimal.ts';
import { grouped } from '../banking/grouped.ts';
import { relieved } from './check-settlement.ts';
import type { Settlement } from './proposals.ts';

export interface Proposed extends Settlement {
  vendor: string;
  separate: boolean;
  invoice_date: IsoDate;
  sequence: number;
}

export interface PlannedPayment {
  vendor: string;
  /** Zero for one that credits cover, which posts as an application. */
  amount: Decimal;
  lines: Settlement[];
}

const oldestFirst = (a: Proposed, b: Proposed): number =>
  a.invoice_date === b.invoice_date ? a.sequence - b.sequence : a.invoice_date < b.invoice_date ? -1 : 1;
const isCredit = (line: Settlement): boolean => relieved(line).lt(0);
const settlementOf = ({ voucher, cash, discount, write_off }: Settlement): Settlement => ({
  voucher,
  cash,
  discount,
  write_off,
});

function vendorPayments(vendor: string, proposed: readonly Proposed[]): PlannedPayment[] {
  const invoices = proposed.filter((line) => !isCredit(line));
  const credits = proposed.filter(isCredit).map(settlementOf);
  const groups = [
    invoices.filter(({ separate }) => !separate),
    ...invoices.filter(({ separate }) => separate).map((line) => [line]),
  ];
  return groups
    .filter((group) => group.length > 0)
    .map((group) => {
      const lines = group.map(settlementOf);
      let amount = sumOf(lines, ({ cash }) => cash);
      for (let credit = credits[0]; credit && amount.gt(0); credit = credits[0]) {
        // A credit gives its discount back only with the part that uses it up.
        const part = credit.cash.neg().lte(amount)
          ? credit
          : { ...credit, cash: amount.neg(), discount: ZERO, write_off: ZERO };
        if (part === credit) credits.shift();
        else credits[0] = { ...credit, cash: credit.cash.minus(part.cash) };
        lines.push(part);
        amount = amount.plus(part.cash);
      }
      return { vendor, amount, lines };
    });
}

/**
 * In vendor order: one payment for each vendor, and one for each separate voucher. Credits reduce the combined payment
 * first, oldest first and never below zero; what is left of them stays open.
 */
export function groupPayments(proposed: readonly Proposed[]): PlannedPayment[] {
  const byVendor = grouped(proposed.toSorted(oldestFirst), ({ vendor }) => vendor);
  return [...byVendor].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([vendor, lines]) => vendorPayments(vendor, lines));
}
