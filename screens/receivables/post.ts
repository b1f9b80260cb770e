import {
  type Batch,
  controlsOf,
  disagreements,
  discardBatch,
  enteredIn,
  openBatches,
  saveBatch,
  statusOf,
} from '../../src/books/receivables/batches.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { flag, listing, money, type Outcome, process, whole } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { openBatchField } from './batch-fields.ts';
import { rare } from './fields.ts';
import { postedOutcome } from './posted-batch.ts';

async function* standings(context: Context, batches: readonly Batch[]) {
  for (const batch of batches) {
    const [controls, entered] = [controlsOf(batch), await enteredIn(context, batch.batch)];
    yield {
      ...batch,
      count: entered.count,
      control: controls.total,
      entered: entered.total,
      status: statusOf(controls, entered),
    };
  }
}

const named = ({ batch }: { batch: Batch | null }): boolean => batch !== null;

export default process({
  help: 'Lists the open cash and invoice batches with their controls, and posts one, or all that are balanced. L3 opens a batch.',
  fields: {
    batch: openBatchField({ optional: true, help: 'Blank posts every batch that is balanced.' }),
    total: money({ ...rare, label: 'Control total', help: "Changes the batch's control total." }),
    count: whole({ ...rare, label: 'Control count', help: "Changes the batch's control count." }),
    discard: flag({ rare: true, help: 'Y deletes the batch and all that is in it, instead of posting it.' }),
  },
  rules: { total: { when: named }, count: { when: named }, discard: { when: named } },
  preview: async (context, { batch }) =>
    listing({
      columns: {
        batch: 'code',
        kind: 'code',
        date: 'date',
        operator: 'code',
        count: 'count',
        control: 'money',
        entered: 'sum',
        status: 'code',
      },
      rows: standings(context, batch ? [batch] : await openBatches(context)),
      drill: (row) => ({ program: row.kind === 'cash' ? 'ar.cash-batch' : 'ar.unposted', input: { batch: row.batch } }),
    }),
  async run(context, { batch, total, count, discard }) {
    if (batch && discard) {
      requireAction(context, 'delete');
      context.confirm('discard', `Discarding batch ${batch.batch} deletes all that is in it.`);
      await discardBatch(context, batch.batch);
      return { message: `Batch ${batch.batch} discarded.`, record: `batch ${batch.batch}`, event: 'delete' };
    }
    if (batch) {
      const controls = controlsOf(batch);
      await saveBatch(context, {
        ...batch,
        ...controls,
        total: total ?? controls.total,
        count: count ?? controls.count,
      });
      return postedOutcome(context, batch);
    }
    const posted: Outcome[] = [];
    for (const open of await openBatches(context)) {
      const entered = await enteredIn(context, open.batch);
      const [problem] = disagreements(controlsOf(open), entered);
      if (problem) context.warn('control-total', `Batch ${open.batch} is left open. ${problem.message}`);
      else if (entered.count > 0) posted.push(await postedOutcome(context, open));
    }
    if (posted.length === 0) refuse('control-total', 'No open batch is balanced, so there is nothing to post.');
    return {
      message: posted.map(({ message }) => message).join(' '),
      result: { batches: posted.map(({ result }) => result) },
      print: posted.flatMap(({ print }) => print ?? []),
    };
  },
});
