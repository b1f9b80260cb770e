import { requireAction } from '../books/system/rights.ts';
import type { Listing } from '../dsl/listing.ts';
import { listingOf } from '../dsl/run-listing.ts';
import { readingContext } from '../dsl/session.ts';
import { refuse } from '../values/refusal.ts';
import { wrap } from '../values/width.ts';
import { askText } from './ask.ts';
import { type Canvas, TOP } from './canvas.ts';
import { applyEffect, runCommand } from './commands.ts';
import type { Stroke } from './desk.ts';
import { Editor } from './editor.ts';
import { type Form, sceneOf } from './form.ts';
import { programHelp } from './form-help.ts';
import { walkRow } from './form-walk.ts';
import { ListPanel } from './list-panel.ts';
import type { Scene } from './scene.ts';
import { runReport, viewSheet } from './viewer.ts';

const WORDS = [
  ['A number', 'Opens that line. So do the arrows and Enter.'],
  ['Enter', 'The next page.'],
  ['/text', 'Finds the next line that holds the text.'],
  ['OPTIONS', 'Changes the options. So does O, unless it is listed below.'],
  ['PRINT', 'Puts the list in the spool, to print or export.'],
  ['END', 'Leaves.'],
] as const;

/** Reads the form's list or preview afresh, under the operator's rights as they are now. */
export async function listFor({ desk, state }: Form): Promise<Listing> {
  return desk.busy(async (attendant) => {
    const context = await readingContext(desk.session, state.chosen.name, attendant);
    requireAction(context, 'view');
    return (await listingOf(context, state.program, state.request))[0];
  });
}

export async function drillInto({ desk }: Form, panel: ListPanel, number: number): Promise<void> {
  const link = panel.listing.drill?.(await panel.row(number));
  if (!link) refuse('invalid', `There is nothing more behind line ${number}.`);
  await desk.detours.open(link.program, { input: link.input ?? {}, justOne: true });
}

/** The options that are set, in a line or two above the list. */
function drawOptions({ state }: Form, canvas: Canvas): number {
  const set = Object.entries(state.program.fields).flatMap(([name, field]) => {
    const shown = state.display({ name });
    const isOff = field.kind === 'flag' && shown === 'N';
    return shown && !isOff && !field.hidden ? `${state.label({ name })} ${shown} ${state.beside({ name })}`.trim() : [];
  });
  const lines = set.length > 0 ? wrap(set.join('   '), canvas.right - 1).slice(0, 2) : [];
  for (const [row, line] of lines.entries()) canvas.put(1, TOP + row, line, 'label');
  return TOP + lines.length;
}

/** An inquiry's list, until the operator leaves it. */
export async function browse(form: Form): Promise<void> {
  const { desk, state } = form;
  const listing = await listFor(form);
  const spoolAndView = (): Promise<void> =>
    runReport(desk, state.chosen, (context) => listingOf(context, state.program, state.request));
  // The viewer prints and exports from the spool, so a sheet that is kept elsewhere is copied there.
  if (listing.head && !state.typed.fields.entry) return spoolAndView();
  if (listing.head)
    return viewSheet(desk, '', { head: listing.head, lines: listing.lines }, Number(state.typed.fields.entry));
  const open = (listing: Listing, top: number): Promise<ListPanel> =>
    new ListPanel(desk, listing, state.context.dateOrder).load(top);
  let panel = await open(listing, 0);
  const reload = async (top = 0): Promise<void> => {
    panel = await open(await listFor(form), 0);
    desk.paint();
    await panel.load(top);
  };

  async function obey(stroke: Stroke, word: string): Promise<void> {
    const [, letters = '', number = '', rest = ''] = /^([A-Z]*|\.) *(\d+) *(.*)$/i.exec(word) ?? [];
    const rowCommand = panel.listing.commands?.find((command) => command.word === letters.toUpperCase());
    const sought = stroke === 'find' ? await askText(desk, 'FIND:') : word.startsWith('/') ? word.slice(1) : '';
    if (sought) return panel.search(sought);
    if (!word) {
      const picked = stroke === 'more' || stroke === 'enter' ? panel.chosenNumber : undefined;
      if (stroke === 'more' && !picked) refuse('required', 'Pick a line with the arrows first, or type its number.');
      return picked ? drillInto(form, panel, picked) : panel.move(stroke);
    }
    if (word === '0') return reload(panel.top);
    if (rowCommand) {
      await applyEffect(form, await rowCommand.run(await panel.row(Number(number)), rest, state.context));
      return reload(panel.top);
    }
    if (number && !rest && /^[L.]?$/i.test(letters)) {
      await drillInto(form, panel, Number(number));
      // What was opened may have been changed.
      return panel.listing.commands ? reload(panel.top) : undefined;
    }
    if (/^print$/i.test(word)) return spoolAndView();
    // A program's own words come first, as O does for the orders of an item.
    if (await runCommand(form, word)) return reload();
    if (!/^o(ptions)?$/i.test(word))
      refuse('invalid', `"${word}" means nothing here. ${desk.keyName('help')} lists what does.`);
    await walkRow(form, undefined, 'all');
    return reload();
  }

  const editor = new Editor();
  const rowWords = (listing.commands ?? []).map(({ word, help }) => [`${word}3`, help] as const);
  const scene: Scene = {
    ...sceneOf(form),
    editor,
    help: () => [programHelp(state, [...WORDS, ...rowWords])],
    draw: (canvas) => panel.draw(canvas, drawOptions(form, canvas)),
    get prompt() {
      const own = panel.listing.prompt ?? (Object.keys(state.program.fields).length > 0 && 'O FOR OPTIONS');
      return `${[panel.listing.drill && 'ENTER LINE # TO VIEW', own].filter(Boolean).join(', ') || 'END TO LEAVE'}:`;
    },
    actions: ['ok', 'previous', 'next', 'find', 'cancel', ...(listing.drill ? (['more'] as const) : [])],
  };
  for (;;) {
    const stroke = await desk.read(scene);
    const word = stroke === 'enter' ? editor.text.trim() : '';
    if (stroke === 'cancel' || stroke === 'ok' || /^(END|ABORT)$/i.test(word)) return;
    if (word) editor.offer('');
    await desk.attempt(() => obey(stroke, word));
  }
}
