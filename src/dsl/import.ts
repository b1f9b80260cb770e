import { availableParallelism } from 'node:os';
import { audit } from '../books/system/audit.ts';
import type { Context } from '../books/system/context.ts';
import { fingerprint } from '../books/system/files-read.ts';
import { WRONG_PASSWORD } from '../books/system/passwords.ts';
import { EVERYTHING } from '../store/engine.ts';
import { counted } from '../values/format-number.ts';
import { limits } from '../values/limits.ts';
import { type Problem, Refusal, refuse, refuseAll } from '../values/refusal.ts';
import { acceptOne, type Request } from './accept-one.ts';
import type { Attendant } from './attendant.ts';
import { type Imported, importSource, type SourceOptions } from './import-source.ts';
import { checkImportable } from './import-template.ts';
import { lostZerosCheck } from './lost-zeros.ts';
import type { Chosen } from './menu.ts';
import type { Outcome, PrintJob } from './program.ts';
import { type Done, logOverrides, type RunOptions, spoolOutcome, transact } from './run.ts';
import type { Session } from './session.ts';

export type ImportOptions = SourceOptions & RunOptions & Pick<Request, 'only'>;

/** These are about the whole import, so there is no use in going on to the next row. */
const FINAL = ['not-permitted', 'database', 'stopped', WRONG_PASSWORD];

/**
 * How a file is gone through. Most need only the `plain` pass. A long one whose rows seldom need a query starts again
 * `in-thread`, and one with a bad row starts again `undoing`: that can go on to list the rest, but is slow.
 */
type Pass = 'plain' | 'in-thread' | 'undoing';

class StartAgain extends Error {
  constructor(readonly pass: Pass) {
    super(`The import starts again ${pass}`);
  }
}

/** A second thread gains time if the first so many documents took no more than so many queries. */
const TRIAL = { documents: 300, queries: 100 };

/** Keeps the first problems and counts the rest. */
function collector(noun: string) {
  const kept: Problem[] = [];
  let more = 0;
  return {
    add(problems: readonly Problem[], { row, lineRows }: Pick<Imported, 'row' | 'lineRows'>): void {
      for (const problem of problems) {
        const line = Number(/^lines\.(\d+)/.exec(problem.field ?? '')?.[1]);
        if (kept.length < limits.listedProblems) kept.push({ row: lineRows[line - 1] ?? row, ...problem });
        else more++;
      }
    },
    all: (): Problem[] =>
      more > 0 ? [...kept, { code: 'more', message: `And ${counted(more, `more ${noun}`)}.` }] : kept,
  };
}

/** Accepts every record or document in a file, or none of them with every bad row listed. */
export async function importFile(
  session: Session,
  chosen: Chosen,
  path: string,
  attendant: Attendant,
  options: ImportOptions = {},
): Promise<Done> {
  const { program } = chosen;
  checkImportable(chosen);
  const source = await importSource(program, path, options);

  async function importAll(context: Context, pass: Pass): Promise<Outcome> {
    const { connection } = context;
    const mayUseThread = pass === 'plain' && connection.engine.connectInThread && availableParallelism() > 1;
    const queriesBefore = connection.queries;
    const [errors, warnings] = [collector('error'), collector('warning')];
    const send: PrintJob[] = [];
    const numbers: { first?: unknown; last?: unknown } = {};
    let count = 0;
    const checkZeros = source.isTable && program.kind === 'master' ? lostZerosCheck(context, program) : undefined;
    async function importOne({ typed }: Imported): Promise<void> {
      if (checkZeros) await checkZeros(typed.fields);
      const outcome = await acceptOne(session, context, program, { typed, only: options.only });
      if (attendant.overridden.length > 0) await logOverrides(context, attendant, outcome.record);
      if (outcome.print) send.push(...(await spoolOutcome(context, outcome))[1]);
      numbers.first ??= outcome.result?.number;
      numbers.last = outcome.result?.number;
    }

    for await (const documents of source.batches()) {
      for (const document of documents) {
        const giveWay = attendant.progress('record');
        if (giveWay) await giveWay;
        if (count++ === TRIAL.documents && mayUseThread && connection.queries - queriesBefore <= TRIAL.queries)
          throw new StartAgain('in-thread');
        let { problems }: { problems: readonly Problem[] } = document;
        try {
          if (problems.length === 0)
            await (pass === 'undoing' ? connection.attempt(() => importOne(document)) : importOne(document));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          problems = error.problems;
        }
        if (problems.length > 0) {
          refuseAll(
            problems.filter(({ code }) => FINAL.includes(code)).map((problem) => ({ row: document.row, ...problem })),
          );
          if (pass !== 'undoing') throw new StartAgain('undoing');
          errors.add(problems, document);
        }
        if (attendant.warnings.length > 0) warnings.add(attendant.warnings.splice(0), document);
      }
    }
    refuseAll(errors.all());
    if (count === 0) refuse('empty', 'The file has no rows to import.');
    attendant.warnings.push(...source.warnings, ...warnings.all());
    const message = `${counted(count, program.kind === 'master' ? 'record' : 'entry')} imported.`;
    await audit(context, 'import', { detail: message });
    return { message, result: { count, ...(numbers.first !== undefined && numbers) }, send };
  }

  const asked = options.once === undefined ? undefined : await fingerprint(path);
  const run = (pass: Pass): Promise<Done> =>
    transact(
      session,
      chosen,
      attendant,
      { ...options, scopes: [EVERYTHING], asked, inThread: pass === 'in-thread' },
      (context) => importAll(context, pass),
    ).catch((error: unknown) => (error instanceof StartAgain ? run(error.pass) : Promise.reject(error)));
  return run('plain');
}
