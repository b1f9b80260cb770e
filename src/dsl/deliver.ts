import { audit } from '../books/system/audit.ts';
import type { ProgramName } from '../books/system/context.ts';
import { printers, usualPrinter } from '../books/system/printers.ts';
import { markSpooled, spoolEntry, spooledSheet } from '../books/system/spool.ts';
import { printSheet } from '../files/print.ts';
import { saveFile } from '../files/save-file.ts';
import { Outage, type Problem, problemsOf, refuse } from '../values/refusal.ts';
import type { Outcome, PrintJob } from './program.ts';
import { readingContext, type Session, writing } from './session.ts';

async function print(session: Session, program: ProgramName, job: PrintJob): Promise<readonly Problem[]> {
  const context = await readingContext(session, program);
  const entry = await spoolEntry(context, job.entry);
  const printer = job.printer ? await printers.get(context, job.printer) : await usualPrinter(context, entry.form);
  if (!printer) return [];
  const order = { ...printer, copies: job.copies ?? printer.copies, pages: job.pages };
  const [failure] = await problemsOf(() => printSheet(spooledSheet(context, entry), order));
  // A range of pages that is not there says nothing about the printer or the entry.
  if (failure && job.pages && failure.code === 'invalid') return [{ ...failure, field: 'pages' }];
  await writing(session, program, async (context) => {
    await markSpooled(context, entry.number, { status: failure ? 'failed' : 'printed' });
    const detail = failure?.message ?? `${entry.title} printed on ${printer.printer}.`;
    await audit(context, failure ? 'failure' : 'print', { record: `spool ${entry.number}`, detail });
  });
  return failure ? [{ ...failure, message: `${failure.message} It is kept as spool entry ${entry.number}.` }] : [];
}

/** The outage's own words may be that nothing was posted, which is true only of the step that it stopped. */
function afterPosting(error: unknown): never {
  if (!(error instanceof Outage)) throw error;
  return refuse('database', 'The database connection dropped afterwards. Check what was to be printed or saved.');
}

/** Does what had to wait for the commit, and gives what went wrong. None of that undoes the posting. */
export async function deliver(session: Session, program: ProgramName, outcome: Outcome): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { name, content } of outcome.files ?? []) {
    problems.push(...(await problemsOf(() => saveFile(session.filePath(name), content))));
  }
  for (const sent of outcome.send ?? []) {
    const job = { printer: outcome.printer, ...sent };
    const printing = async () => problems.push(...(await print(session, program, job).catch(afterPosting)));
    problems.push(...(await problemsOf(printing)));
  }
  problems.push(...(await problemsOf(() => outcome.afterwards?.())));
  return problems;
}
