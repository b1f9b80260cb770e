import { type DateOrder, formatDate, formatTime } from '../../values/date.ts';
import { groupDigits } from '../../values/format-number.ts';
import type { Cell, SheetColumn, SheetLine } from '../../values/sheet.ts';
import { withoutControls } from '../../values/text.ts';

export const isNumeric = ({ kind }: SheetColumn): boolean => kind === 'money' || kind === 'decimal' || kind === 'count';

export const isZero = (cell: Cell): boolean => /^-?0*\.?0*$/.test(String(cell));

/** The only line of a list that has no rows. */
export const isZeroTotal = ({ caption, cells }: SheetLine): boolean =>
  caption === 'total' && cells.every((cell) => cell === null || isZero(cell));

export const flagText = (flag: boolean): string => (flag ? 'Y' : 'N');

/** A cell as people read it: `1,234.50`, `07/04/26`, `Y`. */
export function cellText(column: SheetColumn, cell: Cell, dateOrder: DateOrder): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return flagText(cell);
  const text = withoutControls(String(cell));
  if (isNumeric(column)) return column.blankZero && isZero(text) ? '' : groupDigits(text);
  if (column.kind === 'date' && /^\d{4}-\d\d-\d\d$/.test(text)) return formatDate(text, dateOrder);
  if (column.kind === 'time' && /^\d{4}-\d\d-\d\dT/.test(text)) return formatTime(text, dateOrder);
  return text;
}
