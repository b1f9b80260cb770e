import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { journalLines } from '../../src/books/ledger/journal.ts';
import { postOpening } from '../../src/books/ledger/opening.ts';
import { checkPostingDate } from '../../src/books/ledger/period-status.ts';
import { date, entry } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { journalGrid } from './journal-lines.ts';

export default entry({
  help: 'Brings in the balances of the old books. A line for a control account goes to the conversion account, which the opening items of its module then clear.',
  fields: {
    date: date({
      default: async (context) => (await calendarOf(context)).openingDay,
      check: (date, context) => checkPostingDate(context, date, ['GL'], { opening: true }),
      help: "The day before the books start. A date in a period brings in that period's net movements.",
    }),
  },
  ...journalGrid('any'),
  async accept(context, { date, lines }) {
    const { number, description, total } = await postOpening(context, date, journalLines(lines));
    return {
      message: `${description} posted as entry ${number}.`,
      record: `entry ${number}`,
      result: { number: String(number), date, total: fromCents(total) },
    };
  },
});
