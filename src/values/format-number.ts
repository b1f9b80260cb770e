import { type Decimal, fixed } from './decimal.ts';

/** Puts thousands separators into a plain decimal string. */
export const groupDigits = (plain: string): string => {
  const found = /^(\D*)(\d{4,})(.*)$/s.exec(plain);
  if (!found) return plain;
  const [, before, whole = '', after] = found;
  let grouped = whole.slice(0, whole.length % 3 || 3);
  for (let at = grouped.length; at < whole.length; at += 3) grouped += `,${whole.slice(at, at + 3)}`;
  return before + grouped + after;
};

/** An amount as scripts get it: `-1234.50`. */
export const plainMoney = (amount: Decimal): string => fixed(amount, 2);

/** An amount as people read it: `-1,234.50`. */
export const formatMoney = (amount: Decimal): string => groupDigits(plainMoney(amount));

/** `1 line`, `2 lines`, `3 entries`. */
export function counted(count: number, noun: string): string {
  const plural = noun.replace(/([^aeiou])y$/, '$1ie').replace(/(ch|s|x)$/, '$1e');
  return `${groupDigits(String(count))} ${count === 1 ? noun : `${plural}s`}`;
}
