import { markListed, openBatches } from '../../src/books/ledger/batches.ts';
import { editList } from '../../src/books/ledger/edit-list.ts';
import { inGroups } from '../../src/books/ledger/line-groups.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, listing, report } from '../../src/dsl/index.ts';
import { openBatch } from './batch-field.ts';

export default report({
  help: 'Lists unposted lines with their totals and every error that would stop posting.',
  fields: {
    batch: openBatch({ optional: true, help: 'Blank lists every open batch.' }),
    order: choice(['entry', 'account'], { default: 'entry', help: 'Lists the lines by entry or by account.' }),
  },
  async list(context, { batch, order }) {
    const batches = batch ? [batch] : await openBatches(context);
    const { lines, errors } = await editList(context, batches, order);
    return listing({
      heading: [batch ? `Batch ${batch.batch} ${batch.description ?? ''}` : 'All open batches'],
      columns: {
        batch: { kind: 'code', dataOnly: order === 'entry' },
        unposted: { kind: 'count', dataOnly: order === 'entry' },
        date: { kind: 'date', dataOnly: order === 'entry' },
        account: { kind: 'code', dataOnly: order === 'account' },
        name: { kind: 'text', dataOnly: order === 'account' },
        description: { kind: 'text', dataOnly: order === 'entry' },
        job: 'code',
        memo: 'text',
        debit: { kind: 'sum', blankZero: true },
        credit: { kind: 'sum', blankZero: true },
      },
      rows: inGroups(lines, ({ unposted, date, source, reference, description, ...line }) =>
        order === 'account'
          ? [line.account, line.name]
          : [
              `Unposted ${unposted}`,
              `Batch ${line.batch}`,
              shownDate(context, date),
              source,
              reference,
              description,
              line.reverse ? '(auto-reverses)' : null,
            ],
      ),
      closing: () => [
        { caption: 'heading', label: errors.length > 0 ? 'Errors' : 'No errors.' },
        ...errors.map((label) => ({ caption: 'note', label }) as const),
      ],
      totals: () => ({ errors }),
      afterwards: (writing) => Promise.all(batches.map((listed) => markListed(writing, listed))),
    });
  },
});
