import { hash } from 'node:crypto';

const numbersAsText = (value: unknown): unknown =>
  typeof value === 'bigint' || typeof value === 'number'
    ? String(value)
    : Array.isArray(value)
      ? value.map(numbersAsText)
      : value;

/** The next link of a hash chain. Stored chains depend on this exact form, so it never changes. */
export function chained(previous: string | undefined, values: readonly unknown[]): string {
  return hash('sha256', JSON.stringify([previous ?? '', ...values.map(numbersAsText)]), 'base64url');
}
