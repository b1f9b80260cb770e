import type { Problem } from '../../values/refusal.ts';
import type { Layout } from './header.ts';
import { columnLetters, quoted, type RawCell, type RawRow } from './source.ts';

export const SPLIT_NUMBER = /^[-$(]*[\d.]+,(?:\d\d?|\d{3}(?:\.\d+)?)\)?$/;
const TOTAL = /^(?:grand |sub-?)?totals?:?$/i;

const isNumberColumn = (column: Layout['columns'][number]): boolean =>
  typeof column === 'object' && column.kind === 'number';

/** Whether an unquoted delimiter has pushed cells to the right. */
export function hasShifted(cells: readonly RawCell[], layout: Layout, delimiter: string | undefined): boolean {
  if (!delimiter || cells.length <= layout.header.cells.length) return false;
  if (cells.length > layout.width) return true;
  // Every row is this wide, which is also so when every row has an unquoted 1,234.50 and ends in a blank cell.
  const splitAt = (index: number): boolean => SPLIT_NUMBER.test(`${cells[index]}${delimiter}${cells[index + 1]}`);
  return layout.columns.some((column, index) => isNumberColumn(column) && splitAt(index));
}

function strayCells({ row, cells }: RawRow, layout: Layout, delimiter: string | undefined): Problem | undefined {
  if (hasShifted(cells, layout, delimiter)) {
    const count = `The row has ${cells.length} cells but the header has ${layout.header.cells.length}.`;
    const separator = delimiter === '\t' ? 'a tab' : `"${delimiter}"`;
    return { code: 'invalid', row, message: `${count} Put quotes round any value that holds ${separator}.` };
  }
  let index = 0;
  while (index < cells.length && (layout.columns[index] || cells[index] === '')) index++;
  if (index === cells.length) return undefined;
  const cell = cells[index];
  const value = typeof cell === 'string' ? quoted(cell) : 'a value';
  return {
    code: 'invalid',
    row,
    message: `Column ${columnLetters(index)} holds ${value} but has no heading. Head it or clear it.`,
  };
}

/** Most cells begin with a digit, and are passed over without the pattern. */
const isTotal = (cell: RawCell): boolean => typeof cell === 'string' && cell.charCodeAt(0) > 64 && TOTAL.test(cell);

/** Only the word and figures: a vendor may well be called Total, but then its row has more to it. */
function totalRow({ row, cells }: RawRow, { columns }: Layout): Problem | undefined {
  const words = columns.flatMap((column, index) => (column && !isNumberColumn(column) ? [cells[index] ?? ''] : []));
  const [word, ...more] = words.filter(Boolean);
  if (words.length < 2 || more.length > 0 || typeof word !== 'string' || !TOTAL.test(word)) return undefined;
  return { code: 'invalid', row, message: 'The row is a total, not a record. Delete it.' };
}

/** What is wrong with a row as a whole. */
export const rowFault = (raw: RawRow, layout: Layout, delimiter: string | undefined): Problem | undefined =>
  strayCells(raw, layout, delimiter) ?? (raw.cells.some(isTotal) ? totalRow(raw, layout) : undefined);
