import type { SheetColumn, SheetHead, SheetLine } from '../../values/sheet.ts';
import { withoutControls } from '../../values/text.ts';
import { clip, widthOf } from '../../values/width.ts';
import { cellText, isNumeric } from './cell-text.ts';
import { placeColumns, type ShownLine } from './column-widths.ts';

export { cellText };

/** A table set in fixed-width type. Its lines have no trailing spaces. */
export interface Layout {
  /** What a line really takes; can exceed the width asked for. */
  width: number;
  heading: string;
  line(line: SheetLine): string;
  /** Dashes (or the given character) under the filled number cells of a total. */
  rule(line: SheetLine, character?: string): string;
}

/** Stands first when a caption fills the first real column, which would leave its label nowhere to go. */
const LABEL_COLUMN: SheetColumn = { name: '', label: '', kind: 'text' };

/**
 * Fits the columns to `width`, measuring them from `sample`. `complete` says that the sample is every line there is;
 * otherwise the columns get room to grow.
 */
export function layOut(
  head: Pick<SheetHead, 'columns' | 'dateOrder'>,
  sample: readonly SheetLine[],
  width: number,
  complete = true,
): Layout {
  const sources = head.columns.flatMap((column, index) => (column.dataOnly ? [] : [{ column, index }]));
  const shown = (line: SheetLine): ShownLine => ({
    texts: sources.map(({ column, index }) => cellText(column, line.cells[index] ?? null, head.dateOrder)),
    label: withoutControls(line.label ?? ''),
  });
  if (sample.some((line) => line.label && shown(line).texts[0])) sources.unshift({ column: LABEL_COLUMN, index: -1 });

  const columns = sources.map(({ column }) => ({ ...column, label: withoutControls(column.label).toUpperCase() }));
  const shownSample = sample.map(shown);
  const places = placeColumns(columns, shownSample, width, complete);
  const tableWidth = places.reduce((_, place) => place.start + place.width, 0);
  const pageWidth = Math.max(width, tableWidth);

  function startOf(index: number, textWidth: number): number {
    const [column, place] = [columns[index], places[index]];
    if (!column || !place) return 0;
    return isNumeric(column) ? place.start + place.width - textWidth : place.start;
  }

  /** A caption's words, cut short of its first filled cell. */
  function opening({ texts, label }: ShownLine): string {
    const first = texts.findIndex(Boolean);
    const room = first < 0 ? pageWidth : startOf(first, widthOf(texts[first] ?? '')) - 1;
    return room > 0 ? clip(label, room) : label;
  }

  /** Each text goes to its place, or a space after the one before if that one ran over. */
  function set(shown: ShownLine): string {
    let line = shown.label && opening(shown);
    let used = widthOf(line);
    shown.texts.forEach((whole, index) => {
      const text = whole && columns[index]?.kind === 'text' ? clip(whole, places[index]?.width ?? 0) : whole;
      if (!text) return;
      const textWidth = widthOf(text);
      const spaces = Math.max(used > 0 ? 1 : 0, startOf(index, textWidth) - used);
      line += ' '.repeat(spaces) + text;
      used += spaces + textWidth;
    });
    return line.trimEnd();
  }

  function rule(line: SheetLine, character = '-'): string {
    const texts = shown(line).texts.map((text, index) => {
      const [column, place] = [columns[index], places[index]];
      return text && column && place && isNumeric(column) ? character.repeat(Math.max(place.width, widthOf(text))) : '';
    });
    return set({ texts, label: '' });
  }

  return {
    width: shownSample.reduce((most, { label }) => Math.max(most, Math.min(widthOf(label), pageWidth)), tableWidth),
    heading: set({ texts: columns.map(({ label }) => label), label: '' }),
    line: (line) => set(shown(line)),
    rule,
  };
}
