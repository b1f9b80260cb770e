import { spoolEntry, spooledSheet } from '../books/system/spool.ts';
import type { Chosen } from '../dsl/menu.ts';
import { type ListingJob, runListing } from '../dsl/run-listing.ts';
import { readingContext } from '../dsl/session.ts';
import { type BodyLine, DEFAULT_PAPER, textPages } from '../files/write/pages.ts';
import { refuse } from '../values/refusal.ts';
import type { Sheet } from '../values/sheet.ts';
import { fold } from '../values/text.ts';
import { widthOf } from '../values/width.ts';
import { askText } from './ask.ts';
import { type Canvas, scrolled, TOP } from './canvas.ts';
import type { Desk } from './desk.ts';
import { Editor } from './editor.ts';
import type { Scene } from './scene.ts';
import { clamp, columnsMoved, Loaded, rowsMoved } from './scroll.ts';

type ViewedLine = BodyLine & { page: number; header: string[]; squeezed?: boolean };

const HELP = [
  'REPORT VIEWER',
  'Enter    The next screenful. The arrows scroll by line and sideways; Home and End go to either end.',
  'Right    On a report that was squeezed to fit the window, shows all of it.',
  '12       Goes to page 12.',
  '/text    Finds the next line that holds the text; / alone finds it again.',
  'P        Prints it.',
  'X        Exports it to a file, as text, CSV, XLSX or PDF.',
  'END      Leaves. The report stays in the spool.',
];

async function* linesOf(sheet: Sheet, window?: number): AsyncGenerator<ViewedLine> {
  let page = 0;
  for await (const { header, body, squeezed } of textPages(sheet, { ...DEFAULT_PAPER, window })) {
    page++;
    // The frame already names the company, the report and the operator.
    const heading = header.filter((line, index) => index > 1 && line !== '');
    for (const line of body) yield { ...line, page, header: heading, squeezed };
  }
}

/** Shows a spool entry under its fixed headings. Its lines must bear reading twice. */
export async function viewSheet(desk: Desk, path: string, sheet: Sheet, entry: number): Promise<void> {
  let lines = new Loaded(linesOf(sheet, desk.display.size().columns));
  const isSqueezed = (): boolean => lines.items[0]?.squeezed === true;
  const editor = new Editor();
  const at = { top: 0, left: 0, rows: 10, overhang: 0, found: -1, sought: '' };
  const working = <T>(work: (each: () => Promise<void>) => Promise<T>): Promise<T> =>
    desk.busy((attendant) => work(async () => attendant.progress('line')));

  function draw(canvas: Canvas): void {
    const header = lines.items[at.top]?.header ?? [];
    at.rows = canvas.bottom - TOP - header.length;
    const shown = lines.items.slice(at.top, at.top + at.rows);
    // A report uses the margins, so that one of 80 columns shows whole.
    const width = canvas.size.columns;
    at.overhang = Math.max(0, ...[...header, ...shown.map(({ text }) => text)].map((text) => widthOf(text) - width));
    for (const [row, text] of header.entries()) canvas.edgeToEdge(TOP + row, scrolled(text, at.left), 'label');
    shown.forEach(({ text, caption }, row) => {
      const index = at.top + row;
      const style =
        index === at.found ? 'selected' : sheet.head.form ? 'value' : caption ? 'title' : index % 2 ? 'bar' : 'value';
      canvas.edgeToEdge(TOP + header.length + row, scrolled(text, at.left), style);
    });
    const more = lines.complete && at.top + at.rows >= lines.items.length ? 'End' : 'More...';
    const where = `${at.left > 0 ? '< ' : ''}${at.left < at.overhang || isSqueezed() ? '> ' : ''}Page ${shown[0]?.page ?? 1}  ${more}`;
    canvas.put(canvas.right - where.length, canvas.bottom, where, 'label');
  }

  async function goTo(top: number): Promise<void> {
    await working((each) => lines.reach(top + desk.display.size().rows, each));
    at.top = clamp(top, 0, lines.items.length - at.rows);
  }

  async function showWhole(): Promise<void> {
    lines = new Loaded(linesOf(sheet));
    await goTo(at.top);
  }

  async function seek(start: number, passes: (line: ViewedLine) => boolean, missing: string): Promise<number> {
    const index = await working((each) => lines.find(start, passes, each));
    if (index < 0) refuse('not-found', missing);
    await goTo(index);
    return index;
  }

  async function search(text: string): Promise<void> {
    // What was cut must be found too.
    if (isSqueezed()) await showWhole();
    at.sought = text || at.sought;
    const holds = (line: ViewedLine): boolean => fold(line.text).includes(fold(at.sought));
    const start = at.found >= at.top ? at.found + 1 : at.top;
    at.found = await seek(start, holds, `"${at.sought}" is not in the rest of the report. Home goes back to the top.`);
  }

  async function obey(word: string): Promise<void> {
    const step = { P: 'sys.print', X: 'sys.export' }[word.toUpperCase()];
    if (step) await desk.detours.open(step, { input: { entry }, justOne: true });
    else if (word.startsWith('/')) await search(word.slice(1));
    else if (/^\d+$/.test(word)) await seek(0, ({ page }) => page === Number(word), `The report has no page ${word}.`);
    else refuse('invalid', `"${word}" means nothing here. Type a page number, /text, P, X or END.`);
  }

  const scene: Scene = {
    path,
    title: sheet.head.title,
    draw,
    editor,
    help: () => [HELP],
    prompt: 'PAGE #, /TEXT, P TO PRINT, X TO EXPORT:',
    actions: ['ok', 'previous', 'next', 'find', 'cancel'],
  };
  await goTo(0);
  for (;;) {
    const stroke = await desk.read(scene);
    const word = stroke === 'enter' ? editor.text.trim() : '';
    if (stroke === 'cancel' || stroke === 'ok' || /^(END|ABORT|0)$/i.test(word)) return;
    if (word) editor.offer('');
    at.left = clamp(at.left + columnsMoved(stroke), 0, at.overhang);
    await desk.attempt(async () => {
      const sought = stroke === 'find' ? await askText(desk, 'FIND:', new Editor(at.sought)) : undefined;
      if (sought) await search(sought);
      else if (stroke === 'Right' && isSqueezed()) await showWhole();
      else await (word ? obey(word) : goTo(at.top + rowsMoved(stroke, at.rows)));
    });
  }
}

/** Runs a report into the spool and shows it from there. */
export async function runReport(desk: Desk, chosen: Chosen, list: ListingJob['list']): Promise<void> {
  const { session } = desk;
  const job = (attendant: ListingJob['attendant']) => runListing(session, chosen, { attendant, list, spool: true });
  const entry = (await desk.busy(job)) ?? 0;
  const context = await readingContext(session, chosen.name);
  desk.say(`Kept in the spool as entry ${entry}.`);
  await viewSheet(desk, chosen.item.path, spooledSheet(context, await spoolEntry(context, entry)), entry);
}
