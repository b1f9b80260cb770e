import { closest, distance } from 'fastest-levenshtein';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are exactly what must never reach a terminal
const CONTROLS = /[\u0000-\u001f\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** The text with every control and direction character turned into a space. */
export const withoutControls = (text: string): string => text.replace(CONTROLS, ' ');

/** Lower case without accents, so that `muller` finds `Müller`. */
export const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The distinct folded words of a text, as look-ups match them. */
export const wordsOf = (text: string): string[] => [...new Set(fold(text).match(/[\p{L}\p{N}]+/gu))];

/** Whether each word of `query` begins a word of `text`. */
export function matchesWords(text: string, query: string): boolean {
  const words = wordsOf(text);
  return wordsOf(query).every((wanted) => words.some((word) => word.startsWith(wanted)));
}

/** Enough of what was typed to know it by in a message. */
export const excerpt = (text: string): string => (text.length > 40 ? `${text.slice(0, 37)}...` : text);

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `invoice_date` as a label: `Invoice date`. */
export const labelFor = (name: string): string => capitalized(name.replaceAll('_', ' '));

/** `A, B or C`. */
export const listed = (items: readonly string[], joiner = 'or'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;

/** A sentence offering the known name nearest to a wrong one, if any is near. */
export function didYouMean(wrong: string, known: readonly string[]): string {
  const name = known.length > 0 ? closest(wrong, known) : '';
  const [typed, near] = [wrong.toLowerCase(), name.toLowerCase()];
  const isNear = distance(typed, near) <= Math.max(typed.length, near.length) * 0.6 || near.includes(typed);
  return name && isNear ? ` Did you mean ${name}?` : '';
}
