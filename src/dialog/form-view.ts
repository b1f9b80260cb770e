import { Decimal } from '../values/decimal.ts';
import { widthOf } from '../values/width.ts';
import { type Canvas, TOP } from './canvas.ts';
import type { Editor } from './editor.ts';
import { type Page, type PlacedBox, pagesOf, placeBoxes } from './form-layout.ts';
import { type FormState, figureText, isNumeric, type Place } from './form-state.ts';
import { GridView } from './grid-view.ts';
import type { PaneView } from './pane-view.ts';

interface Editing {
  place: Place;
  editor: Editor;
}

/** Draws a form: the page of fields, and under it the lines or whatever else the program shows. */
export class FormView {
  readonly pages: Page[];
  readonly grid: GridView | undefined;
  panes: PaneView | undefined;
  page = 0;
  editing: Editing | undefined;
  /** Draws under the fields, from the row it is given. */
  below: ((canvas: Canvas, top: number) => void) | undefined;

  constructor(readonly state: FormState) {
    this.pages = pagesOf(state.program);
    this.grid = state.program.lines && !state.program.worksheet ? new GridView(state) : undefined;
  }

  /** Brings a field into view. */
  reveal({ name, line }: Place): void {
    if (line !== undefined) this.grid?.reveal(line);
    else
      this.page = Math.max(
        0,
        this.pages.findIndex(({ boxes }) => boxes.some((box) => box.name === name)),
      );
  }

  #drawBox(canvas: Canvas, box: PlacedBox, y: number): void {
    const { state, editing } = this;
    const { name, valueX } = box;
    const room = box.end - valueX;
    canvas.put(box.x, y, `${box.number ? `${box.number}.` : ''}`.padStart(3) + box.label, 'label');
    const put = (text: string, numeric: boolean): number => {
      if (!numeric) return canvas.put(valueX, y, text, 'value', room);
      // A figure too wide for its field runs into the label rather than lose a digit.
      const end = Math.min(box.end, valueX + Math.max(box.width, widthOf(text)));
      return canvas.put(end - widthOf(text), y, text);
    };
    if (name === undefined) {
      const figure = state.shown[box.label] ?? '';
      put(figureText(figure), Decimal.isDecimal(figure));
    } else if (editing && editing.place.line === undefined && editing.place.name === name) {
      const width = Math.min(room, Math.max(box.width, widthOf(editing.editor.text)));
      editing.editor.draw(canvas, valueX, y, width);
      if (!editing.editor.changed) canvas.put(valueX + width + 1, y, state.beside({ name }), 'label', room - width - 1);
    } else {
      const text = state.display({ name });
      // What stands beside a blank field takes its place.
      const end = text ? put(text, isNumeric(state.field({ name }))) : valueX - 1;
      canvas.put(end + 1, y, state.beside({ name }), 'label', box.end - end - 1);
    }
  }

  #drawTabs(canvas: Canvas): void {
    const tabs = this.pages.map(({ title, boxes }, index) => {
      const numbers = boxes.flatMap(({ number }) => number ?? []);
      if (this.pages.length > 4 && index !== this.page) return { text: ` ${title} `, gap: 0 };
      return { text: ` ${`${title} ${Math.min(...numbers)}-${Math.max(...numbers)}`.trim()} `, gap: 1 };
    });
    // Those before the open page give way, until it and the next one fit.
    const needed = (first: number): number =>
      tabs.slice(first, this.page + 2).reduce((x, { text, gap }) => x + widthOf(text) + gap, 2);
    let first = 0;
    while (first < this.page && needed(first) > canvas.right) first++;
    let x = 2;
    for (const [index, { text, gap }] of tabs.entries()) {
      if (index >= first) x = canvas.put(x, TOP - 1, text, index === this.page ? 'selected' : 'label') + gap;
    }
  }

  readonly draw = (canvas: Canvas): void => {
    const { brief } = this.state;
    if (brief && this.editing?.place.line !== undefined) {
      canvas.put(1, TOP, brief);
      this.grid?.draw(canvas, TOP + 1, this.editing);
      return;
    }
    const page = this.pages[this.page];
    const boxes = page ? placeBoxes(this.state.program, page, canvas.right) : [];
    if (this.pages.length > 1) this.#drawTabs(canvas);
    for (const box of boxes) this.#drawBox(canvas, box, TOP + box.row);
    const top = TOP + Math.max(0, ...boxes.map(({ row }) => row + 2));
    if (this.grid) this.grid.draw(canvas, top, this.editing);
    else if (this.panes) this.panes.draw(canvas, top);
    else this.below?.(canvas, top);
  };
}
