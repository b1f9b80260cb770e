import type { ListedLine, Listing } from '../dsl/listing.ts';
import type { Values } from '../dsl/program.ts';
import { isZeroTotal } from '../files/write/cell-text.ts';
import { type Layout, layOut } from '../files/write/layout.ts';
import type { DateOrder } from '../values/date.ts';
import { refuse } from '../values/refusal.ts';
import { fold } from '../values/text.ts';
import { wrap } from '../values/width.ts';
import { type Canvas, scrolled } from './canvas.ts';
import type { Desk, Stroke } from './desk.ts';
import { clamp, columnsMoved, Loaded, rowsMoved } from './scroll.ts';

type Numbered = ListedLine & { number?: number };

/** Lines read ahead of the screen, so that the columns keep their widths from page to page. */
const AHEAD = 49;

async function* numbered(lines: Listing['lines']): AsyncGenerator<Numbered> {
  let number = 0;
  for await (const line of lines) yield line.caption ? line : { ...line, number: ++number };
}

/** A scrolling list with numbered rows: an inquiry, or the preview of a process. */
export class ListPanel {
  readonly #lines: Loaded<Numbered>;
  top = 0;
  /** The index of the line that the arrows or a search have picked. */
  chosen: number | undefined;
  #left = 0;
  #page = 10;
  #overhang = 0;

  constructor(
    readonly desk: Desk,
    readonly listing: Listing,
    readonly dateOrder: DateOrder,
    /** Stands before each row's number. */
    readonly letter = '',
  ) {
    this.#lines = new Loaded(numbered(listing.lines));
  }

  #working<T>(work: (each: () => Promise<void>) => Promise<T>): Promise<T> {
    return this.desk.busy((attendant) => work(async () => attendant.progress('line')));
  }

  async load(top = this.top): Promise<this> {
    const rows = this.desk.display.size().rows;
    await this.#working((each) => this.#lines.reach(top + Math.max(AHEAD, rows), each));
    this.top = clamp(top, 0, this.#lines.items.length - this.#page);
    return this;
  }

  get scrolls(): boolean {
    return this.#lines.items.length > this.#page;
  }

  async move(stroke: Stroke): Promise<void> {
    this.#left = clamp(this.#left + columnsMoved(stroke), 0, this.#overhang);
    if (stroke === 'Up' || stroke === 'Down') {
      const from = this.chosen ?? this.top - 1;
      await this.#choose(clamp(from + rowsMoved(stroke, 1), 0, this.#lines.items.length - 1));
    } else if (rowsMoved(stroke, this.#page) !== 0) {
      this.chosen = undefined;
      await this.load(this.top + rowsMoved(stroke, this.#page));
    }
  }

  async #choose(index: number): Promise<void> {
    this.chosen = index;
    await this.load(clamp(this.top, index - this.#page + 1, index));
  }

  get chosenNumber(): number | undefined {
    return this.#lines.items[this.chosen ?? -1]?.number;
  }

  async row(number: number): Promise<Values> {
    const index = await this.#working((each) => this.#lines.find(0, (line) => line.number === number, each));
    return (
      this.#lines.items[index]?.row ??
      refuse('not-found', `There is no line ${number}. Type a number shown in the list.`)
    );
  }

  /** Goes to the next line that holds the text, as it is shown or as it is stored. */
  async search(text: string): Promise<void> {
    const layout = this.#layout(Infinity);
    const holds = (line: Numbered): boolean =>
      fold(`${layout.line(line)} ${line.cells.join(' ')}`).includes(fold(text));
    const index = await this.#working((each) => this.#lines.find((this.chosen ?? this.top - 1) + 1, holds, each));
    if (index < 0) refuse('not-found', `"${text}" is not in the rest of the list. Home goes back to the top.`);
    await this.#choose(index);
  }

  #layout(width: number): Layout {
    const sample = this.#lines.items.slice(Math.max(0, this.top - AHEAD), this.top + this.#page + AHEAD);
    return layOut({ columns: this.listing.columns, dateOrder: this.dateOrder }, sample, width);
  }

  draw(canvas: Canvas, start: number): void {
    const { items, complete } = this.#lines;
    const heading = this.listing.heading.flatMap((line) => wrap(line, canvas.right - 1));
    for (const [row, line] of heading.slice(0, canvas.bottom - start).entries()) canvas.put(1, start + row, line);
    if (this.listing.columns.length === 0) return;

    const y = start + heading.length;
    this.#page = Math.max(1, canvas.bottom - y - 1);
    const shown = items.slice(this.top, this.top + this.#page);
    const margin = Math.max(2, this.letter.length + String(this.top + shown.length).length) + 1;
    const width = canvas.right - 1 - margin;
    const layout = this.#layout(width);
    this.#overhang = Math.max(0, layout.width - width);
    const text = (lead: string, line: string): string => `${lead.padStart(margin - 1)} ${scrolled(line, this.#left)}`;
    canvas.put(1, y, text('LN', layout.heading), 'label');
    if (complete && items.every(isZeroTotal)) return void canvas.put(1 + margin, y + 1, 'Nothing found.');
    shown.forEach((line, row) => {
      const style =
        this.top + row === this.chosen ? 'selected' : line.caption ? 'title' : (line.number ?? 0) % 2 ? 'value' : 'bar';
      const lead = line.number ? `${this.letter}${line.number}` : '';
      canvas.fill(1, y + 1 + row, text(lead, layout.line(line)).trimEnd(), style, canvas.right - 1);
    });
    if (!complete || this.top + this.#page < items.length)
      canvas.put(canvas.right - 7, canvas.bottom, 'More...', 'label');
  }
}
