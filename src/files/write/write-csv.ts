import type { Cell, Sheet, SheetColumn } from '../../values/sheet.ts';
import { flagText, isNumeric } from './cell-text.ts';
import type { Write } from './output.ts';

const CHUNK_CHARACTERS = 64 * 1024;

/**
 * Keeps a spreadsheet from running the text as a formula. Text that already has apostrophes before such a start gets
 * one more, so that taking one off always gives the original.
 */
export const guardFormula = (text: string): string => (/^'*[=+\-@]/.test(text) ? `'${text}` : text);

/** Semicolons and tabs are quoted too: some spreadsheets split on them, which could start a cell with a formula. */
const quoted = (text: string): string => (/[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** A lone empty cell is quoted, or it would read as a blank line. */
const record = (cells: readonly string[]): string => `${cells.join(',') || '""'}\n`;

/** One record, with its line feed. */
export const csvLine = (cells: readonly string[]): string => record(cells.map(quoted));

/** Needs neither quotes nor a guard. */
const PLAIN = /^\w(?:[\w .-]*\w)?$/;

function csvCell(column: SheetColumn, cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return flagText(cell);
  const text = String(cell);
  if (PLAIN.test(text) || (isNumeric(column) && /^-?[\d.]+$/.test(text))) return text;
  return quoted(guardFormula(text));
}

export async function writeCsv({ head: { columns }, lines }: Sheet, write: Write): Promise<void> {
  let chunk = csvLine(columns.map(({ name }) => guardFormula(name)));
  for await (const { cells, caption } of lines) {
    if (caption) continue;
    if (chunk.length >= CHUNK_CHARACTERS) {
      await write(chunk);
      chunk = '';
    }
    chunk += record(columns.map((column, index) => csvCell(column, cells[index] ?? null)));
  }
  await write(chunk);
}
