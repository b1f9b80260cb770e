import { masterListing } from '../dsl/export.ts';
import type { Field } from '../dsl/field.ts';
import type { Meaning } from '../dsl/keying.ts';
import type { Values } from '../dsl/program.ts';
import { ifSettled, widened } from '../dsl/resolve.ts';
import { Refusal } from '../values/refusal.ts';
import { patternFor, runCommand } from './commands.ts';
import { Editor } from './editor.ts';
import { type Form, notesAction, sceneOf } from './form.ts';
import { fieldHelp, programHelp } from './form-help.ts';
import type { Place } from './form-state.ts';
import type { Action } from './key-map.ts';
import { lookUp, offersAny } from './look-up.ts';
import { showNotes } from './notes-screen.ts';
import type { Scene } from './scene.ts';
import { takeShorthand } from './shorthand.ts';
import { runReport } from './viewer.ts';

/** The first sentence of its help, which stands on the prompt row. */
export const hintFor = ({ help, hint }: Field): string => (help ?? hint).split(/(?<=\.) /)[0] ?? '';

/** How a field was left. `blank` is Enter on an empty field that ends the lines. */
export type Leaving = 'next' | 'back' | 'ok' | 'cancel' | 'blank' | 'delete-line' | 'replaced' | 'more';

interface Asking {
  /** It is the first field of a new line. */
  endsLines?: boolean;
  /** It is the first field of an empty form, where END or ABORT leaves. */
  first?: boolean;
  /** Takes the names of the fields that a word of the program's own has filled, so that they are not asked for. */
  filled?: Set<string>;
  /** Takes what a shorthand meant. */
  meant?(meaning: Meaning): void;
}

/** Says the warnings that the operator has not been shown, and takes down one that no longer holds. */
export function sayWarnings({ desk, state, seen }: Form): void {
  const warnings = state.warnings;
  const unseen = warnings.filter((message) => !seen.has(message));
  const showing = desk.message?.kind === 'warning' ? desk.message.text : '';
  for (const message of unseen) seen.add(message);
  if (unseen.length > 0) {
    desk.say(unseen.join(' '), 'warning');
    desk.display.bell();
  } else if (seen.has(showing) && !warnings.includes(showing)) desk.say();
}

/** A row's values, with the other lines' as `others`. */
const withOthers = ({ state }: Form, line: number | undefined): Values =>
  widened(state.rowOf(line).scope, {
    others: state.resolved.lines.filter((_, index) => index !== line).map(({ values }) => values),
  });

/** Whether the text was a word that puts other lines in the place of this one. */
async function replaceLine(form: Form, place: Place, typed: string): Promise<boolean> {
  const { state } = form;
  const { line } = place;
  if (line === undefined) return false;
  for (const { usage, lines, toEnd } of state.rule(place)?.replacers ?? []) {
    const match = patternFor(usage).exec(typed);
    const text = match?.groups?.text ?? '';
    const found = match && (await ifSettled(() => lines(withOthers(form, line), text, state.context)));
    if (!found) continue;
    await state.spliceLines(line, toEnd ? state.typed.lines.length : 1, found);
    state.dirty = true;
    return true;
  }
  return false;
}

/** Puts the text in the field, or what a word of the program's own stands for. */
async function enter(form: Form, place: Place, text: string, filled?: Set<string>): Promise<void> {
  const { state } = form;
  const { name, line } = place;
  const rule = state.rule(place);
  const word = rule?.words?.[text.trim().toUpperCase()];
  if (!word) {
    await state.set(line, { [name]: text });
    const more =
      state.slot(place).settled && (await ifSettled(() => rule?.alsoSets?.(state.rowOf(line).scope, state.context)));
    return more ? state.set(line, more) : undefined;
  }
  const values = await ifSettled(() => word.set(withOthers(form, line), state.context));
  for (const other of Object.keys(values ?? {})) filled?.add(other);
  return state.set(line, values ?? { [name]: text });
}

