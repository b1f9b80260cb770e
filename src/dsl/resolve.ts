import type { Context } from '../books/system/context.ts';
import type { Awaitable } from '../values/awaitable.ts';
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
  readonly reads: Pick<ResolvedRow, 'readsAbove' | 'readsAll' | 'alike'> = {
    readsAbove: false,
    readsAll: false,
    alike: undefined,
  };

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
    this.reads.readsAll = true;
    return this.given;
  }

  get above(): Values[] {
    this.reads.readsAbove = true;
    return this.resolved.slice(0, this.index).map(({ scope }) => scope);
  }

  get alike(): (text: string) => Values[] {
    return (text) => {
      this.reads.alike = alikeAbove(this.resolved, this.index, text);
      return this.reads.alike.map(({ values }) => values);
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
  const header = known.header ?? (await resolveHeader(context, program, typed.fields, loaded?.fields));
  const given = typed.lines ?? loaded?.lines ?? (await usualLines(context, program, header));
  if (given.length > limits.documentLines) {
    refuse('limit', `A document has at most ${limits.documentLines} lines. Split this one.`, 'lines');
  }
  const onFile = loaded && onFileIn(loaded);
  const isFresh = (name: string, text: string): boolean => !onFile?.has(`${name}=${text}`);
  const { lines: fields = {}, lineRules: rules } = program;
  const lines = known.first.slice();
  const alikeBy = program.keying?.alikeBy ?? '';
  for (let index = lines.length; index < given.length; index++) {
    const unchanged = known.later[index - known.first.length];
    if (unchanged && stillAlike(lines, unchanged, index)) {
      lines.push(unchanged);
      continue;
    }
    const around = new Surroundings(header.scope, given, lines, index);
    const row = resolveRow(context, { fields, rules, typed: around.typed, loaded: undefined, isFresh, around });
    const { slots, scope, values } = row instanceof Promise ? await row : row;
    const { readsAbove, readsAll, alike } = around.reads;
    lines.push({ slots, scope, values, readsAbove, readsAll, alike, likeness: slots[alikeBy]?.text });
  }
  return { header, lines };
}

/** The slots that are not simply good: few or none. */
function troubledSlots({ header, lines }: Resolved): Slot[] {
  const troubled: Slot[] = [];
  for (const { slots } of [header, ...lines]) {
    for (const name in slots) {
      const slot = slots[name] as Slot;
      if (!slot.settled || slot.problem || slot.warnings) troubled.push(slot);
    }
  }
  return troubled;
}

export const problemsIn = (resolved: Resolved): Problem[] =>
  troubledSlots(resolved).flatMap(({ problem }) => problem ?? []);

/** The input for a program to work on. Anything wrong is refused, all of it at once. */
export async function inputFrom(context: Context, program: Program, resolved: Resolved): Promise<Values> {
  const troubled = troubledSlots(resolved);
  refuseAll(troubled.flatMap(({ problem }) => problem ?? []));
  if (troubled.some(({ settled }) => !settled)) throw new Error('Defaults depend on each other in a circle');
  if (program.lines && !program.linesOptional && resolved.lines.length === 0) {
    refuse('required', 'At least one line is required.', 'lines');
  }
  for (const { code, message, field } of troubled.flatMap(({ warnings = [] }) => warnings))
    context.warn(code, message, field);
  const input = { ...resolved.header.values, lines: resolved.lines.map(({ values }) => values) };
  await program.check?.(context, input);
  return input;
}
