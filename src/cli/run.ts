import type { Command } from 'commander';
import type { Request } from '../dsl/accept-one.ts';
import { isObject, typedFromJson } from '../dsl/json.ts';
import type { Chosen } from '../dsl/menu.ts';
import { accept } from '../dsl/run.ts';
import { listingOf } from '../dsl/run-listing.ts';
import type { Session } from '../dsl/session.ts';
import type { Write } from '../files/write/output.ts';
import { refuse } from '../values/refusal.ts';
import { answerDone, answerListing, attendantFor, sheetFormat } from './answer.ts';
import { type CommonFlags, type Format, flagsOf, withSession } from './common.ts';
import { inputFromFlags } from './field-flags.ts';
import { formatOf, withOutput } from './output.ts';

export interface RecordFlags {
  onlyAdd?: boolean;
  onlyChange?: boolean;
  blankClears?: boolean;
}

export type RunFlags = CommonFlags &
  RecordFlags & { line?: string[]; input?: string; delete?: boolean; addNote?: string };

export const onlyOf = ({ onlyAdd, onlyChange }: RecordFlags): Request['only'] =>
  onlyAdd ? 'add' : onlyChange ? 'change' : undefined;

/** Runs one program on JSON input and writes its answer. Gives the exit status. */
export async function runProgram(
  session: Session,
  chosen: Chosen,
  input: unknown,
  flags: RunFlags,
  format: Format,
  write: Write,
): Promise<number> {
  const { program } = chosen;
  const { spool, dryRun, once } = flags;
  const typed = typedFromJson(program, input, flags.blankClears);
  // A PDF is what the program printed, so asking for one asks it to print.
  if (format === 'pdf' && program.fields.print?.kind === 'flag') typed.fields.print ??= 'Y';
  const attendant = attendantFor(flags);
  if (format !== 'json') sheetFormat(format);
  const job = {
    attendant,
    list: (context: Parameters<typeof listingOf>[0]) => listingOf(context, program, typed),
    spool,
    dryRun,
  };
  if (!program.accept && (flags.delete || flags.addNote !== undefined || onlyOf(flags))) {
    refuse('usage', `${chosen.name.id} only lists. It adds, changes and deletes no record.`);
  }
  if (!program.accept) return answerListing(session, chosen, job, format, write);

  const request = { typed, delete: flags.delete, only: onlyOf(flags), note: flags.addNote };
  const done = await accept(session, chosen, request, attendant, { dryRun, once });
  if (dryRun && program.list && format === 'text')
    await answerListing(session, chosen, { ...job, attendant: attendantFor(flags) }, format, write);
  await answerDone(session, chosen, done, flags, format, write);
  return 0;
}

async function jsonIn(name: string, { filePath }: Session): Promise<unknown> {
  const { parseJson, readInput } = await import('./input-file.ts');
  return parseJson(await readInput(name, filePath));
}

export function runCommand(command: Command, chosen: Chosen): Promise<number> {
  const flags = flagsOf<RunFlags>(command);
  const fromFlags = inputFromFlags(command, chosen.program, flags.line);
  return withSession(flags, async (session) => {
    const fromFile = flags.input === undefined ? {} : await jsonIn(flags.input, session);
    if (!isObject(fromFile)) refuse('invalid', '--input must hold one JSON object. For many, use import or script.');
    return withOutput(flags, session.filePath, (write) =>
      runProgram(session, chosen, { ...fromFile, ...fromFlags }, flags, formatOf(flags), write),
    );
  });
}
