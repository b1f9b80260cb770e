import type { Context } from '../books/system/context.ts';
import { type Awaitable, andThen } from '../values/awaitable.ts';
import { limits } from '../values/limits.ts';
import { type Problem, refuse, refuseAll } from '../values/refusal.ts';
import { textsOf } from './field.ts';
import type { Program, Texts, Typed, Values } from './program.ts';
import { ifSettled, type ResolvedRow, resolveRow, type Slot } from './resolve-row.ts';

export { ifSettled, isNotYet, type ResolvedRow, type Slot, widened } from './resolve-row.ts';

export interface Resolved {
  header: ResolvedRow;
  lines: ResolvedRow[];
}

const takesNewWork = ({ kind }: Program): boolean => kind !== 'report' && kind !== 'inquiry';

export function resolveHeader(
  context: Context,
  program: Program,
  typed: Texts,
  loaded?: Texts,
): Awaitable<ResolvedRow> {
  const isFresh = (name: string, text: string): boolean => takesNewWork(program) && text !== loaded?.[name];
  return resolveRow(context, {
    fields: program.fields,
    rules: program.rules,
    typed,
    loaded,
    isFresh,
    around: undefined,
  });
}

/** The lines that the header gives, once the fields that they follow are good. */
export async function usualLines(context: Context, program: Program, header: ResolvedRow): Promise<Texts[]> {
  const usual = program.usualLines;
  if (!usual || usual.follows.some((name) => header.slots[name]?.problem)) return [];
  const lines = (await ifSettled(() => usual.lines(header.scope, context))) ?? [];
  return lines.map((line) => textsOf(program.lines ?? {}, line));
}

/** What is already worked out and unchanged: the header, the first lines, and any of the later ones in their places. */
interface Known {
  header?: ResolvedRow;
  first: readonly ResolvedRow[];
  later: readonly (ResolvedRow | undefined)[];
}

const textsOnFile = new WeakMap<Typed, Set<string>>();

function onFileIn(loaded: Typed): Set<string> {
  const known =
    textsOnFile.get(loaded) ??
    new Set(loaded.lines?.flatMap((line) => Object.entries(line).map((pair) => pair.join('='))));
  textsOnFile.set(loaded, known);
  return known;
}

const alikeAbove = (lines: readonly ResolvedRow[], index: number, text: string | undefined): ResolvedRow[] =>
  lines.filter((row, at) => at < index && row.likeness === text);

function stillAlike(lines: readonly ResolvedRow[], { alike, likeness }: ResolvedRow, index: number): boolean {
  const now = alike && alikeAbove(lines, index, likeness);
  return now?.length === alike?.length && (now ?? []).every((row, at) => row === alike?.[at]);
}

/** What a line's rules may read of the document. It notes what they did read, to tell when the line is out of date. */
class Surroundings {
  readsAbove = false;
  readsAll = false;
  readAlike: ResolvedRow[] | undefined;

  constructor(
    readonly header: Values,
    private readonly given: readonly Texts[],
    private readonly resolved: readonly ResolvedRow[],
    readonly index: number,
  ) {}

  get typed(): Texts {
    return this.given[this.index] ?? {};
  }

  get allTyped(): readonly Texts[] {
    this.readsAll = true;
    return this.given;
  }

  get above(): Values[] {
    this.readsAbove = true;
    return this.resolved.slice(0, this.index).map(({ scope }) => scope);
  }

  get alike(): (text: string) => Values[] {
    return (text) => {
      this.readAlike = alikeAbove(this.resolved, this.index, text);
      return this.readAlike.map(({ values }) => values);
    };
  }
}

/** Works out every field and line that is not known. */
export async function resolve(
  context: Context,
  program: Program,
  typed: Typed,
  loaded?: Typed,
  known: Known = { first: [], later: [] },
): Promise<Resolved> {
  const resolving = known.header ?? resolveHeader(context, program, typed.fields, loaded?.fields);
  const header = resolving instanceof Promise ? await resolving : resolving;
  const given = typed.lines ?? loaded?.lines ?? (await usualLines(context, program, header));
  if (given.length > limits.documentLines) {
    refuse('limit', `A document has at most ${limits.documentLines} lines. Split this one.`, 'lines');
  }
  const onFile = loaded && onFileIn(loaded);
  const isFresh = (name: string, text: string): boolean => !onFile?.has(`${name}=${text}`);
  const { lines: fields = {}, lineRules: rules } = program;
  const lines = known.first.slice();
  const alikeBy = program.keying?.alikeBy;
  for (let index = lines.length; index < given.length; index++) {
    const unchanged = known.later[index - known.first.length];
    if (unchanged && stillAlike(lines, unchanged, index)) {
      lines.push(unchanged);
      continue;
    }
    const around = new Surroundings(header.scope, given, lines, index);
    const row = resolveRow(context, { fields, rules, typed: around.typed, loaded: undefined, isFresh, around });
    const line = row instanceof Promise ? await row : row;
    line.readsAbove = around.readsAbove;
    line.readsAll = around.readsAll;
    line.alike = around.readAlike;
    if (alikeBy) line.likeness = line.slots[alikeBy]?.text;
    lines.push(line);
  }
  return { header, lines };
}

const isTroubled = ({ troubled }: ResolvedRow): boolean => troubled.length > 0;

const troubledSlots = ({ header, lines }: Resolved): Slot[] => [header, ...lines].flatMap(({ troubled }) => troubled);

export const problemsIn = (resolved: Resolved): Problem[] =>
  troubledSlots(resolved).flatMap(({ problem }) => problem ?? []);

/** Refuses all that is wrong at once, and gives the warnings. */
function checkSlots(resolved: Resolved): Problem[] {
  const troubled = troubledSlots(resolved);
  refuseAll(problemsIn(resolved));
  if (troubled.some(({ settled }) => !settled)) throw new Error('Defaults depend on each other in a circle');
  return troubled.flatMap(({ warnings = [] }) => warnings);
}

/** The input for a program to work on. Anything wrong is refused. */
export function inputFrom(context: Context, program: Program, resolved: Resolved): Awaitable<Values> {
  const { header, lines } = resolved;
  const warnings = isTroubled(header) || lines.some(isTroubled) ? checkSlots(resolved) : [];
  if (program.lines && !program.linesOptional && lines.length === 0) {
    refuse('required', 'At least one line is required.', 'lines');
  }
  for (const { code, message, field } of warnings) context.warn(code, message, field);
  const input = { ...header.values, lines: lines.map(({ values }) => values) };
  return andThen(program.check?.(context, input), () => input);
}
