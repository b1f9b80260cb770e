import type { DateOrder } from '../../values/date.ts';
import type { Problem } from '../../values/refusal.ts';

export type DecimalMark = '.' | ',';

export interface WantedColumn {
  name: string;
  /** The screen label and other spellings. */
  labels: readonly string[];
  kind: 'text' | 'code' | 'date' | 'number';
  /** The most decimals, for a number. */
  places?: number;
}

export interface TableOptions {
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  encoding?: string;
  sheet?: string;
  /** Skip columns that match no wanted one, with a warning. */
  ignoreUnknown?: boolean;
}

export interface TableRow {
  /** As the user's editor or spreadsheet numbers it. */
  row: number;
  /** By wanted name, trimmed; `''` when blank or unreadable. A column that the file lacks is absent. */
  cells: Record<string, string>;
  /** Cells that could not be read, each with its field and row. */
  problems: Problem[];
}

/** A row with its cells in the order of the table's `columns`. */
export interface ReadRow {
  row: number;
  cells: readonly string[];
  problems: readonly Problem[];
}

export interface Table {
  /** The wanted names that the file has, in its order. */
  columns: string[];
  warnings: Problem[];
  /** May be called more than once. */
  rows(): AsyncIterable<TableRow>;
  /** The same rows, for a reader that cannot afford a promise and a set of names for each. */
  batches(): AsyncIterable<ReadRow[]>;
}
