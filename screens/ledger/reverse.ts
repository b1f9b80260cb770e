import { checkReversible, reversalDate, reverseJournal } from '../../src/books/ledger/reverse-entry.ts';
import { date, process, text } from '../../src/dsl/index.ts';
import { listed } from '../../src/values/text.ts';
import { entryToReverse } from './entry-field.ts';
import { entryListing } from './entry-listing.ts';

export default process({
  help: 'Posts the mirror image of a journal entry, and of its inter-company twins and its auto-reversal.',
  fields: {
    number: entryToReverse({ label: 'Entry', check: (entry, context) => checkReversible(context, entry) }),
    date: date({ help: "The entry's own date if that is open, else the first open day." }),
    reason: text({ help: "Why. It goes in the reversal's description." }),
  },
  rules: { date: { default: ({ number }, context) => reversalDate(context, number) } },
  async preview(context, { number }) {
    const entry = await entryListing(context, number);
    return { ...entry, heading: [...entry.heading, 'The reversal posts each of these lines on the other side.'] };
  },
  async run(context, { number, date, reason }) {
    const reversals = await reverseJournal(context, number, date, reason);
    const numbers = reversals.map((entry) => String(entry.number));
    return {
      message: `Entry ${number.number} reversed by ${listed(numbers, 'and')}.`,
      record: `entry ${number.number}`,
      result: { number: numbers[0], date: reversals[0]?.date, numbers },
    };
  },
});
