import { pipeline } from 'node:stream';
import { finished } from 'node:stream/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { limits } from '../../values/limits.ts';
import { findInText, lineBatches, refuseLongRow, type TextFile, textPieces } from './decode.ts';
import { refuseEmpty } from './file-start.ts';
import { findHeader } from './header.ts';
import { filledCount, HEAD_ROWS, type RawRow, refuseRow, type Source } from './source.ts';
import type { WantedColumn } from './table.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** Few enough to be done with before the garbage collector has to move them. */
const BATCH_ROWS = 200;
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n]|$)/i;
const QUOTE_ADVICE = 'Put the whole cell in quotes and double each quote inside it.';

const DIALECT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // An inch mark in an unquoted cell is ordinary text.
  relax_quotes: true,
  trim: true,
  max_record_size: limits.rowBytes,
};

function refuseQuote(row: number): never {
  refuseRow('unreadable', row, `Row ${row} has a quote (") that is not closed where its cell ends. ${QUOTE_ADVICE}`);
}

function cellText(field: string): string {
  const text = field.trim();
  switch (text[0]) {
    case "'":
      return /^'+[=+\-@]/.test(text) ? text.slice(1) : text;
    case '=':
      // How programs make a spreadsheet keep leading zeros.
      return /^="([^"]*)"$/.exec(text)?.[1]?.trim() ?? text;
    default:
      return text;
  }
}

/** A stray opening quote swallows the rows up to the next quote. Relaxed parsing lets that pass, and leaves this. */
const mayHoldRows = (field: string): boolean => field[0] === '"' && /[\r\n]/.test(field);

async function isStrictlyQuoted(file: TextFile, delimiter: string): Promise<boolean> {
  const parser = parse({ ...DIALECT, delimiter, relax_quotes: false }).resume();
  try {
    await finished(pipeline(textPieces(file), parser, () => {}));
    return true;
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
}

async function* parsedBatches(
  file: TextFile,
  delimiter: string,
  width: number,
  after: number,
): AsyncGenerator<RawRow[]> {
  const parser = parse({ ...DIALECT, delimiter });
  async function* feed(): AsyncGenerator<string> {
    // The parser builds an error for each row unlike its first in width, so a title would make every row slow.
    yield `${delimiter.repeat(width - 1)}\n`;
    let records = 0;
    let bytes = 0;
    for await (const piece of textPieces(file)) {
      // The parser's own limit does not count delimiters.
      if (parser.info.records > records) [records, bytes] = [parser.info.records, 0];
      if (bytes > 2 * limits.rowBytes) refuseLongRow(records);
      bytes += Buffer.byteLength(piece);
      yield piece;
    }
  }
  pipeline(feed, parser, () => {
    // Any error also ends the loop below.
  });
  let row = 0;
  let strict = false;
  try {
    for await (const first of parser) {
      const batch: RawRow[] = [];
      for (let fields: string[] | null = first; fields; fields = parser.read(), row += 1) {
        if (!strict && fields.some(mayHoldRows)) strict = (await isStrictlyQuoted(file, delimiter)) || refuseQuote(row);
        const cells = fields.map(cellText);
        if (row > after && cells.some(Boolean)) batch.push({ row, cells });
      }
      yield batch;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_MAX_RECORD_SIZE')
      refuseLongRow(parser.info.records, 'Look there for an unclosed quote (").');
    refuseQuote(parser.info.records);
  }
}

/** `split` itself takes twice as long on so short a text. */
function cellsIn(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = line.indexOf(delimiter, start);
    cells.push(cellText(line.slice(start, end < 0 ? line.length : end)));
  }
  return cells;
}

/** Until the first quote a line is a row, and splitting it is several times quicker than parsing it. */
async function* rowBatches(file: TextFile, delimiter: string, width: number): AsyncGenerator<RawRow[]> {
  let row = 0;
  for await (const lines of lineBatches(file)) {
    if (lines.some((line) => line.includes('"'))) return yield* parsedBatches(file, delimiter, width, row);
    for (let start = 0; start < lines.length; start += BATCH_ROWS) {
      const rows = lines
        .slice(start, start + BATCH_ROWS)
        .map((line) => ({ row: ++row, cells: cellsIn(line, delimiter) }));
      yield rows.filter(({ cells }) => cells.some(Boolean));
    }
  }
}

/** The first rows as one delimiter would split them. Errors wait for the real pass: this may be the wrong one. */
function headRows(text: string, delimiter: string): Promise<RawRow[]> {
  const rows: RawRow[] = [];
  const keep = (fields: string[], { records }: { records: number }): string[] => {
    const cells = fields.map((field) => field.trim());
    if (cells.some(Boolean) && rows.length < HEAD_ROWS) rows.push({ row: records, cells });
    return fields;
  };
  return new Promise((resolve) => {
    parse(text, { ...DIALECT, delimiter, to: HEAD_ROWS * 5, on_record: keep }, () => resolve(rows));
  });
}

async function firstText(file: TextFile): Promise<string> {
  let text = '';
  for await (const piece of textPieces(file)) {
    text += piece;
    if (text.split(/\r\n?|\n/, HEAD_ROWS * 5 + 1).length > HEAD_ROWS * 5) break;
    if (text.length > limits.rowBytes) return /[\r\n]/.test(text) ? text : refuseLongRow(1);
  }
  return text;
}

/** Delimited text. The delimiter is the one that finds the most wanted columns, which commas in cells cannot sway. */
export async function csvSource(file: TextFile, wanted: readonly WantedColumn[]): Promise<Omit<Source, 'warnings'>> {
  const text = await firstText(file);
  if (!/[^\s,;|]/.test(text)) refuseEmpty();
  const declared = SEP_LINE.exec(text)?.[1];
  let best = { delimiter: ',', head: [] as RawRow[], width: 1, matches: -1, filled: 0 };
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const head = (await headRows(text, delimiter)).slice(declared ? 1 : 0);
    const { cells = [], matches = 0 } = findHeader(head, wanted) ?? {};
    const filled = filledCount(cells);
    if (matches > best.matches || (matches === best.matches && filled > best.filled)) {
      best = { delimiter, head, width: head.at(-2)?.cells.length ?? 1, matches, filled };
    }
  }
  const { delimiter, head, width } = best;
  const batches = (): AsyncGenerator<RawRow[]> => rowBatches(file, delimiter, width);
  // A quote fault in or above the header hides it, and is the better thing to report.
  if (best.matches === 0) for await (const batch of batches()) if ((batch.at(-1)?.row ?? 0) > HEAD_ROWS) break;
  return { head, delimiter, batches, mayHold: async (pattern) => (await findInText(file, pattern)) !== undefined };
}
