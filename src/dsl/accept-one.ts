import { audit } from '../books/system/audit.ts';
import { checkCompanyActive } from '../books/system/companies.ts';
import type { Context } from '../books/system/context.ts';
import { addNote } from '../books/system/notes.ts';
import { requireAction } from '../books/system/rights.ts';
import { lockHolder } from '../store/leases.ts';
import { refuse, refuseAll } from '../values/refusal.ts';
import { capitalized } from '../values/text.ts';
import type { Outcome, Program, Typed } from './program.ts';
import { changesBetween, loadRecord, type Named, namedRecord, recordAsJson, versionOf } from './record.ts';
import { inputFrom, problemsIn, resolve } from './resolve.ts';
import type { Session } from './session.ts';

/** One form handed in. */
export interface Request {
  typed: Typed;
  delete?: boolean;
  only?: 'add' | 'change';
  /** A note to add to the record. */
  note?: string;
  /** The version of the record that the screen showed. */
  version?: string;
}

async function checkFree(session: Session, context: Context, { scope, record, loaded }: Named, request: Request) {
  const holder = loaded && (await lockHolder(session.store, scope, record, context.now()));
  if (holder && holder.id !== session.lease) {
    refuse('locked', `${holder.operator} is changing ${record}. Try again when they have finished.`);
  }
  if (request.version !== undefined && request.version !== versionOf(loaded)) {
    refuse('stale', `Someone else has changed ${record} since you opened it.`);
  }
}

function checkOnFile({ kept }: Program, { record, loaded }: Named, request: Request): void {
  const field = kept?.key[0];
  if (loaded && request.only === 'add') refuse('duplicate', `${capitalized(record)} is already on file.`, field);
  if (!loaded && (request.only === 'change' || request.delete)) {
    refuse('not-found', `${capitalized(record)} is not on file.`, field);
  }
}

async function remove(context: Context, program: Program, named: Named): Promise<Outcome> {
  const { record, scope, loaded, keys } = named;
  requireAction(context, 'delete');
  if (!program.kept?.remove) refuse('invalid', `${capitalized(record)} cannot be deleted.`);
  await program.kept.remove(context, keys);
  await audit(context, 'delete', { record, scope, changes: changesBetween(program, loaded, undefined) });
  return {
    message: `${capitalized(record)} deleted.`,
    result: { ...(loaded && recordAsJson(context, program, loaded)), deleted: true },
  };
}

/** Logs what became of a record, and words the outcome for a program that leaves that to the framework. */
async function describeSaving(context: Context, program: Program, named: Named, own?: Outcome): Promise<Outcome> {
  const { record, scope, loaded } = named;
  const now = await loadRecord(context, program, named.keys);
  const changes = changesBetween(program, loaded, now);
  if (changes.length > 0 || own)
    await audit(context, loaded ? 'change' : 'add', { record, scope, changes, detail: own?.message });
  const message = `${capitalized(record)} ${loaded ? 'saved' : 'added'}.`;
  return { message, result: now && recordAsJson(context, program, now), ...own };
}

/** Checks rights and input, does the work and logs it, in the caller's transaction. */
export async function acceptOne(
  session: Session,
  context: Context,
  program: Program,
  request: Request,
): Promise<Outcome> {
  const { typed, note } = request;
  // An import comes here for every row, so what seldom has to wait is awaited only when it does.
  const naming = namedRecord(context, program, typed.fields);
  const named = naming && (await naming);
  const loaded = named?.loaded;
  if (named) checkOnFile(program, named, request);
  else if (request.delete || note !== undefined || request.only === 'change') {
    const wrong = problemsIn(await resolve(context, program, typed));
    refuseAll(wrong.filter(({ field = '' }) => program.kept?.key.includes(field)));
    refuse(
      'usage',
      `Name a record on file to ${request.delete ? 'delete' : note === undefined ? 'change' : 'add a note to'}.`,
    );
  }
  if (named && note !== undefined) {
    requireAction(context, loaded ? 'change' : 'add');
    await addNote(context, named.scope, named.record, note);
  }

  const onlyKeys = !typed.lines && Object.keys(typed.fields).every((name) => program.kept?.key.includes(name));
  if (named && loaded && onlyKeys && !request.delete && program.kind === 'master') {
    const message = `${capitalized(named.record)} ${note === undefined ? 'is unchanged' : 'has the new note'}.`;
    return { message, result: recordAsJson(context, program, loaded) };
  }
  const checking = !program.kept?.shared && checkCompanyActive(context);
  if (checking) await checking;
  if (named) await checkFree(session, context, named, request);
  if (named && request.delete) return remove(context, program, named);

  requireAction(context, loaded ? 'change' : (program.needs ?? 'post'));
  const input = inputFrom(context, program, await resolve(context, program, typed, loaded));
  const outcome = await program.accept?.(context, input instanceof Promise ? await input : input, loaded !== undefined);
  // A file that may not be written must stop the work, which after the commit it no longer could.
  for (const { name } of outcome?.files ?? []) context.filePath(name, 'write');
  // An entry whose key found nothing to call up, such as a voucher that is in no batch, names its own record.
  if (named && (loaded || !outcome?.record)) return describeSaving(context, program, named, outcome);
  if (!outcome) throw new Error(`${context.program.id} gave no outcome`);
  const { event = 'post', record, message } = outcome;
  if (event) await audit(context, event, { record, detail: message });
  return outcome;
}
