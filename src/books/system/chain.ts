import { hash } from 'node:crypto';

/** Whether JSON writes the text as it is. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return false;
  }
  return true;
}

/** Goes on with a JSON array, with its numbers as strings. `JSON.stringify` takes half as long again. */
function withValues(start: string, values: readonly unknown[]): string {
  let json = start;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const more = at < values.length - 1;
    if (value === null || value === undefined) json += more ? 'null,' : 'null';
    else if (typeof value === 'number' || typeof value === 'bigint' || (typeof value === 'string' && isPlain(value)))
      json += `"${value}${more ? '",' : '"'}`;
    else
      json = (Array.isArray(value) ? withValues(`${json}[`, value) : json + JSON.stringify(value)) + (more ? ',' : '');
  }
  return `${json}]`;
}

/** The next link of a hash chain. Stored chains depend on this exact form, so it never changes. */
export const chained = (previous: string | undefined, values: readonly unknown[]): string =>
  hash('sha256', withValues('[', [previous ?? '', ...values]), 'base64url');
