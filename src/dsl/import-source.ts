import {
  type ReadRow,
  readLines,
  readTable,
  sniffFormat,
  type TableOptions,
  type WantedColumn,
} from '../files/read/read-table.ts';
import { limits } from '../values/limits.ts';
import { type Problem, problemsOf, Refusal, refuse } from '../values/refusal.ts';
import { labelOf } from './field.ts';
import { type FlatColumn, flatColumns } from './flat.ts';
import { typedFromJson } from './json.ts';
import type { Program, Texts, Typed } from './program.ts';

/** One record or document from a file. */
export interface Imported {
  typed: Typed;
  /** The row it starts on. */
  row: number;
  /** The row of each line. */
  lineRows: number[];
  /** What could not be read. */
  problems: Problem[];
}

interface ImportSource {
  /** It may have been through a spreadsheet. */
  isTable: boolean;
  warnings: Problem[];
  /** The documents, some at a time. */
  batches(): AsyncIterable<Imported[]>;
}

export interface SourceOptions extends TableOptions {
  blankClears?: boolean;
}

/** The column that says which rows are one document. */
const ENTRY = 'entry';

function wantedColumn({ column, name, field }: FlatColumn): WantedColumn {
  const kinds: Partial<Record<string, WantedColumn['kind']>> = { date: 'date', code: 'code', flag: 'code' };
  const kind = field.places === undefined ? (kinds[field.kind] ?? 'text') : 'number';
  const labels = column === name ? [labelOf(name, field), ...(field.aliases ?? [])] : [];
  return { name: column, labels, kind, places: field.places };
}

function jsonSource(program: Program, path: string, options: SourceOptions): ImportSource {
  function parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return refuse('invalid', 'This line is not JSON. Give one whole object on each line, with no array around them.');
    }
  }
  async function* batches(): AsyncGenerator<Imported[]> {
    let row = 0;
    for await (const text of readLines(path, options)) {
      row++;
      if (!text.trim()) continue;
      let typed: Typed = { fields: {} };
      const problems = await problemsOf(() => {
        typed = typedFromJson(program, parse(text), options.blankClears);
      });
      yield [{ typed, row, lineRows: [], problems: problems.map((problem) => ({ ...problem, row })) }];
    }
  }
  return { isTable: false, warnings: [], batches };
}

async function tableSource(program: Program, path: string, options: SourceOptions): Promise<ImportSource> {
  const flat = flatColumns(program);
  const grouped = program.lines !== undefined && !flat.some(({ column }) => column === ENTRY);
  const entryColumn: WantedColumn[] = grouped ? [{ name: ENTRY, labels: ['Entry #'], kind: 'code' }] : [];
  const table = await readTable(path, [...entryColumn, ...flat.map(wantedColumn)], options);
  const present = flat
    .map(({ column, name, inLine }) => ({ name, inLine, at: table.columns.indexOf(column) }))
    .filter(({ at }) => at >= 0);
  const [header, inLines] = [present.filter(({ inLine }) => !inLine), present.filter(({ inLine }) => inLine)];
  // Without line columns, a repeated key is a second document, to be checked as one.
  const byKey = inLines.length > 0 ? (program.kept?.key ?? []) : [];
  const identity = (grouped && table.columns.includes(ENTRY) ? [ENTRY] : byKey).map((name) =>
    table.columns.indexOf(name),
  );
  const keyOf = (cells: readonly string[]): string =>
    identity
      .map((at) => cells[at] ?? '')
      .join('\n')
      .trim();
  /** Such a row goes on with the document above, so a file of nothing else, such as opening balances, is one. */
  const isOnlyLine = (cells: readonly string[]): boolean =>
    program.lines !== undefined && header.every(({ at }) => !cells[at]);

  function add(document: Imported, row: number, cells: readonly string[]): void {
    const { fields } = document.typed;
    for (const { at, name } of header) {
      const text = cells[at] ?? '';
      const earlier = fields[name];
      if (text === earlier) continue;
      if (text && earlier && text !== earlier) {
        const message = `Row ${document.row} of the same entry has "${earlier}" here. Repeat that, or leave this blank.`;
        document.problems.push({ code: 'invalid', field: name, row, message });
      } else if (text || (options.blankClears && !earlier)) fields[name] = text;
    }
    let line: Texts | undefined;
    for (const { at, name } of inLines) {
      const text = cells[at];
      if (!text) continue;
      line ??= {};
      line[name] = text;
    }
    if (!line) return;
    document.typed.lines ??= [];
    document.typed.lines.push(line);
    document.lineRows.push(row);
    // Refused here, and not with the document's other faults, because the rest of it might not fit in memory.
    if (document.lineRows.length > limits.documentLines) {
      const message = `A document has at most ${limits.documentLines} lines. Split the one that starts on row ${document.row}.`;
      throw new Refusal({ code: 'limit', row, message });
    }
  }

  async function* batches(): AsyncGenerator<Imported[]> {
    let document: Imported | undefined;
    let previous = '';
    function finishedIn(rows: readonly ReadRow[]): Imported[] {
      const finished: Imported[] = [];
      for (const { row, cells, problems } of rows) {
        const key = identity.length === 1 ? (cells[identity[0] as number] ?? '') : keyOf(cells);
        if (!document || (key ? key !== previous : !isOnlyLine(cells))) {
          if (document) finished.push(document);
          document = { typed: { fields: {} }, row, lineRows: [], problems: [] };
          previous = key;
        }
        for (const problem of problems) document.problems.push(problem);
        add(document, row, cells);
      }
      return finished;
    }
    for await (const rows of table.batches()) yield finishedIn(rows);
    if (document) yield [document];
  }
  return { isTable: true, warnings: table.warnings, batches };
}

export async function importSource(program: Program, path: string, options: SourceOptions): Promise<ImportSource> {
  return (await sniffFormat(path)) === 'jsonl'
    ? jsonSource(program, path, options)
    : tableSource(program, path, options);
}
