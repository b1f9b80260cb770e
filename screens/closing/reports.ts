import {
  capturedReports,
  capturedSheet,
  checkMayView,
  getCaptured,
  rerunOf,
} from '../../src/books/closing/captured.ts';
import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { MODULES } from '../../src/books/ledger/sources.ts';
import { choice, fieldMaker, inData, inquiry, listing, replay, whole } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { period } from '../ledger/fields.ts';

const periodOrYear = fieldMaker<string>({
  type: 'period',
  kind: 'code',
  width: 7,
  hint: "A period such as 2026-03, or a year such as 2025 for that year's close.",
  offer: period().offer,
  text: String,
  parse: async (typed, context) =>
    /^\d{4}$/.test(typed) ? typed : (await calendarOf(context)).parsePeriod(typed, context.today).name,
});

export default inquiry({
  help: 'Lists the checklists and reports that were filed at each close. A line opens one exactly as it was, to view, print or export.',
  fields: {
    period: periodOrYear({ optional: true, help: 'Blank lists them all, the latest period first.' }),
    module: choice(MODULES, { optional: true, help: 'Only one module, such as AR. Blank lists them all.' }),
    revision: whole({ optional: true, rare: true, min: 1, help: 'A period gets a new one each time it is closed.' }),
    report: whole({
      optional: true,
      rare: true,
      min: 1,
      help: 'The number of one report, to give that report itself.',
    }),
  },
  async list(context, { report, ...filter }) {
    if (report) {
      const captured = await getCaptured(context, report);
      checkMayView(context, captured);
      return replay(capturedSheet(context, captured));
    }
    return listing({
      prompt: 'R# TO RUN IT AGAIN',
      columns: {
        period: 'code',
        module: { kind: 'code', label: 'In' },
        revision: { kind: 'count', label: 'Rev' },
        title: 'text',
        time: { kind: 'time', label: 'Captured' },
        operator: { kind: 'code', label: 'By' },
        report: 'count',
        program: inData('code'),
        input: inData('text'),
      },
      rows: capturedReports(context, filter),
      drill: ({ report }) => ({ program: 'close.reports', input: { report } }),
      commands: [
        {
          word: 'R',
          help: 'Runs the same report on the books as they are now.',
          run: (captured) => ({ open: rerunOf(captured) ?? refuse('invalid', 'A checklist is run by 8.1.1.') }),
        },
      ],
    });
  },
});
