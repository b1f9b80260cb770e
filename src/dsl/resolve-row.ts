import type { Context } from '../books/system/context.ts';
import type { Awaitable } from '../values/awaitable.ts';
import { lineField, type Problem, Refusal, refuse } from '../values/refusal.ts';
import { type Asked, type Fields, labelOf, textOf } from './field.ts';
import { type Plan, planFor, type Rules, type Step } from './field-steps.ts';
import type { Texts, Values } from './program.ts';

/** One field of a form, worked out. It has a `problem`, or is `settled`, or waits on a field that has a problem. */
export interface Slot {
  text: string;
  value: unknown;
  settled: boolean;
  applies: boolean;
  problem?: Problem;
  warnings?: Problem[];
}

export interface ResolvedRow {
  readonly slots: Record<string, Slot>;
  /** The slots that are not simply good: few or none. */
  troubled: readonly Slot[];
  /** The settled values; reading any other puts off the rule that is reading. */
  scope: Values;
  /** Every value, with `null` for those that are not settled. */
  values: Values;
  /** Set on a line whose rules read the lines above it. */
  readsAbove?: boolean;
  /** Set on one whose rules read what is typed on every line. */
  readsAll?: boolean;
  /** Its text in the field by which lines are alike, and those above it that its rules read. */
  likeness?: string;
  alike?: ResolvedRow[];
}

/** Not an Error, because it is thrown often and needs no stack. */
const NOT_YET = Symbol('a field that is not settled was read');

/** What `rule` gives, or nothing if it reads a field that has no good value yet. */
export async function ifSettled<T>(rule: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await rule();
  } catch (error) {
    if (error === NOT_YET) return undefined;
    throw error;
  }
}

export const isNotYet = (error: unknown): boolean => error === NOT_YET;

/** The same values and more, where reading an unsettled field still puts the reader off. */
export const widened = (scope: Values, more: Values): Values =>
  new Proxy(more, { get: (target, name: string) => (name in target ? target[name] : scope[name]) });

interface RowJob {
  fields: Fields;
  rules: Rules | undefined;
  typed: Texts;
  /** The record's text on file, which stands where nothing is typed. */
  loaded: Texts | undefined;
  /** Whether this text is new to the record, so that an inactive code in it is refused. */
  isFresh(name: string, text: string): boolean;
  /** What a line's rules may read besides its fields, and its place in the document. */
  around: { index: number } | undefined;
}

const required = ({ name, field }: Step): never => refuse('required', `${labelOf(name, field)} is required.`);

const BLANK: Slot = Object.freeze({
  text: '',
  value: null,
  settled: true,
  applies: true,
  problem: undefined,
  warnings: undefined,
});

let checking: { given: Context; slot: Working; context: Context } | undefined;

function startChecking(given: Context, slot: Working): Context {
  const now = {
    given,
    slot,
    context: { ...given, warn: (code: string, message: string) => now.slot.warn(code, message) },
  };
  checking = now;
  return now.context;
}

/** The context for a field's checks, whose warnings go to its slot. A form's checks run one at a time, so they share it. */
function checkingContext(context: Context, slot: Working): Context {
  if (checking?.given !== context) return startChecking(context, slot);
  checking.slot = slot;
  return checking.context;
}

/** One field while it is being worked out. Most need no waiting for, and an import works out millions. */
class Working implements Slot {
  /** Nothing once there is a value, until its text is asked for. */
  #text: string | undefined;
  value: unknown = null;
  settled = false;
  applies = true;
  problem: Problem | undefined;
  warnings: Problem[] | undefined;
  readonly #row: Row;
  readonly #step: Step;
  #asked: Asked | undefined;

  constructor(row: Row, step: Step, text = '') {
    this.#row = row;
    this.#step = step;
    this.#text = text;
  }

  get text(): string {
    this.#text ??= textOf(this.#step.field, this.value);
    return this.#text;
  }

  get #path(): string {
    const { around } = this.#row.job;
    return around ? lineField(around.index, this.#step.name) : this.#step.name;
  }

  #hasMoved(other: string): boolean {
    const { job, scope } = this.#row;
    return textOf(job.fields[other] ?? this.#step.field, scope[other]) !== (job.loaded?.[other] ?? '');
  }

