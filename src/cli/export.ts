import { catalog } from '../app/catalog.ts';
import { codingText } from '../books/ledger/coding.ts';
import { allLines } from '../books/ledger/entries.ts';
import { ledgerText } from '../books/ledger/ledger-text.ts';
import type { Context } from '../books/system/context.ts';
import { masterListing } from '../dsl/export.ts';
import { type Listing, listing, sentences } from '../dsl/listing.ts';
import { runListing } from '../dsl/run-listing.ts';
import { answerListing, attendantFor, sheetFormat } from './answer.ts';
import { type CommonFlags, withSession } from './common.ts';
import { formatOf, withOutput } from './output.ts';

/** The columns are those that Journal Entry imports, with the unused side of each line blank. */
function journalListing(context: Context): Listing {
  async function* rows() {
    for await (const lines of allLines(context)) {
      yield lines.map(({ entry, date, source, reference, description, account, department, amount, memo, job }) => ({
        entry,
        date,
        source,
        reference,
        description,
        account: codingText({ account, department }),
        debit: amount > 0 ? amount : null,
        credit: amount < 0 ? -amount : null,
        memo,
        job,
      }));
    }
  }
  return listing({
    columns: {
      entry: 'code',
      date: 'date',
      source: 'code',
      reference: 'text',
      description: 'text',
      account: 'code',
      debit: 'sum',
      credit: 'sum',
      memo: 'text',
      job: 'code',
    },
    rows: rows(),
  });
}

export async function exportCommand(path: string, flags: CommonFlags): Promise<number> {
  const journal = path === 'journal';
  // The journal is open to whoever may run its register.
  const chosen = await catalog.choose(journal ? 'gl.register' : path);
  const format = formatOf(flags, 'csv');
  const attendant = attendantFor(flags);
  const { spool, dryRun } = flags;
  if (format === 'ledger' && !journal) sheetFormat(format);
  return withSession(flags, (session) =>
    withOutput(flags, session.filePath, async (write) => {
      async function list(context: Context): Promise<[Listing, string]> {
        if (!journal) return [masterListing(context, chosen.program, format === 'text' || format === 'pdf'), 'export'];
        if (format !== 'ledger') return [journalListing(context), 'export journal'];
        for await (const text of ledgerText(context)) await write(text);
        return [sentences(), 'export journal'];
      }
      if (!journal || format !== 'ledger')
        return answerListing(session, chosen, { attendant, list, spool, dryRun }, format, write);
      await runListing(session, chosen, { attendant, list, dryRun });
      return 0;
    }),
  );
}
