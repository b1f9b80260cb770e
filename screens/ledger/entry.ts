import { documentOf, findEntries } from '../../src/books/ledger/entries.ts';
import { sources } from '../../src/books/ledger/sources.ts';
import { code, date, inquiry, listing, money, reference, text } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postedEntry } from './entry-field.ts';
import { entryListing } from './entry-listing.ts';

const searching = { passOver: ({ number }: { number: unknown }) => number !== null };

export default inquiry({
  help: 'Shows one posted entry, or finds entries, newest first. Every option may be left blank.',
  fields: {
    number: postedEntry({
      label: 'Entry',
      optional: true,
      help: "The entry's number. Leave it blank to search by the other fields.",
    }),
    batch: code({ optional: true, help: 'Only entries posted in this batch.' }),
    source: reference(sources, { optional: true, help: 'Only entries from this source.' }),
    reference: text({ optional: true, help: 'Only entries with just this reference, in any letter case.' }),
    amount: money({ optional: true, help: "The entry's total, or the amount of any of its lines." }),
    from: date({ optional: true, help: 'The first posting date.' }),
    to: date({ optional: true, help: 'The last posting date.' }),
  },
  rules: {
    batch: searching,
    source: searching,
    reference: searching,
    amount: searching,
    from: searching,
    to: searching,
  },
  commands: [
    {
      usage: 'D',
      help: "Opens the entry's source document.",
      run: ({ values: { number } }) => ({
        open: (number && documentOf(number)) ?? refuse('not-found', 'Open an entry that came from a document first.'),
      }),
    },
  ],
  list: (context, { number, ...filter }) =>
    number
      ? entryListing(context, number)
      : listing({
          columns: {
            number: { kind: 'code', label: 'Entry' },
            date: 'date',
            source: { kind: 'code', label: 'Src' },
            reference: 'text',
            description: 'text',
            total: 'money',
            batch: { kind: 'code', dataOnly: true },
            operator: { kind: 'code', dataOnly: true },
          },
          rows: findEntries(context, filter),
          drill: ({ number }) => ({ program: 'gl.entry', input: { number } }),
        }),
});
