import type { Context } from '../books/system/context.ts';
import { type Awaitable, andThen, eachInTurn } from '../values/awaitable.ts';
import { lineField, type Problem, Refusal, refuse } from '../values/refusal.ts';
import { type Asked, type Fields, labelOf, textOf } from './field.ts';
import { type Rules, type Step, stepsFor } from './field-steps.ts';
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
  slots: Record<string, Slot>;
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
  text: string;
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
    this.text = text;
  }

  get #path(): string {
    const { around } = this.#row.job;
    return around ? lineField(around.index, this.#step.name) : this.#step.name;
  }

  /** Goes on to `next` with a value, at once if it is there. */
  #then<T>(value: Awaitable<T>, next: (this: Working, value: T) => unknown): unknown {
    return value instanceof Promise ? value.then(next.bind(this)) : next.call(this, value);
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
    this.text = textOf(this.#step.field, value);
    this.value = this.#row.values[this.#step.name] = value;
    this.settled = true;
  }

  #read(given: unknown): unknown {
    const { name, field, optional } = this.#step;
    const { job, context } = this.#row;
    this.text = textOf(field, given);
    if (this.text === '' && (!optional || this.#asked === 'required') && this.applies) required(this.#step);
    if (this.text === '') return this.#keep(null);
    const value = typeof given === 'string' ? field.parse(given, context, job.isFresh(name, given)) : given;
    return this.#then(value, this.#keep);
  }

  #settleAs(asked: Asked | undefined): unknown {
    this.#asked = asked;
    return this.#then(this.#given(), this.#read);
  }

  #settle(): unknown {
    return this.#then(this.#step.asked?.(this.#row.context), this.#settleAs);
  }

  #checkByRule(): unknown {
    const { scope, context } = this.#row;
    return this.#step.rule.check?.(this.value, scope, checkingContext(context, this));
  }

  #check(): unknown {
    const { rule, check } = this.#step;
    if (this.value === null) return rule.needed?.(this.#row.scope) && required(this.#step);
    return this.#then(check?.(this.value, checkingContext(this.#row.context, this)), this.#checkByRule);
  }

  /** Leaves a refusal in the slot. A step that reads an unsettled field is simply put off. */
  #failed(error: unknown): void {
    if (error === NOT_YET) return;
    if (!(error instanceof Refusal) || error.code === 'database') throw error;
    this.problem = { ...error.problems[0], field: this.#path };
  }

  #attempt(step: (this: Working) => unknown): unknown {
    try {
      const work = step.call(this);
      return work instanceof Promise ? work.catch(this.#failed.bind(this)) : undefined;
    } catch (error) {
      return this.#failed(error);
    }
  }

  settle(): unknown {
    return this.#attempt(this.#settle);
  }

  check(): unknown {
    return this.settled && this.applies && this.#attempt(this.#check);
  }

  warn(code: string, message: string): void {
    this.warnings = [...(this.warnings ?? []), { code, field: this.#path, message }];
  }
}

class Row implements ProxyHandler<Values> {
  readonly slots: Record<string, Slot> = {};
  readonly values: Values = {};
  readonly scope: Values = new Proxy(this.values, this);
  readonly working: Working[] = [];

  constructor(
    readonly context: Context,
    readonly job: RowJob,
  ) {
    for (const step of stepsFor(job.fields, job.rules)) {
      const { name } = step;
      const text = job.typed[name];
      const slot = step.inert && !text && !job.loaded?.[name] ? undefined : new Working(this, step, text);
      if (slot) this.working.push(slot);
      this.slots[name] = slot ?? BLANK;
      this.values[name] = null;
    }
  }

  /** What the scope gives for a name. */
  get(_: Values, name: string): unknown {
    const slot = this.slots[name];
    if (!slot) return (this.job.around as Values | undefined)?.[name];
    if (!slot.settled) throw NOT_YET;
    return slot.value;
  }
}

const settleOne = (slot: Working): unknown => slot.settle();
const checkOne = (slot: Working): unknown => slot.check();
const isPutOff = ({ settled, problem }: Working): boolean => !settled && !problem;

/** A default may read a later field, so those put off are tried again until none moves. */
const settle = (slots: readonly Working[]): Awaitable<void> =>
  andThen(eachInTurn(slots, settleOne), () => {
    const waiting = slots.filter(isPutOff);
    return waiting.length > 0 && waiting.length < slots.length ? settle(waiting) : undefined;
  });

export function resolveRow(context: Context, job: RowJob): Awaitable<ResolvedRow> {
  const { slots, scope, values, working } = new Row(context, job);
  const checked = andThen(settle(working), () => eachInTurn(working, checkOne));
  return andThen(checked, () => ({ slots, scope, values }));
}
