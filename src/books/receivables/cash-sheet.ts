import type { IsoDate } from '../../values/date.ts';
import { Decimal, sumOf, ZERO } from '../../values/decimal.ts';
import { Refusal } from '../../values/refusal.ts';
import type { KeyedLine } from './check-receipt.ts';
import { DISCOUNT } from './codes.ts';
import type { Payable } from './payable-items.ts';
import { type CashRules, type Settlement, settleLine } from './settle-line.ts';

export interface SheetEntry {
  payable: Payable;
  keyed: KeyedLine;
  /** Absent if the line no longer works, as when another clerk has since paid the item. */
  settlement: Settlement | undefined;
}

/** Keeps a part payment from being read as a discount. */
const NO_DISCOUNT = [{ code: DISCOUNT, amount: ZERO }];

/** Money being spread over an account's items. It reads and writes nothing, so every command answers at once. */
export class CashSheet {
  /** By item, in the order keyed. */
  readonly entries = new Map<string, SheetEntry>();
  applied = ZERO;

  constructor(
    readonly rules: CashRules,
    /** The posting date. */
    readonly date: IsoDate,
    /** What there is to spread. */
    readonly amount: Decimal,
    /** The part of it that is applied to nothing. */
    readonly onAccount: Decimal = ZERO,
  ) {}

  get remaining(): Decimal {
    return this.unapplied.minus(this.onAccount);
  }

  /** What remains together with what is on account. */
  get unapplied(): Decimal {
    return this.amount.minus(this.applied);
  }

  get lines(): KeyedLine[] {
    return [...this.entries.values()].map(({ keyed }) => keyed);
  }

  /** What would remain if this item were not keyed. */
  remainingWithout({ item }: Payable): Decimal {
    return this.remaining.plus(this.entries.get(item)?.settlement?.cash ?? ZERO);
  }

  settle(payable: Payable, { amount, deductions }: Omit<KeyedLine, 'invoice'>): Settlement {
    return settleLine(payable, amount ?? null, deductions ?? [], this.rules);
  }

  /** Keys an item, in place of any entry that it had. */
  key(payable: Payable, line: Omit<KeyedLine, 'invoice'> = {}): void {
    const settlement = this.settle(payable, line);
    this.undo(payable);
    this.entries.set(payable.item, { payable, keyed: { ...line, invoice: payable.item }, settlement });
    this.applied = this.applied.plus(settlement.cash);
  }

  /** As `key`, for a line keyed earlier, which stays on the sheet even if it no longer works. */
  restore(payable: Payable, keyed: KeyedLine): void {
    try {
      this.key(payable, keyed);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.entries.set(payable.item, { payable, keyed, settlement: undefined });
    }
  }

  undo({ item }: Payable): boolean {
    this.applied = this.applied.minus(this.entries.get(item)?.settlement?.cash ?? ZERO);
    return this.entries.delete(item);
  }

  /** Takes the set's credits as far as they are needed, then pays its debits in order. Gives the items that it keyed. */
  fill(set: readonly Payable[]): Payable[] {
    const free = set.filter(({ item, disputed, date }) => !disputed && date <= this.date && !this.entries.has(item));
    const debits = free.filter(({ open }) => open.gt(0));
    const credits = free
      .filter(({ open }) => open.lt(0))
      .sort((a, b) => a.document_date.localeCompare(b.document_date));
    const wanted = sumOf(debits, ({ open, earned }) => open.minus(earned));
    for (const credit of credits) {
      const lacking = wanted.minus(this.remaining);
      if (lacking.lte(0)) break;
      this.key(credit, { amount: Decimal.max(credit.open, lacking.neg()) });
    }
    for (const debit of debits) {
      if (this.remaining.gte(debit.open.minus(debit.earned))) this.key(debit);
      else {
        if (this.remaining.gt(0)) this.key(debit, { amount: this.remaining, deductions: NO_DISCOUNT });
        break;
      }
    }
    return free.filter(({ item }) => this.entries.has(item));
  }
}

/** A line on file as it would be keyed to give just the same result. */
export const asKeyed = (line: Settlement & { item: string; reason: string | null }): KeyedLine => ({
  invoice: line.item,
  amount: line.cash,
  deductions: line.deductions.length > 0 ? line.deductions : line.cash.lt(0) ? null : NO_DISCOUNT,
  reason: line.reason,
});
