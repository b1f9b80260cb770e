import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { registerLines } from '../../src/books/ledger/entries.ts';
import { inGroups } from '../../src/books/ledger/line-groups.ts';
import { sources } from '../../src/books/ledger/sources.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, code, flag, listing, reference, report } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules, datesHeading } from './date-range.ts';
import { IN_DATA, SIDES } from './entry-listing.ts';

export default report({
  help: 'Lists posted lines, closing entries included, with totals.',
  fields: {
    ...dateRange,
    order: choice(['entry', 'batch', 'source', 'account'], {
      default: 'entry',
      help: 'Groups the lines by entry, batch, source or account.',
    }),
    source: reference(sources, { optional: true, rare: true, help: 'Only entries from this source.' }),
    batch: code({ optional: true, rare: true, help: 'Only entries posted in this batch.' }),
    year_end: flag({ default: true, rare: true, help: 'N leaves out the entries that close a year.' }),
  },
  rules: {
    ...dateRangeRules,
    from: {
      // Opening entries are dated the day before the first period, and are listed with it.
      async default({ period }, context) {
        const calendar = await calendarOf(context);
        return period.first.start === calendar.start ? calendar.openingDay : period.first.start;
      },
    },
  },
  list(context, input) {
    const [byEntry, byAccount] = [input.order === 'entry', input.order === 'account'];
    return listing({
      heading: [
        datesHeading(context, input),
        input.source && `Source ${input.source.source}`,
        input.batch && `Batch ${input.batch}`,
      ],
      columns: {
        entry: { kind: 'code', dataOnly: byEntry },
        date: { kind: 'date', dataOnly: byEntry },
        source: { kind: 'code', label: 'Src', dataOnly: byEntry || input.order === 'source' },
        reference: IN_DATA,
        description: IN_DATA,
        batch: { kind: 'code', dataOnly: true },
        account: { kind: 'code', dataOnly: byAccount },
        department: { kind: 'code', label: 'Dept' },
        name: { kind: 'text', dataOnly: byAccount },
        job: { kind: 'code', dataOnly: !byEntry },
        memo: { kind: 'text', dataOnly: !byEntry },
        particulars: { kind: 'text', dataOnly: byEntry },
        ...SIDES,
      },
      rows: inGroups(registerLines(context, input), ({ entry, date, source, batch, account, ...line }) => {
        if (byEntry) return [`Entry ${entry}`, shownDate(context, date), source, line.reference, line.description];
        if (byAccount) return [account, line.name];
        return [input.order === 'source' ? `Source ${source}` : batch ? `Batch ${batch}` : 'No batch'];
      }),
    });
  },
});
