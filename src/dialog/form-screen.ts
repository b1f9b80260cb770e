import { randomUUID } from 'node:crypto';
import type { Attendant } from '../dsl/attendant.ts';
import { typedFromJson } from '../dsl/json.ts';
import type { Chosen } from '../dsl/menu.ts';
import type { Texts, Values } from '../dsl/program.ts';
import { namedRecord, versionOf } from '../dsl/record.ts';
import { problemsIn } from '../dsl/resolve.ts';
import { accept, type Done } from '../dsl/run.ts';
import { listingOf } from '../dsl/run-listing.ts';
import { readingContext } from '../dsl/session.ts';
import { Refusal, unlessOutage } from '../values/refusal.ts';
import { answering } from './answering.ts';
import { askYes } from './ask.ts';
import { sayDone } from './commands.ts';
import type { Desk, Opening } from './desk.ts';
import { type Form, sceneOf } from './form.ts';
import { atPrompt, type Decision } from './form-prompt.ts';
import { FormRecord } from './form-record.ts';
import { FormState, type Place } from './form-state.ts';
import { FormView } from './form-view.ts';
import { changeField, firstPass, stopsIn } from './form-walk.ts';
import { SessionOver } from './keyboard.ts';
import { browse } from './list-screen.ts';
import { runReport } from './viewer.ts';
import { atWorksheet } from './worksheet-prompt.ts';

export const draftKey = (id: string): string => `screen ${id}`;

const keepsTyping = ({ program }: FormState): boolean => program.kind === 'entry' || program.kind === 'master';

/** Puts the cursor on the field that a refusal blames, with everything typed still there. */
async function showRefusal(form: Form, error: unknown): Promise<void> {
  const { desk, state } = form;
  desk.show(error);
  if (!(error instanceof Refusal)) return;
  if (error.code === 'stale') {
    state.named = await namedRecord(state.context, state.program, state.typed.fields);
    state.version = versionOf(state.named?.loaded);
    desk.say(`${error.message} It now shows their version with your changes: check it and accept again.`, 'error');
  }
  await state.refigure();
  const [, number, name = ''] = /^(?:lines\.(\d+)\.)?(\w+)$/.exec(error.problems[0].field ?? '') ?? [];
  const place: Place = number ? { name, line: Number(number) - 1 } : { name };
  const field = state.fieldsOf(place.line)[name];
  const onScreen = field && !field.hidden && state.slot(place).applies && (place.line ?? -1) < state.typed.lines.length;
  if (onScreen) await changeField(form, place);
}

/** Why the work is done, where the form demands that. */
function reasonOn({ state }: Form): string | undefined {
  const { value, applies } = state.slot({ name: 'reason' });
  return applies && state.program.fields.reason?.optional === false && typeof value === 'string' ? value : undefined;
}

async function submit(form: Form, decision: Decision): Promise<Done | undefined> {
  const { desk, state, seen } = form;
  const { chosen, session } = state;
  const request = { typed: state.request, version: state.version, delete: decision.to === 'delete' };
  const options = keepsTyping(state) ? { once: draftKey(state.id) } : {};
  const work = async (attendant: Attendant): Promise<Done> => {
    const made = await accept(session, chosen, request, attendant, options);
    for (const message of attendant.answered) seen.add(message);
    return made;
  };
  const done = await answering(desk, chosen.name, seen, work, reasonOn(form));
  if (!done) return undefined;
  state.dirty = false;
  form.accepted = done.message;
  sayDone(desk, done, seen);
  return done;
}

const mayLeave = async ({ desk, state }: Form): Promise<boolean> =>
  !state.dirty || !keepsTyping(state) || askYes(desk, 'LEAVE AND LOSE WHAT YOU TYPED?');

/** The fields that carry over to the next entry. */
function carried({ state }: Form, keep: readonly string[], result: Values): Texts {
  const names = Object.keys(state.program.fields).filter(
    (name) => state.program.fields[name]?.sticky || keep.includes(name),
  );
  // A field such as a batch takes its value from what acceptance made of it.
  const textFor = (name: string): string | undefined =>
    state.slot({ name }).text && typeof result[name] === 'string' ? result[name] : state.typed.fields[name];
  return Object.fromEntries(names.map((name) => [name, textFor(name)]).filter(([, text]) => text !== undefined));
}

