import { audit } from '../books/system/audit.ts';
import type { Context } from '../books/system/context.ts';
import { forgetOnce, once } from '../books/system/once.ts';
import { requireAction } from '../books/system/rights.ts';
import { type Scope, SHARED } from '../store/engine.ts';
import { type Problem, problemsOf, Refusal, refuseAll } from '../values/refusal.ts';
import { acceptOne, type Request } from './accept-one.ts';
import { Attendant } from './attendant.ts';
import { deliver } from './deliver.ts';
import { asJson } from './json.ts';
import type { Chosen } from './menu.ts';
import type { Outcome, PrintJob, Values } from './program.ts';
import { contextFor, type Session, writing } from './session.ts';
import { spoolPrintout } from './spooling.ts';

export interface RunOptions {
  dryRun?: boolean;
  /** A repeat with the same key does nothing and gives the first answer. */
  once?: string;
}

/** What is answered for accepted work. It is plain JSON. */
export interface Done {
  message: string;
  result: Values;
  warnings: Problem[];
  /** The spool entries it made. */
  spooled: number[];
  next?: Outcome['next'];
}

/** Runs `work`, and logs it if it is refused for want of a right. */
export async function loggingRefusal<T>(session: Session, { name }: Chosen, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal && error.code === 'not-permitted') {
      await problemsOf(() => writing(session, name, (context) => audit(context, 'refusal', { detail: error.message })));
    }
    throw error;
  }
}

export async function logOverrides(context: Context, attendant: Attendant, record?: string): Promise<void> {
  for (const { name, message, authority } of attendant.overridden.splice(0)) {
    const detail = `${name} by ${authority.by}. ${message}${authority.reason ? ` Reason: ${authority.reason}` : ''}`;
    await audit(context, 'override', { record, detail });
  }
}

/** Spools what an outcome prints, and gives the entries with the forms among them. */
export async function spoolOutcome(
  context: Context,
  { print = [] }: Outcome,
): Promise<[all: number[], forms: PrintJob[]]> {
  const spooled: number[] = [];
  for (const printout of print) spooled.push(await spoolPrintout(context, printout));
  return [spooled, spooled.flatMap((entry, index) => (print[index] && 'form' in print[index] ? { entry } : []))];
}

/** The transaction that every accepted form and every import goes through. `asked` identifies it for `once`. */
export async function transact(
  session: Session,
  chosen: Chosen,
  attendant: Attendant,
  options: RunOptions & { scopes: readonly Scope[]; asked: unknown; inThread?: boolean },
  work: (context: Context) => Promise<Outcome>,
): Promise<Done> {
  let outcome: Outcome | undefined;
  async function perform(context: Context): Promise<Done> {
    const made = await work(context);
    attendant.askAboutWarnings();
    await logOverrides(context, attendant, made.record);
    const [spooled, forms] = await spoolOutcome(context, made);
    outcome = { ...made, send: [...(made.send ?? []), ...forms] };
    const result = asJson({ ...made.result, ...(spooled.length > 0 && { spool: spooled }) }) as Values;
    return { message: made.message, result, warnings: attendant.warnings, spooled, next: made.next };
  }

  const done = await loggingRefusal(session, chosen, () =>
    session.store.write(
      options.scopes,
      async (connection) => {
        attendant.restart();
        const context = await contextFor(session, connection, chosen.name, attendant);
        requireAction(context, 'view');
        if (options.once === undefined) return perform(context);
        return (await once(context, options.once, options.asked, () => perform(context))).answer;
      },
      { dryRun: options.dryRun, inThread: options.inThread, waiting: attendant.waiting },
    ),
  );
  if (!outcome || options.dryRun) return done;
  const failures = await deliver(session, chosen.name, outcome);
  if (outcome.onlyDelivers && failures.length > 0) {
    const key = options.once;
    if (key !== undefined) await writing(session, chosen.name, (context) => forgetOnce(context, key));
    refuseAll(failures);
  }
  return { ...done, warnings: [...done.warnings, ...failures] };
}

/** Accepts an entry, master or process: the same call for the screen, flags and scripts. */
export function accept(
  session: Session,
  chosen: Chosen,
  request: Request,
  attendant = new Attendant(),
  options: RunOptions = {},
): Promise<Done> {
  const { program } = chosen;
  const scopes = program.kept?.shared ? [SHARED, session.company] : [session.company];
  // The order in which fields were given must not matter, and a password must not be kept even as a quick hash.
  const inOrder = (texts: Values): unknown[] =>
    Object.entries(texts)
      .filter(([name]) => !program.fields[name]?.secret)
      .sort();
  const asked = options.once !== undefined && [
    inOrder(request.typed.fields),
    request.typed.lines?.map(inOrder),
    request.delete,
    request.note,
  ];
  return transact(session, chosen, attendant, { ...options, scopes, asked }, (context) =>
    acceptOne(session, context, program, request),
  );
}
