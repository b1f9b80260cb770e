import { journalLines } from '../../src/books/ledger/journal.ts';
import { lastGenerated, saveTemplateLines, templateLines, templates } from '../../src/books/ledger/recurring.ts';
import { checkNotReserved, sources } from '../../src/books/ledger/sources.ts';
import { choice, code, description, flag, master, reference } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { period, thisPeriod } from './fields.ts';
import { journalGrid, keyedLine } from './journal-lines.ts';

export default master({
  kind: 'entry',
  help: 'Keeps a balanced entry that Generate Recurring repeats. Changing it leaves past entries alone.',
  file: templates,
  fields: {
    template: code(),
    description: description({ help: 'What each entry made from it is called.' }),
    source: reference(sources, {
      default: 'RJ',
      rare: true,
      width: 3,
      check: ({ source }) => checkNotReserved(source),
    }),
    frequency: choice(
      { 1: 'Every period', 3: 'Every 3 periods', 6: 'Every 6 periods', yearly: 'Once a year' } as Record<
        '1' | '3' | '6' | 'yearly',
        string
      >,
      {
        default: '1',
        help: 'Every 1, 3 or 6 periods, or yearly.',
      },
    ),
    first_period: period({ default: thisPeriod, help: 'The first period in which it falls due.' }),
    last_period: period({ optional: true, help: 'The last period in which it may fall due. Blank has no end.' }),
    reverse: flag({
      label: 'Auto-reverse',
      rare: true,
      help: 'Y reverses each entry on the first day of the next period.',
    }),
    hold: flag({ rare: true, help: 'Y keeps it from being generated.' }),
  },
  ...journalGrid(),
  rules: {
    last_period: {
      check: (last, { first_period }) =>
        last.name < first_period.name && refuse('invalid', `Type ${first_period.name} or a later period.`),
    },
  },
  shown: { Generated: { after: 'hold', value: ({ template }, context) => lastGenerated(context, template) } },
  load: async (context, { template }) => ({ lines: (await templateLines(context, template)).map(keyedLine) }),
  saved: (context, { template }, _, { lines }) => saveTemplateLines(context, template, journalLines(lines)),
});
