import { randomUUID } from 'node:crypto';
import type { Context } from '../books/system/context.ts';
import { HIDDEN, hidesCost } from '../books/system/costs.ts';
import { type Field, type Fields, labelOf, textOf, textsOf } from '../dsl/field.ts';
import type { Chosen } from '../dsl/menu.ts';
import type { FooterRow, Program, Rule, Texts, Typed, Values } from '../dsl/program.ts';
import { type Named, versionOf } from '../dsl/record.ts';
import { ifSettled, type Resolved, type ResolvedRow, resolve, type Slot, usualLines, widened } from '../dsl/resolve.ts';
import { readingContext, type Session } from '../dsl/session.ts';
import { Decimal } from '../values/decimal.ts';
import { formatMoney } from '../values/format-number.ts';
import { problemsOf } from '../values/refusal.ts';
import { Reservations } from './reservations.ts';

/** A field of the header, or of a line counted from 0. */
export interface Place {
  name: string;
  line?: number;
}

const NO_ROW: ResolvedRow = { slots: {}, troubled: [], scope: {}, values: {} };

const summaries = new WeakMap<ResolvedRow, { begun: boolean; whole: boolean; warnings: string[] }>();

/** What is asked of every row after every field, worked out once for each. */
function summaryOf(row: ResolvedRow) {
  let summary = summaries.get(row);
  if (!summary) {
    const slots = Object.values(row.slots);
    summary = {
      begun: slots[0]?.text !== '',
      whole: slots.some(({ text }) => text) && slots.every(({ settled }) => settled),
      warnings: slots.flatMap(({ warnings = [] }) => warnings.map(({ message }) => message)),
    };
    summaries.set(row, summary);
  }
  return summary;
}

/** A figure that cannot be worked out yet is left blank; acceptance says why. */
async function figure<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  let value: T | undefined;
  await problemsOf(async () => {
    value = await ifSettled(work);
  });
  return value;
}

/** What has been typed on a form, and all that follows from it. */
export class FormState {
  /** Names its draft, and keeps a recovered draft from being accepted twice. */
  id: string = randomUUID();
  typed: Required<Typed> = { fields: {}, lines: [] };
  named: Named | undefined;
  /** The version of the record when it was opened. */
  version: string | undefined;
  resolved: Resolved = { header: NO_ROW, lines: [] };
  /** Figures worked out for the screen: by label, by field, and under the grid. */
  shown: Record<string, string | Decimal> = {};
  besides: Record<string, string | undefined> = {};
  footer: FooterRow[] = [];
  brief: string | undefined;
  status: string[] = [];
  /** The line that a command last named or went to. */
  current: number | undefined;
  /** Whether leaving would lose anything. */
  dirty = false;
  readonly program: Program;
  readonly reservations: Reservations;
  #statusFor = NO_ROW;
  #firstReadingAll = Infinity;
  readonly #warned = new Set<ResolvedRow>();
  #shownFor: Resolved = this.resolved;
  /** Each line as it was last worked out, so that a change in a long document does not redo them all. */
  readonly #rows = new WeakMap<Texts, ResolvedRow>();
  readonly #shownInRows = new WeakMap<ResolvedRow, Record<string, string>>();

  constructor(
    readonly session: Session,
    readonly chosen: Chosen,
    public context: Context,
  ) {
    this.program = chosen.program;
    this.reservations = new Reservations(session, chosen.program);
  }

  /** Starts again with these fields, and the record that they name if it is on file. */
  async start(fields: Texts, named?: Named): Promise<void> {
    this.id = randomUUID();
    this.named = named;
    this.version = named && versionOf(named.loaded);
    this.typed = { fields: { ...fields }, lines: structuredClone(named?.loaded?.lines ?? []) };
    this.dirty = false;
    this.current = undefined;
    this.context = await readingContext(this.session, this.chosen.name);
    await this.refigure();
    if (!named?.loaded) await this.#fillLines();
  }