  /** What stands in the field: its own text, the record's, or else its default. */
  #given(): unknown {
    const { name, field, rule, secret, optional, default: usual } = this.#step;
    const { job, scope, context } = this.#row;
    const onFile = job.loaded?.[name];
    this.applies = this.#asked !== 'hidden' && (rule.when?.(scope) ?? true);
    const own = secret ? job.typed[name] : job.typed[name]?.trim();
    if (!this.applies && own && own !== onFile && own !== textOf(field, usual)) {
      refuse('not-applicable', `${labelOf(name, field)} does not apply here. Leave it out.`);
    }
    const text = this.applies ? (own ?? (rule.follows?.some(this.#hasMoved, this) ? undefined : onFile)) : undefined;
    if (text !== undefined && (text !== '' || optional)) return text;
    if (rule.default) return rule.default(scope, context);
    return typeof usual === 'function' ? usual(context) : usual;
  }

  #keep(value: unknown): void {
    this.#text = undefined;
    this.value = this.#row.values[this.#step.name] = value;
    this.settled = true;
  }

  #read(given: unknown): unknown {
    const { name, field, optional } = this.#step;
    const { job, context } = this.#row;
    this.#text = textOf(field, given);
    if (this.#text === '') {
      if ((!optional || this.#asked === 'required') && this.applies) required(this.#step);
      return this.#keep(null);
    }
    const value = typeof given === 'string' ? field.parse(given, context, job.isFresh(name, given)) : given;
    return value instanceof Promise ? value.then(this.#keep.bind(this)) : this.#keep(value);
  }

  #settleAs(asked: Asked | undefined): unknown {
    this.#asked = asked;
    const given = this.#given();
    return given instanceof Promise ? given.then(this.#read.bind(this)) : this.#read(given);
  }

  #settle(): unknown {
    const asked = this.#step.asked?.(this.#row.context);
    return asked instanceof Promise ? asked.then(this.#settleAs.bind(this)) : this.#settleAs(asked);
  }

  #checkByRule(): unknown {
    const { scope, context } = this.#row;
    return this.#step.rule.check?.(this.value, scope, checkingContext(context, this));
  }

  #check(): unknown {
    const { rule, check } = this.#step;
    if (this.value === null) return rule.needed?.(this.#row.scope) && required(this.#step);
    const checked = check?.(this.value, checkingContext(this.#row.context, this));
    return checked instanceof Promise ? checked.then(this.#checkByRule.bind(this)) : this.#checkByRule();
  }

  /** Leaves a refusal in the slot. A step that reads an unsettled field is simply put off. */
  #failed(error: unknown): void {
    if (error === NOT_YET) return;
    if (!(error instanceof Refusal) || error.code === 'database') throw error;
    this.problem = { ...error.problems[0], field: this.#path };
  }

  /** Gives a promise only if the step has to wait. */
  take(step: 'settle' | 'check'): Promise<unknown> | undefined {
    try {
      const work = step === 'settle' ? this.#settle() : this.settled && this.applies && this.#check();
      return work instanceof Promise ? work.catch(this.#failed.bind(this)) : undefined;
    } catch (error) {
      this.#failed(error);
      return undefined;
    }
  }

  warn(code: string, message: string): void {
    this.warnings = [...(this.warnings ?? []), { code, field: this.#path, message }];
  }
}

const NONE: readonly Slot[] = [];

class Row implements ResolvedRow, ProxyHandler<Values> {
  readonly values: Values;
  readonly scope: Values;
  troubled = NONE;
  readsAbove = false;
  readsAll = false;
  likeness: string | undefined;
  alike: ResolvedRow[] | undefined;
  /** By the field's place. One that is simply left blank has nothing to work out. */
  readonly working: (Working | undefined)[];
  readonly #plan: Plan;
  #slots: Record<string, Slot> | undefined;

  constructor(
    readonly context: Context,
    readonly job: RowJob,
  ) {
    const { typed, loaded } = job;
    this.#plan = planFor(job.fields, job.rules);
    this.values = { ...this.#plan.nulls };
    this.scope = new Proxy(this.values, this);
    this.working = this.#plan.steps.map((step) => {
      const text = typed[step.name];
      return step.inert && !text && !loaded?.[step.name] ? undefined : new Working(this, step, text);
    });
  }

  get slots(): Record<string, Slot> {
    this.#slots ??= Object.fromEntries(this.#plan.steps.map(({ name, index }) => [name, this.working[index] ?? BLANK]));
    return this.#slots;
  }

  /** What the scope gives for a name. */
  get(_: Values, name: string): unknown {
    const place = this.#plan.places.get(name);
    if (place === undefined) return (this.job.around as Values | undefined)?.[name];
    const slot = this.working[place];
    if (slot && !slot.settled) throw NOT_YET;
    return slot ? slot.value : null;
  }
}

type Slots = readonly (Working | undefined)[];

/** As `eachInTurn`, without a call through a function for each. */
function takeAll(slots: Slots, step: 'settle' | 'check', from = 0): Promise<unknown> | undefined {
  for (let at = from; at < slots.length; at++) {
    const work = slots[at]?.take(step);
    if (work) return work.then(takeAll.bind(undefined, slots, step, at + 1));
  }
  return undefined;
}

const isPutOff = (slot?: Working): slot is Working => slot !== undefined && !slot.settled && !slot.problem;
const isTroubled = (slot?: Working): slot is Working =>
  slot !== undefined && !(slot.settled && !slot.problem && !slot.warnings);

/** A default may read a later field, so those put off are tried again until none moves. */
async function settleRest(slots: Slots): Promise<void> {
  for (let [count, waiting] = [Infinity, slots.filter(isPutOff)]; waiting.length > 0 && waiting.length < count; ) {
    await takeAll(waiting, 'settle');
    [count, waiting] = [waiting.length, waiting.filter(isPutOff)];
  }
}

function noteTrouble(row: Row): Row {
  if (row.working.some(isTroubled)) row.troubled = row.working.filter(isTroubled);
  return row;
}

async function finishRow(row: Row, settling: unknown): Promise<Row> {
  await settling;
  await settleRest(row.working);
  await takeAll(row.working, 'check');
  return noteTrouble(row);
}

export function resolveRow(context: Context, job: RowJob): Awaitable<ResolvedRow> {
  const row = new Row(context, job);
  const settling = takeAll(row.working, 'settle');
  if (settling || row.working.some(isPutOff)) return finishRow(row, settling);
  const checking = takeAll(row.working, 'check');
  return checking ? checking.then(noteTrouble.bind(undefined, row)) : noteTrouble(row);
}
