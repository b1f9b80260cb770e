import { widthOf, wrap } from '../values/width.ts';
import { Canvas, SMALLEST } from './canvas.ts';
import type { Editor } from './editor.ts';
import type { Size } from './frame.ts';
import { type Action, type KeyMapName, keysRow } from './key-map.ts';

/** What a part of the dialog shows while it waits for a key. */
export interface Scene {
  path: string;
  title: string;
  /** Draws the body. */
  draw(canvas: Canvas): void;
  prompt: string;
  /** What is being typed. It is drawn after the prompt, unless `inPlace` says that the body draws it. */
  editor?: Editor;
  inPlace?: boolean;
  /** Ends the wait after every change to the text. */
  live?: boolean;
  actions: readonly Action[];
  /** Pages of help, each a list of paragraphs. */
  help?(): string[][];
}

export interface Message {
  text: string;
  kind: 'note' | 'warning' | 'error' | 'status';
  /** The code of the refusal that an error shows. */
  code?: string;
}

export interface Surroundings {
  /** The company, the operator and the date. */
  banner: [company: string, rest: string];
  keyMap: KeyMapName;
  /** Asked for once the body is drawn, when it is known whether that scrolls. */
  actions(): readonly Action[];
  message?: Message;
}

function drawTitle(canvas: Canvas, { path, title }: Scene, [company, rest]: Surroundings['banner']): void {
  const end = canvas.put(1, 0, `${path}  ${title.toUpperCase()}`.trim(), 'title', canvas.right - widthOf(rest) - 7);
  const restAt = canvas.right - widthOf(rest);
  const companyAt = Math.max(end + 2, restAt - 3 - widthOf(company));
  canvas.put(companyAt, 0, company, 'label', restAt - 2 - companyAt);
  canvas.put(restAt, 0, rest, 'label');
  canvas.put(1, 1, '─'.repeat(canvas.right - 1), 'label');
}

/** A long message runs upward over a prompt that is only a hint. Otherwise it stands above the prompt. */
function drawMessage(canvas: Canvas, { text, kind }: Message, overPrompt: boolean): void {
  const lines = wrap(text, canvas.right - 1).slice(0, 8);
  const style = kind === 'error' ? 'error' : 'value';
  if (lines.length === 1) {
    canvas.put(1, canvas.bottom + 1, text, style);
    return;
  }
  const top = canvas.bottom + (overPrompt ? 2 : 0) - lines.length;
  for (const [row, line] of lines.entries()) canvas.fill(1, top + row, line, style, canvas.right - 1);
}

export function drawScene(size: Size, scene: Scene, around: Surroundings): Canvas {
  const canvas = new Canvas(size);
  if (size.columns < SMALLEST.columns || size.rows < SMALLEST.rows) {
    const notice = `Greenbar needs 80x24 and this window is ${size.columns}x${size.rows}. Enlarge it; nothing is lost.`;
    for (const [y, line] of wrap(notice, Math.max(1, canvas.right)).entries()) canvas.put(0, y, line);
    return canvas;
  }
  drawTitle(canvas, scene, around.banner);
  scene.draw(canvas);
  const atPrompt = scene.editor && !scene.inPlace;
  const end = canvas.put(
    1,
    canvas.bottom,
    scene.prompt,
    atPrompt ? 'value' : 'label',
    canvas.right - (atPrompt ? 8 : 1),
  );
  if (atPrompt)
    scene.editor?.draw(
      canvas,
      end + 1,
      canvas.bottom,
      Math.min(canvas.right - end - 1, widthOf(scene.editor.text) + 1),
      'value',
    );
  if (around.message) drawMessage(canvas, around.message, scene.inPlace === true);
  canvas.put(1, canvas.bottom + 2, keysRow(around.keyMap, around.actions(), canvas.right - 1), 'label');
  return canvas;
}
