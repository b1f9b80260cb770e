import { companyOf } from '../books/system/companies.ts';
import { type Context, timeNow } from '../books/system/context.ts';
import { markSpooled, type SpoolOptions, spoolPart, startSpooling } from '../books/system/spool.ts';
import { textPages } from '../files/write/pages.ts';
import { flattened } from '../values/flattened.ts';
import type { Sheet, SheetLine } from '../values/sheet.ts';
import { forms, type Listing } from './listing.ts';
import type { Printout } from './program.ts';

const LINES_PER_PART = 1_000;
const LINES_PER_BATCH = 50;

export async function sheetOf(context: Context, title: string, listing: Listing): Promise<Sheet> {
  const { company, name } = await companyOf(context);
  const { heading, columns } = listing;
  const { dateOrder, operator } = context;
  async function* batches(): AsyncGenerator<SheetLine[]> {
    let batch: SheetLine[] = [];
    for await (const { cells, caption, label, spans } of listing.lines) {
      if (batch.push({ cells, caption, label, spans }) < LINES_PER_BATCH) continue;
      await context.progress('line', batch.length);
      yield batch;
      batch = [];
    }
    yield batch;
  }
  const head = { title, company: `${company} ${name}`, operator: operator.operator, time: timeNow(context) };
  const form = listing.form && { form: true as const };
  return { head: listing.head ?? { ...head, heading, dateOrder, columns, ...form }, lines: flattened(batches()) };
}

/**
 * Keeps a sheet in the spool and gives its number. `write` runs each step in a transaction: a posting's own, or a short
 * one for each part, so that a long report keeps no writer waiting.
 */
export async function spoolSheet(
  { head, lines }: Sheet,
  options: SpoolOptions,
  write: <T>(step: (context: Context) => Promise<T>) => Promise<T>,
): Promise<number> {
  const number = await write((context) => startSpooling(context, head, options));
  let parts = 0;
  let waiting: SheetLine[] = [];
  async function flush(): Promise<void> {
    const part = ++parts;
    await write((context) => spoolPart(context, number, part, waiting));
    waiting = [];
  }
  async function* kept(): AsyncGenerator<SheetLine> {
    for await (const line of lines) {
      if (waiting.push(line) === LINES_PER_PART) await flush();
      yield line;
    }
  }
  let pages = 0;
  for await (const _ of textPages({ head, lines: kept() })) pages++;
  await flush();
  await write((context) => markSpooled(context, number, { status: 'ready', pages }));
  return number;
}

export async function spoolPrintout(context: Context, printout: Printout): Promise<number> {
  const keep = (sheet: Sheet, options: SpoolOptions): Promise<number> =>
    spoolSheet(sheet, options, (step) => step(context));
  if ('report' in printout) return keep(await context.report(printout.report), { permanent: true });
  if ('register' in printout)
    return keep(await sheetOf(context, printout.title, printout.register), { permanent: true });
  const { title, form, pages } = printout;
  return keep(await sheetOf(context, title, forms(form, pages)), { form });
}
