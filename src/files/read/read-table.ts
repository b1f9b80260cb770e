import { refuse } from '../../values/refusal.ts';
import { csvSource } from './csv-source.ts';
import { lineBatches } from './decode.ts';
import { openText, startAsText } from './encoding.ts';
import { fileStart, isZip, refuseEmpty } from './file-start.ts';
import { layOut } from './header.ts';
import { isData, rowReader } from './read-row.ts';
import type { Source } from './source.ts';
import { survey } from './survey.ts';
import type { ReadRow, Table, TableOptions, TableRow, WantedColumn } from './table.ts';

export type { ReadRow, Table, TableOptions, TableRow, WantedColumn } from './table.ts';

async function openSource(path: string, wanted: readonly WantedColumn[], options: TableOptions): Promise<Source> {
  const start = await fileStart(path);
  if (isZip(start)) {
    const { workbookSource } = await import('./xlsx/workbook-source.ts');
    return workbookSource(path, wanted, options.sheet);
  }
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(startAsText(start, options.encoding))) {
    refuse('unreadable', 'The file is a web page or XML. Open it in a spreadsheet and save it as CSV or .xlsx.');
  }
  const file = await openText(path, start, options.encoding);
  return { ...(await csvSource(file, wanted)), warnings: file.warnings };
}

/** Opens a CSV, TSV or XLSX file as people save them. Trouble with the whole file is a Refusal, here or in `rows`. */
export async function readTable(
  path: string,
  wanted: readonly WantedColumn[],
  options: TableOptions = {},
): Promise<Table> {
  const source = await openSource(path, wanted, options);
  const layout = layOut(source.head, wanted, options.ignoreUnknown);
  const conventions = await survey(source, layout, options);
  async function* batches(): AsyncGenerator<ReadRow[]> {
    const read = rowReader(layout, conventions, source.delimiter);
    for await (const batch of source.batches()) yield batch.filter((raw) => isData(raw, layout)).map(read);
  }
  const columns = layout.columns.flatMap((column) => (typeof column === 'object' ? [column.name] : []));
  const named = ({ row, cells, problems }: ReadRow): TableRow => ({
    row,
    cells: Object.fromEntries(columns.map((name, at) => [name, cells[at] ?? ''])),
    problems: [...problems],
  });
  return {
    columns,
    warnings: [...source.warnings, ...layout.warnings],
    batches,
    async *rows() {
      for await (const batch of batches()) yield* batch.map(named);
    },
  };
}

/** The format by content, not by name. `csv` covers any delimiter. */
export async function sniffFormat(path: string): Promise<'csv' | 'xlsx' | 'jsonl'> {
  const start = await fileStart(path);
  if (isZip(start)) return 'xlsx';
  if (start.length === 0) refuseEmpty();
  return /^\s*(?:\[\s*)?\{/.test(startAsText(start)) ? 'jsonl' : 'csv';
}

/** The decoded lines of a text file, blank ones included, so that the caller can count them. */
export async function* readLines(path: string, options: Pick<TableOptions, 'encoding'> = {}): AsyncIterable<string> {
  const file = await openText(path, await fileStart(path), options.encoding);
  for await (const lines of lineBatches(file)) yield* lines;
}
