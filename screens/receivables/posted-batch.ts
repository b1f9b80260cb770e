import { type Batch, enteredIn, postBatch } from '../../src/books/receivables/batches.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import type { Outcome } from '../../src/dsl/index.ts';
import { counted, formatMoney } from '../../src/values/format-number.ts';

/** Posts a batch, and keeps the journal of a cash batch. */
export async function postedOutcome(context: Context, { batch, kind, date }: Batch): Promise<Outcome> {
  requireAction(context, 'post');
  const { total } = await enteredIn(context, batch);
  const numbers = await postBatch(context, batch);
  const journal = { program: 'ar.cash-journal', input: { batch, from: date, to: date, detail: true } };
  return {
    message: `Batch ${batch} posted: ${counted(numbers.length, kind === 'cash' ? 'receipt' : 'document')}, ${formatMoney(total)}.`,
    record: `batch ${batch}`,
    result: { number: batch, batch, total, numbers },
    print: kind === 'cash' ? [{ report: journal }] : [],
  };
}
