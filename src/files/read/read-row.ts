import type { Problem } from '../../values/refusal.ts';
import { dateReadings } from './date-cell.ts';
import type { Layout } from './header.ts';
import { numberReadings } from './number-cell.ts';
import { rowFault } from './row-faults.ts';
import { quoted, type RawCell, type RawRow } from './source.ts';
import { spoilage } from './spoilt-cell.ts';
import type { Conventions } from './survey.ts';
import type { ReadRow, WantedColumn } from './table.ts';
import { readTyped } from './typed-cell.ts';

/** It may have been rounded: a spreadsheet saves 1234.50 as 1.23E+03 if that is how it shows. */
const SCIENTIFIC = /^-?\d(?:[.,]\d+)?E[+-]?\d+$/i;
const DAY_NUMBER = /^[2-6]\d{4}(?:[.,]\d+)?$/;
/** Ends a table copied from a chat or a wiki. */
const FENCE = '```';

const NONE: readonly Problem[] = [];

/** Nearly every cell is already as it would be read, and needs none of the work of `readCell`. */
function isPlain(cell: RawCell, { kind }: WantedColumn, { numbers }: Conventions): cell is string {
  if (typeof cell !== 'string' || cell === '') return cell === '';
  if (kind === 'number') return numbers.way !== ',' && /^[1-9]\d{0,20}(?:\.\d\d?)?$/.test(cell);
  return kind !== 'date' && /^[\w ]+$/.test(cell);
}

function readCell(cell: RawCell, column: WantedColumn, row: number, { dates, numbers }: Conventions): string | Problem {
  const place = { row, field: column.name };
  const invalid = (message: string): Problem => ({ code: 'invalid', ...place, message });
  if (typeof cell !== 'string') {
    const value = readTyped(cell, column);
    return typeof value === 'string' ? value : invalid(value.message);
  }
  if (column.kind === 'date') {
    if (!DAY_NUMBER.test(cell)) return dates.read(cell, dateReadings(cell), place);
    return invalid(`${quoted(cell)} is not a date, but may be a spreadsheet's day number. Format the column as dates.`);
  }
  if (column.kind === 'number') {
    if (!SCIENTIFIC.test(cell)) return numbers.read(cell, numberReadings(cell, column), place);
    return invalid(`${quoted(cell)} has an exponent and may have lost digits. Format the column as plain numbers.`);
  }
  const spoilt = spoilage(cell, column);
  return spoilt ? invalid(spoilt) : cell;
}

/** A row below the header. The header comes again where files were joined, or at the top of each printed page. */
export const isData = ({ row, cells }: RawRow, { header }: Layout): boolean =>
  row > header.row &&
  !(cells.length === 1 && cells[0] === FENCE) &&
  !(
    header.cells.length > 1 &&
    header.cells[0] === cells[0] &&
    header.cells.every((heading, at) => heading === cells[at])
  );

/** Reads rows in order. A cell like the one above it, as a document's rows have many of, is not read again. */
export function rowReader(layout: Layout, conventions: Conventions, delimiter?: string): (raw: RawRow) => ReadRow {
  const wanted = layout.columns.flatMap((column, index) =>
    typeof column === 'object' ? { column, index, above: '' as RawCell, read: '' } : [],
  );
  const blanks = wanted.map(() => '');
  return (raw) => {
    const fault = rowFault(raw, layout, delimiter);
    let problems = fault ? [fault] : NONE;
    const cells = blanks.slice();
    for (let at = 0; at < wanted.length; at++) {
      const own = wanted[at] as (typeof wanted)[number];
      const cell = raw.cells[own.index] ?? '';
      if (cell !== own.above) {
        const value = isPlain(cell, own.column, conventions) ? cell : readCell(cell, own.column, raw.row, conventions);
        if (typeof value !== 'string') {
          problems = [...problems, value];
          continue;
        }
        own.above = cell;
        own.read = value;
      }
      cells[at] = own.read;
    }
    return { row: raw.row, cells, problems };
  };
}