  /** The text of the fields that the usual lines follow. */
  get #followed(): string {
    return JSON.stringify(this.program.usualLines?.follows.map((name) => this.slot({ name }).text));
  }

  async #fillLines(): Promise<void> {
    if (!this.program.usualLines) return;
    await this.spliceLines(
      0,
      this.typed.lines.length,
      await usualLines(this.context, this.program, this.resolved.header),
    );
  }

  fieldsOf(line: number | undefined): Fields {
    return (line === undefined ? this.program.fields : this.program.lines) ?? {};
  }

  rowOf(line: number | undefined): ResolvedRow {
    return (line === undefined ? this.resolved.header : this.resolved.lines[line]) ?? NO_ROW;
  }

  textsOf(line: number | undefined): Texts {
    return (line === undefined ? this.typed.fields : this.typed.lines[line]) ?? {};
  }

  field({ name, line }: Place): Field {
    return this.fieldsOf(line)[name] as Field;
  }

  rule({ name, line }: Place): Rule | undefined {
    return (line === undefined ? this.program.rules : this.program.lineRules)?.[name];
  }

  slot({ name, line }: Place): Slot {
    return this.rowOf(line).slots[name] ?? { text: '', value: null, settled: false, applies: true };
  }

  label(place: Place): string {
    return labelOf(place.name, this.field(place));
  }

  /** A field as it reads at rest. */
  display(place: Place): string {
    const [field, { value, text, applies }] = [this.field(place), this.slot(place)];
    if (field.secret) return text ? '********' : '';
    if (text && hidesCost(this.context, place.name, field)) return HIDDEN;
    if (!applies) return this.rule(place)?.instead?.(this.rowOf(place.line).values) ?? '';
    return value !== null && field.show ? field.show(value, this.context) : text;
  }

  beside(place: Place): string {
    const { value, applies } = this.slot(place);
    const own = place.line === undefined ? this.besides[place.name] : undefined;
    return own ?? (value === null || !applies ? '' : (this.field(place).beside?.(value) ?? ''));
  }

  /** A worked-out column of the grid. */
  shownIn(line: number, heading: string): string {
    return this.#shownInRows.get(this.rowOf(line))?.[heading] ?? '';
  }

  /** The header's values and the lines, for what reads the whole form. */
  get scope(): Values {
    const lines = this.resolved.lines.filter((row) => summaryOf(row).whole).map(({ values }) => values);
    return widened(this.resolved.header.scope, { lines });
  }

  get warnings(): string[] {
    return [this.resolved.header, ...this.#warned].flatMap((row) => summaryOf(row).warnings);
  }

  /** What is handed to the runner. */
  get request(): Typed {
    return this.program.lines ? this.typed : { fields: this.typed.fields };
  }

  /** Works everything out again; or, after a change in one line, that line and the later ones that read it. */
  async refigure(line?: number, again = true): Promise<void> {
    const { context, program, typed, resolved: old } = this;
    const from = Math.min(line ?? 0, this.#firstReadingAll, old.lines.length, typed.lines.length);
    const later = typed.lines.slice(from).map((texts, step) => {
      const row = line === undefined || from + step === line ? undefined : this.#rows.get(texts);
      return row?.readsAbove || row?.readsAll ? undefined : row;
    });
    const known = { header: line === undefined ? undefined : old.header, first: old.lines.slice(0, from), later };
    this.resolved = await resolve(context, program, this.request, this.named?.loaded, known);
    const now = this.resolved.lines.slice(from);
    const fresh = now.flatMap((row, step) => (row === later[step] ? [] : from + step));
    for (const index of fresh) this.#rows.set(this.textsOf(index), this.rowOf(index));
    const readingAll = now.findIndex(({ readsAll }) => readsAll);
    this.#firstReadingAll = readingAll < 0 ? Infinity : from + readingAll;
    for (const row of old.lines.slice(from)) this.#warned.delete(row);
    for (const row of now) if (summaryOf(row).warnings.length > 0) this.#warned.add(row);
    const contested = await this.reservations.replace(context, old.lines.slice(from), now);
    if (this.#dropWhatNoLongerApplies(fresh) || (contested && again)) await this.refigure(line, false);
  }

  /** The rows that describe the line being keyed, or else the one before it. */
  async refigureStatus(line: number | undefined): Promise<void> {
    const { program, context } = this;
    const row =
      line === undefined ? NO_ROW : this.rowOf(summaryOf(this.rowOf(line)).begun || line === 0 ? line : line - 1);
    if (row === this.#statusFor) return;
    this.#statusFor = row;
    this.status = row === NO_ROW ? [] : ((await figure(() => program.keying?.status?.(row.scope, context))) ?? []);
  }

  /** Brings the figures on the screen up to date. They read every line, so that waits until there is a paint to do. */
  async refigureShown(): Promise<void> {
    if (this.#shownFor === this.resolved) return;
    this.#shownFor = this.resolved;
    const { scope, context, program } = this;
    this.brief = await figure(() => program.keying?.brief?.(scope, context));
    for (const [label, { value }] of Object.entries(program.shown ?? {})) {
      this.shown[label] = (await figure(() => value(scope, context))) ?? '';
    }
    for (const [name, rule] of Object.entries(program.rules ?? {})) {
      this.besides[name] = await figure(() => rule?.beside?.(scope, context));
    }
    for (const row of program.lineShown ? this.resolved.lines : []) {
      if (this.#shownInRows.has(row)) continue;
      const texts: Record<string, string> = {};
      for (const [heading, { value }] of Object.entries(program.lineShown ?? {})) {
        texts[heading] = figureText((await figure(() => value(row.scope, context))) ?? '');
      }
      this.#shownInRows.set(row, texts);
    }
    this.footer = (await figure(() => program.footer?.(scope, context))) ?? [];
  }

  #dropWhatNoLongerApplies(lines: readonly number[]): boolean {
    let dropped = false;
    for (const line of [undefined, ...lines]) {
      for (const [name, { problem }] of Object.entries(this.rowOf(line).slots)) {
        if (problem?.code === 'not-applicable') {
          dropped = delete this.textsOf(line)[name];
          this.#rows.delete(this.textsOf(line));
        }
      }
    }
    return dropped;
  }

  /** Sets fields of the header or of a line. `undefined` gives a field its default again. */
  async set(line: number | undefined, values: Values): Promise<void> {
    const [texts, fields] = [this.textsOf(line), this.fieldsOf(line)];
    const before = { ...texts };
    const followed = this.#followed;
    const put = (now: Texts): void => {
      for (const name of Object.keys(values)) delete texts[name];
      Object.assign(texts, now);
    };
    put(textsOf(fields, values));
    await this.#refigureOrUndo(line, () => put(before));
    // What was typed is kept in the form that means the same tomorrow, and to any operator.
    for (const name of Object.keys(values)) {
      const { settled, text } = this.slot({ name, line });
      if (settled && texts[name]) texts[name] = text;
    }
    if (followed !== this.#followed) await this.#fillLines();
    this.dirty ||= line !== undefined || Object.keys(values).some((name) => !this.program.kept?.key.includes(name));
  }

  async spliceLines(start: number, count: number, lines: readonly Values[] = []): Promise<void> {
    const added = lines.map((line) => textsOf(this.program.lines ?? {}, line));
    const before = this.typed.lines;
    this.typed.lines = before.toSpliced(start, count, ...added);
    await this.#refigureOrUndo(start, () => {
      this.typed.lines = before;
    });
    this.dirty ||= before.slice(start, start + count).some((texts) => Object.values(texts).some(Boolean));
  }

  /** A change that the program cannot work out is taken back, so that the form stays usable. */
  async #refigureOrUndo(line: number | undefined, undo: () => void): Promise<void> {
    try {
      await this.refigure(line);
    } catch (error) {
      undo();
      await this.refigure(line);
      throw error;
    }
  }

  /** What the screen offers in a field that has nothing typed. */
  async suggestion(place: Place): Promise<string> {
    const rule = this.rule(place);
    if (!rule?.suggest || this.textsOf(place.line)[place.name] !== undefined) return '';
    return textOf(this.field(place), await ifSettled(() => rule.suggest?.(this.rowOf(place.line).scope, this.context)));
  }
}

export const figureText = (figure: string | Decimal): string =>
  Decimal.isDecimal(figure) ? formatMoney(figure) : figure;

export const isNumeric = (field: Field): boolean => field.places !== undefined;
