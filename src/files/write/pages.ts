import { flattened } from '../../values/flattened.ts';
import type { CaptionStyle, Sheet, SheetHead, SheetLine, Span } from '../../values/sheet.ts';
import { wrap } from '../../values/width.ts';
import { isZeroTotal } from './cell-text.ts';
import { formPages } from './form-pages.ts';
import { type Layout, layOut } from './layout.ts';
import { pageHeader } from './page-header.ts';

export interface Paper {
  /** The most characters to a line. */
  width: number;
  /** Lines to a page, the header included. `Infinity` gives one page, which comes in parts if it is long. */
  length: number;
  /** A table wider than this is squeezed into it, where cutting text and leaving out spare columns is enough. */
  window?: number;
}

export interface BodyLine {
  text: string;
  /** Absent on data rows, rules and blank lines. */
  caption?: CaptionStyle;
  spans?: readonly Span[];
}

export interface TextPage {
  /** Company, title, time, operator, page number, the sheet's heading lines, the column heading and a rule. */
  header: string[];
  body: BodyLine[];
  /** The next part of a long page. It has no header. */
  continued?: boolean;
  /** Something was cut or left out to fit the window. */
  squeezed?: boolean;
}

export const DEFAULT_PAPER: Paper = { width: 132, length: 60 };
export const NARROW_PAGE = 80;
const SAMPLE_LINES = 1_000;
/** However short the paper, a page holds a heading and a ruled total. */
const SHORTEST_BODY = 4;
const PART_LINES = 100;
const BLANK: BodyLine = { text: '' };
const NOTHING: SheetLine = { cells: [], caption: 'note', label: 'Nothing to report.' };

const hasCells = ({ cells }: SheetLine): boolean => cells.some((cell) => cell !== null && cell !== '');

function fit(head: SheetHead, sample: readonly SheetLine[], widest: number, complete: boolean): Layout {
  // A caption that is only words is wrapped, so it has no say in the width of the page.
  const measured = sample.filter(hasCells);
  const uncut = layOut(head, measured, Infinity);
  const oneSpaceSaves = head.columns.filter((column) => !column.dataOnly).length - 1;
  const narrow = (complete ? uncut.width - oneSpaceSaves : uncut.width) <= NARROW_PAGE;
  const onNarrow = narrow ? layOut(head, measured, Math.min(NARROW_PAGE, widest), complete) : undefined;
  const cutsNothing = (layout: Layout): boolean =>
    measured.every((line) => layout.line(line).split('…').length === uncut.line(line).split('…').length);
  return onNarrow && cutsNothing(onNarrow) ? onNarrow : layOut(head, measured, widest, complete);
}

function squeeze(head: SheetHead, sample: readonly SheetLine[], window: number, complete: boolean): Layout | undefined {
  const columns = head.columns.map((column) => (column.spare ? { ...column, dataOnly: true } : column));
  const layout = layOut({ ...head, columns }, sample.filter(hasCells), window, complete);
  return layout.width <= window ? layout : undefined;
}

/** A line with the rules that go with it. They are never parted. */
function blockOf(line: SheetLine, layout: Layout, width: number): BodyLine[] {
  const { caption } = line;
  if (!caption) return [{ text: layout.line(line) }];
  if (!hasCells(line)) return wrap(line.label ?? '', width).map((text) => ({ text, caption }));
  const rule = (character: string): BodyLine[] => [{ text: layout.rule(line, character) }].filter(({ text }) => text);
  const own = { text: layout.line(line), caption };
  if (caption === 'total') return [...rule('-'), own, ...rule('=')];
  return caption === 'subtotal' ? [...rule('-'), own] : [own];
}

async function* bodies(
  lines: AsyncIterable<SheetLine>,
  block: (line: SheetLine) => BodyLine[],
  room: number,
): AsyncGenerator<Pick<TextPage, 'body' | 'continued'>> {
  let continued = false;
  let body: BodyLine[] = [];
  /** How many lines at the foot of the body are headings, which go with whatever follows them. */
  let headings = 0;
  let blankDue = false;
  function part(lines: BodyLine[], more = false): Pick<TextPage, 'body' | 'continued'> {
    const own = { body: lines, continued };
    continued = more;
    return own;
  }
  function turnPage(carried: number): Pick<TextPage, 'body' | 'continued'> {
    const full = body;
    body = full.splice(full.length - carried);
    headings = carried;
    while (full.at(-1)?.text === '') full.pop();
    return part(full);
  }

  for await (const line of lines) {
    const isHeading = line.caption === 'heading' || line.caption === 'page';
    if (line.caption === 'page' && body.length > 0) yield turnPage(0);
    const added = block(line);
    const spaced = (blankDue || (isHeading && headings === 0)) && Boolean(body.at(-1)?.text);
    if (body.length > 0 && body.length + Number(spaced) + added.length > room) {
      yield turnPage(headings < body.length && headings + added.length <= room ? headings : 0);
    } else if (spaced) body.push(BLANK);
    body.push(...added);
    // Only a note longer than a whole page gets here.
    while (body.length > room) yield part(body.splice(0, room));
    if (room === Infinity && body.length > 2 * PART_LINES) yield part(body.splice(0, PART_LINES), true);
    headings = isHeading ? Math.min(body.length, headings + added.length) : 0;
    blankDue = line.caption === 'subtotal' || line.caption === 'total';
  }
  yield turnPage(0);
}

/** The lines in batches, of which the first is the sample that the columns are measured from. */
async function* batchesOf(lines: Sheet['lines']): AsyncGenerator<SheetLine[], void> {
  let batch: SheetLine[] = [];
  let size = SAMPLE_LINES + 1;
  for await (const line of lines) {
    if (batch.push(line) < size) continue;
    yield batch;
    [batch, size] = [[], PART_LINES];
  }
  yield batch;
}

/**
 * The sheet as printed pages: 80 columns wide if nothing is cut by that, otherwise as wide as it needs and may be.
 * A form keeps its own pages whatever the paper, and they have no header.
 */
export async function* textPages(sheet: Sheet, paper: Paper = DEFAULT_PAPER): AsyncGenerator<TextPage> {
  if (sheet.head.form) {
    for await (const page of formPages(sheet.lines))
      yield { header: [], body: page.map((line) => (typeof line === 'string' ? { text: line } : line)) };
    return;
  }
  const source = batchesOf(sheet.lines);
  try {
    const sample = (await source.next()).value ?? [];
    const complete = sample.length <= SAMPLE_LINES;
    if (complete && sample.every(isZeroTotal)) sample.unshift(NOTHING);

    const whole = fit(sheet.head, sample, paper.width, complete);
    const { window = Infinity } = paper;
    const layout = (whole.width > window && squeeze(sheet.head, sample, window, complete)) || whole;
    const width = Math.max(layout.width, Math.min(NARROW_PAGE, paper.width));
    const header = pageHeader(sheet.head, layout.heading, width);
    const room = Math.max(SHORTEST_BODY, paper.length - header(1).length);
    let number = 0;
    for await (const { body, continued } of bodies(
      flattened(source, sample),
      (line) => blockOf(line, layout, width),
      room,
    )) {
      yield { header: continued ? [] : header(++number), body, continued, squeezed: layout !== whole };
    }
  } finally {
    // A reader that stops early must release the query behind the lines.
    await source.return(undefined);
  }
}
