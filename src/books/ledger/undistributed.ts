import { type Decimal, sumOf } from '../../values/decimal.ts';

/** What is left of an amount for the next line; nothing while the amount is to come from the lines. */
export const undistributed = (amount: Decimal | null, lines: readonly { amount: Decimal }[]): Decimal | null =>
  amount?.minus(sumOf(lines, (line) => line.amount)) ?? null;
