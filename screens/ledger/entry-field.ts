import { findEntries, getEntry } from '../../src/books/ledger/entries.ts';
import { reversibleEntries } from '../../src/books/ledger/reverse-entry.ts';
import type { Entry } from '../../src/books/ledger/write-entry.ts';
import { type Documents, documentField } from '../../src/dsl/index.ts';
import { parseNumber } from '../../src/values/parse-number.ts';

const entries: Omit<Documents<Entry>, 'offered'> = {
  noun: 'entry',
  get: (context, typed) => getEntry(context, parseNumber(typed, 0, { arithmetic: false }).toNumber()),
  numberOf: ({ number }) => String(number),
  describe: ({ description }) => description,
};

export const postedEntry = documentField({ ...entries, offered: (context) => findEntries(context, {}) });

/** It takes any entry, so that the refusal can say why one cannot be reversed. */
export const entryToReverse = documentField({ ...entries, offered: reversibleEntries });
