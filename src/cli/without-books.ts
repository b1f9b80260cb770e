import { resolve } from 'node:path';
import type { Write } from '../files/write/output.ts';
import { type CommonFlags, withSession } from './common.ts';
import { withOutput } from './output.ts';

/** Writes the answer of a command that needs no books, except to find a remote operator's folder. */
export async function withoutBooks(flags: CommonFlags, answer: (write: Write) => Promise<unknown>): Promise<number> {
  await (flags.remote
    ? withSession(flags, ({ filePath }) => withOutput(flags, filePath, answer))
    : withOutput(flags, (name) => resolve(name), answer));
  return 0;
}