/** One record or run, from its first field to its acceptance. Gives nothing if the operator leaves instead. */
async function fillIn(
  form: Form,
  start: 'fields' | 'prompt',
): Promise<{ done?: Done; keep?: readonly string[] } | undefined> {
  const { desk, state, record } = form;
  const pass = () => firstPass(form, record.place, () => mayLeave(form));
  if (start === 'fields' && (await desk.attempt(pass)) === 'cancel') return undefined;
  for (;;) {
    const { worksheet } = state.program;
    const decision: Decision = form.decided
      ? { to: form.decided }
      : await (worksheet ? atWorksheet(form, worksheet) : atPrompt(form));
    form.decided = undefined;
    if (decision.to === 'leave') {
      if (await mayLeave(form)) return undefined;
    } else if (
      record.readOnly ||
      (decision.to === 'accept' && state.program.kind === 'master' && state.named?.loaded && !state.dirty)
    ) {
      desk.say();
      return {};
    } else {
      try {
        if (state.program.kind === 'report') {
          await runReport(desk, state.chosen, (context) => listingOf(context, state.program, state.request));
          return undefined;
        }
        const done = await submit(form, decision);
        if (done) return { done, ...decision };
      } catch (error) {
        await desk.attempt(() => showRefusal(form, error));
      }
    }
  }
}

async function inquire(form: Form, given: boolean): Promise<void> {
  const { state } = form;
  const asks = stopsIn(state, undefined, 'usual').length > 0;
  for (let direct = given && problemsIn(state.resolved).length === 0; ; direct = false) {
    if (!direct && (await firstPass(form)) === 'cancel') return;
    try {
      await browse(form);
      if (given || !asks) return;
    } catch (error) {
      form.desk.show(error);
      if (given || !asks) return;
    }
  }
}

async function work(form: Form, { input, justOne, draft }: Opening): Promise<Values | undefined> {
  const { desk, state, view, record } = form;
  const { program, chosen } = state;
  let fields = typedFromJson(program, input ?? {}).fields;
  for (let first = true; ; first = false) {
    await record.unlock();
    view.panes = view.below = undefined;
    await (first && draft ? record.recover(draft) : state.start(fields));
    form.accepted = undefined;
    view.page = Math.max(
      0,
      view.pages.findIndex(({ title }) => title === chosen.item.page),
    );
    desk.scene = { ...sceneOf(form), prompt: '', actions: [] };
    if (program.kind === 'inquiry') return void (await inquire(form, input !== undefined));

    const complete = first && input !== undefined && problemsIn(state.resolved).length === 0;
    // A record whose whole key was kept from the last acceptance is still the one being worked on.
    const opens = program.kept && (program.kept.key.every((name) => name in fields) || (first && input !== undefined));
    const loaded = opens && !draft && (await record.open());
    const resumed = first && draft && !record.place;
    const end = await fillIn(form, loaded || resumed || (complete && program.kind !== 'entry') ? 'prompt' : 'fields');
    if (end?.done) {
      await state.reservations.clear(state.context, state.resolved.lines);
      await record.dropDraft();
    }
    for (const next of [end?.done?.next ?? []].flat())
      await desk.detours.open(next.program, { input: next.input ?? {}, justOne: !next.repeats });
    if (!end || justOne || !keepsTyping(state) || program.kept?.key.length === 0) return end?.done?.result;
    fields = carried(form, end.keep ?? [], end.done?.result ?? {});
    form.seen.clear();
  }
}

/** Runs a program on the screen until the operator leaves it. */
export async function runForm(desk: Desk, chosen: Chosen, opening: Opening): Promise<Values | undefined> {
  if (chosen.program.front && !opening.input && !opening.draft) {
    const front = await desk.session.catalog.choose(chosen.program.front);
    return runForm(desk, { ...front, item: { ...front.item, path: chosen.item.path } }, opening);
  }
  const state = new FormState(
    { ...desk.session, form: randomUUID() },
    chosen,
    await readingContext(desk.session, chosen.name),
  );
  const record = new FormRecord(desk, state);
  const form: Form = { desk, state, record, view: new FormView(state), seen: new Set() };
  const drafting = desk.options.drafts && keepsTyping(state);
  const refigure = async (): Promise<void> => {
    await desk.attempt(() => state.refigureShown());
    await desk.attempt(() => state.refigureStatus(form.view.editing?.place.line));
  };
  desk.onIdle.add(refigure);
  if (drafting) desk.onIdle.add(record.saveDraft);
  try {
    const result = await work(form, opening);
    await record.dropDraft();
    return result;
  } catch (error) {
    if (drafting && error instanceof SessionOver) await record.saveDraft();
    // An operator who saw only the trouble would key the entry again.
    if (form.accepted && error instanceof Refusal)
      throw new Refusal({ code: error.code, message: `${form.accepted} ${error.message}` });
    throw error;
  } finally {
    desk.onIdle.delete(refigure);
    desk.onIdle.delete(record.saveDraft);
    // What an outage keeps from being freed ends with the session.
    await state.reservations.drop().catch(unlessOutage);
    await record.unlock().catch(unlessOutage);
  }
}
