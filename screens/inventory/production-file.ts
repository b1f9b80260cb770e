import { type FileRow, PRODUCTION_COLUMNS, type ProductionCells } from '../../src/books/inventory/value-production.ts';
import type { Context } from '../../src/books/system/context.ts';
import { readTable, type TableOptions, type WantedColumn } from '../../src/files/read/read-table.ts';
import { blaming, refuse } from '../../src/values/refusal.ts';
import { listed } from '../../src/values/text.ts';

const COLUMNS: WantedColumn[] = [
  { name: 'reference', labels: ['Ref'], kind: 'code' },
  { name: 'warehouse', labels: ['Whse'], kind: 'code' },
  { name: 'item', labels: [], kind: 'code' },
  { name: 'kind', labels: ['Type'], kind: 'code' },
  { name: 'quantity', labels: ['Qty'], kind: 'number', places: 3 },
  { name: 'account', labels: [], kind: 'code' },
  { name: 'amount', labels: ['Actual', 'Actual amount'], kind: 'number', places: 2 },
  // Exported rejects carry these two, and are sent again as they are.
  { name: 'row', labels: [], kind: 'text' },
  { name: 'reason', labels: [], kind: 'text' },
];

/** Stands for a cell that could not be read, so that an exported reject cannot pass as a blank one. */
const UNREADABLE = '?';

export const readProductionFile = async (context: Context, file: string, options: TableOptions): Promise<FileRow[]> =>
  blaming('file', async () => {
    const table = await readTable(context.filePath(file), COLUMNS, options);
    const missing = PRODUCTION_COLUMNS.filter((name) => name !== 'amount' && !table.columns.includes(name));
    if (missing.length > 0) refuse('required', `The file has no column headed ${listed(missing)}. Add it.`);
    for (const { code, message } of table.warnings) context.warn(code, message, 'file');
    const rows: FileRow[] = [];
    for await (const { row, cells, problems } of table.rows()) {
      const cell = (name: string): string =>
        problems.some(({ field }) => field === name) ? UNREADABLE : (cells[name] ?? '');
      rows.push({
        row,
        problems,
        cells: Object.fromEntries(PRODUCTION_COLUMNS.map((name) => [name, cell(name)])) as ProductionCells,
      });
    }
    return rows;
  });
