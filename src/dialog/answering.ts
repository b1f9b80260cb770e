import type { ProgramName } from '../books/system/context.ts';
import { proveIdentity, SIGN_ON_FAILED } from '../books/system/passwords.ts';
import { type Override, rightsOf } from '../books/system/rights.ts';
import { type Attendant, type Authority, Question } from '../dsl/attendant.ts';
import { readingContext } from '../dsl/session.ts';
import { refuse } from '../values/refusal.ts';
import { askText, askYes } from './ask.ts';
import type { Desk } from './desk.ts';
import { Editor } from './editor.ts';

/** A holder confirms. Anyone else needs a holder's own code and password, good for this one test. */
async function authorize(
  desk: Desk,
  program: ProgramName,
  name: Override,
  test: string,
  given: string | undefined,
): Promise<Authority | undefined> {
  const { session } = desk;
  const context = await readingContext(session, program);
  let by: string | undefined = session.operator;
  if (context.rights.holds(name)) {
    if (!(await askYes(desk, `OVERRIDE ${name}?`, test))) return undefined;
  } else {
    desk.say(`${test} This takes override ${name}.`, 'warning');
    const holder = (await askText(desk, 'OPERATOR WHO HOLDS IT:'))?.toUpperCase();
    const password = holder && (await askText(desk, `PASSWORD OF ${holder}:`, new Editor('', true)));
    if (!holder || !password) return undefined;
    if (!(await proveIdentity(context, holder, password))) refuse('not-permitted', SIGN_ON_FAILED);
    if (!(await rightsOf(context.db, holder, session.company)).holds(name)) {
      refuse('not-permitted', `${holder} does not hold override ${name} either.`);
    }
    by = holder;
  }
  const reason = given ?? (await askText(desk, 'REASON, IF ANY:'));
  return reason === undefined ? undefined : { by, reason };
}

/**
 * Runs the work again and again, putting each question that stops it, until it is done or one is answered no. An
 * override takes `reason`, if there is one, and does not ask for another.
 */
export function answering<T>(
  desk: Desk,
  program: ProgramName,
  seen: ReadonlySet<string>,
  work: (attendant: Attendant) => Promise<T>,
  reason?: string,
): Promise<T | undefined> {
  return desk.busy(async (attendant) => {
    for (const message of seen) attendant.answered.add(message);
    for (;;) {
      try {
        return await work(attendant);
      } catch (error) {
        if (!(error instanceof Question)) throw error;
        desk.keyboard.intercept = undefined;
        desk.flash(undefined);
        desk.interrupt();
        const { override, message } = error;
        const authority = override && (await authorize(desk, program, override, message, reason));
        if (override ? !authority : !(await askYes(desk, 'GO AHEAD?', message))) {
          desk.say('Not accepted.');
          return undefined;
        }
        if (authority) attendant.authorized.set(message, authority);
        else attendant.answered.add(message);
      }
    }
  });
}