/** Asks for one field until it is left with a good value, or by a key that needs none. */
export async function askField(
  form: Form,
  place: Place,
  { endsLines, first, filled, meant }: Asking = {},
): Promise<Leaving> {
  const { desk, state, view } = form;
  const field = state.field(place);
  const suggestion = (await desk.attempt(() => state.suggestion(place))) ?? '';
  const atRest = field.secret ? '' : ((await desk.attempt(async () => state.display(place))) ?? state.slot(place).text);
  const editor = new Editor(suggestion || atRest, field.secret);
  const label = state.label(place).toUpperCase();
  const inLine: Action[] = place.line === undefined ? [] : ['delete-line', 'more'];
  const scene: Scene = {
    ...sceneOf(form),
    editor,
    inPlace: !field.detail,
    prompt: field.detail ? `L${(place.line ?? 0) + 1} ${label}:` : `${label}: ${hintFor(field)}`,
    actions: ['ok', 'cancel', ...inLine, ...notesAction(form), ...(field.offer ? (['find'] as const) : [])],
    help: () => [fieldHelp(state, place), programHelp(state)],
  };
  const isKey = place.line === undefined && state.program.kept?.key[0] === place.name;

  /** Whether a code was picked into the editor. */
  async function find(words: string): Promise<boolean> {
    const offer = (await ifSettled(() => state.rule(place)?.offer?.(state.rowOf(place.line).scope))) ?? field.offer;
    const code = offer && (await lookUp(desk, state.context, offer, words));
    if (!code) return false;
    const before = field.type === 'list' ? state.slot(place).text : '';
    editor.offer(`${state.slot(place).settled ? before : ''} ${code}`.trim());
    editor.changed = true;
    return true;
  }

  /** Takes the text; says whether the field is good. Text that is no code but matches names opens the look-up. */
  async function take(): Promise<boolean> {
    // Whatever goes wrong, the text stays and typing replaces it.
    editor.offer(editor.text);
    if (editor.changed || suggestion) await enter(form, place, editor.text, filled);
    const { problem } = state.slot(place);
    if (!problem) return true;
    const unknown = problem.code === 'not-found' && field.type !== 'list' && field.offer;
    if (unknown && (await offersAny(state.context, unknown, editor.text))) {
      desk.interrupt();
      if (await find(editor.text.trim())) return take();
    }
    throw new Refusal(problem);
  }

  async function step(): Promise<Leaving | undefined> {
    const stroke = await desk.read(scene);
    const text = editor.text.trim();
    if (stroke === 'cancel' || stroke === 'delete-line') return stroke;
    if (stroke === 'notes') return void (await showNotes(desk, state));
    if (stroke === 'Up') {
      if (editor.changed) await enter(form, place, editor.text);
      return 'back';
    }
    if (stroke === 'find' || (stroke === 'enter' && field.offer && text.startsWith('?'))) {
      if (!(await find(editor.changed ? text.replace(/^\?/, '') : ''))) return undefined;
    } else if (stroke !== 'enter' && stroke !== 'Down' && stroke !== 'ok' && stroke !== 'more') return undefined;
    else if (first && field.kind !== 'text' && /^(END|ABORT)$/i.test(text)) return 'cancel';
    else if (endsLines && (text === '' || (stroke === 'ok' && !editor.changed && !suggestion))) return 'blank';
    else if (isKey && state.program.kept?.all && text.toUpperCase() === '/L') {
      editor.offer('');
      return void (await runReport(desk, state.chosen, async (context) => [
        masterListing(context, state.program, true),
        '',
      ]));
    }
    editor.offer(editor.text);
    if (await replaceLine(form, place, text)) return 'replaced';
    if (field.offer && text.startsWith('/') && (await runCommand(form, text))) {
      editor.offer(suggestion || atRest);
      editor.changed = false;
      return undefined;
    }
    const meaning = editor.changed || suggestion ? await takeShorthand(form, place, editor.text.trim()) : undefined;
    if (meaning?.go === 'help') await desk.detours.help(scene);
    if (meaning) meant?.(meaning);
    else await take();
    sayWarnings(form);
    return stroke === 'ok' || stroke === 'more' ? stroke : 'next';
  }

  view.reveal(place);
  try {
    for (;;) {
      view.editing = { place, editor };
      const leaving = await desk.attempt(step);
      if (leaving) return leaving;
    }
  } finally {
    view.editing = undefined;
  }
}
