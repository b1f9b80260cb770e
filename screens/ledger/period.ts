import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { changePeriodEnd } from '../../src/books/ledger/change-calendar.ts';
import { customMaster, date } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { period } from './fields.ts';

export default customMaster({
  help: "Shows the fiscal calendar, and moves a period's last day, as for a 53rd week. The first day and the pattern are set in Companies.",
  fields: {
    period: period({ help: 'The period to change. /L lists the calendar.' }),
    start: date({ help: 'The day after the period before it ends.' }),
    end: date({ help: 'Its last day. In a calendar of weeks the later periods move with it.' }),
  },
  rules: {
    start: {
      check: (start, { period }) =>
        start !== period.start && refuse('invalid', 'A period starts when the one before it ends. Change that one.'),
    },
  },
  kept: {
    noun: 'period',
    key: ['period'],
    load: async (context, { period }) => (await calendarOf(context)).named(period.name),
    async all(context) {
      const calendar = await calendarOf(context);
      const { last } = calendar.year(calendar.containing(context.today).year + 1);
      return calendar.within({ first: calendar.first, last }).map((period) => ({ period }));
    },
  },
  save: (context, { period, end }) => changePeriodEnd(context, period, end),
});
