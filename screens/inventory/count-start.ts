import {
  type CountSelection,
  endCount,
  freezeCount,
  listPoolsToCount,
  startCount,
} from '../../src/books/inventory/counts.ts';
import { choice, flag, listing, listOf, process, type ValuesOf } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { postingDate } from '../ledger/fields.ts';
import { rare } from '../payables/fields.ts';
import { countField } from './document-fields.ts';
import { binField, itemField, warehouseField } from './fields.ts';
import { selectionFields, selectionOf } from './report-fields.ts';

const fields = {
  action: choice(
    {
      start: 'Select and freeze a new count',
      draft: 'Select one, to freeze later',
      freeze: 'Freeze a draft',
      cancel: 'Cancel a count',
    },
    {
      default: 'start',
      help: 'START, DRAFT, FREEZE or CANCEL. START selects and freezes, DRAFT only selects, and FREEZE takes a draft on.',
    },
  ),
  count: countField('draft', 'frozen')(),
  warehouse: warehouseField(),
  date: postingDate('IN', { help: 'The count date, on which the differences will post.' }),
  items: listOf(itemField(), { optional: true, width: 24, help: 'Blank takes all that the other fields select.' }),
  class: { ...selectionFields.class, rare: false },
  vendor: selectionFields.vendor,
  from_bin: binField({ ...rare, help: 'The first of a range of bins to count.' }),
  to_bin: binField({ ...rare, help: 'The last of that range.' }),
  rank: choice(['A', 'B', 'C', 'D'], { ...rare, help: 'Only the items of this rank in 3.6.3.' }),
  due: flag({
    help: 'Y takes only those due for a count. That is after 30, 90 or 365 days at rank A, B or other, or if never counted.',
  }),
};

const selected = (input: ValuesOf<typeof fields>): CountSelection => ({
  ...input,
  ...selectionOf(input),
  warehouse: input.warehouse.warehouse,
});

const isNew = ({ action }: { action: string }): boolean => action === 'start' || action === 'draft';
const whenNew = { when: isNew };

export default process({
  help: 'Starts, freezes or cancels a count of one warehouse. Trading goes on while it is counted.',
  fields,
  rules: {
    count: { when: (input) => !isNew(input) },
    warehouse: whenNew,
    date: { when: ({ action }) => action !== 'cancel' },
    items: whenNew,
    class: whenNew,
    vendor: whenNew,
    from_bin: whenNew,
    to_bin: whenNew,
    rank: whenNew,
    due: whenNew,
  },
  preview(context, input) {
    if (input.action === 'cancel')
      return `Count ${input.count.count} will be cancelled, and what was counted will not post.`;
    if (input.action === 'freeze') return `Count ${input.count.count} will take its book quantities now.`;
    return listing({
      columns: {
        item: 'code',
        description: 'text',
        bin: 'code',
        rank: 'code',
        last_counted: 'date',
        count: { kind: 'code', label: 'In count' },
      },
      rows: listPoolsToCount(context, selected(input)),
    });
  },
  async run(context, input) {
    const { action, date } = input;
    const count = isNew(input) ? await startCount(context, selected(input)) : input.count;
    const number = count.count;
    const done = (status: string, more = '', lines?: number) => ({
      message: `Count ${number} ${status}${more}.`,
      record: `count ${number}`,
      result: { number, status, lines },
    });
    if (action === 'draft') return { ...done('draft'), message: `Count ${number} is a draft.` };
    if (action === 'cancel') {
      await endCount(context, count, 'cancelled');
      return done('cancelled');
    }
    const lines = await freezeCount(context, count, date);
    return done('frozen', ` with ${counted(lines, 'line')}. 3.3.2 prints its sheets`, lines);
  },
});
