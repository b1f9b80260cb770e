import type { Context } from '../books/system/context.ts';
import { type Awaitable, andThen, eachInTurn } from '../values/awaitable.ts';
import { lineField, type Problem, Refusal, refuse } from '../values/refusal.ts';
import { type Asked, type Field, type Fields, labelOf, textOf } from './field.ts';
import type { Rule, Texts, Values } from './program.ts';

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
  rules: Record<string, Rule | undefined> | undefined;
  typed: Texts;
  /** The record's text on file, which stands where nothing is typed. */
  loaded: Texts | undefined;
  /** Whether this text is new to the record, so that an inactive code in it is refused. */
  isFresh(name: string, text: string): boolean;
  /** What a line's rules may read besides its fields, and its place in the document. */
  around: { index: number } | undefined;
}

/** What a field and its rule say about working it out. Fields differ in shape, which makes them slow to read. */
interface Step extends Pick<Field, 'asked' | 'optional' | 'secret' | 'check' | 'default'> {
  name: string;
  /** Its place in the row. */
  at: number;
  field: Field;
  rule: Pick<Rule, 'when' | 'follows' | 'default' | 'needed' | 'check'>;
}

interface Plan {
  rules: RowJob['rules'];
  steps: readonly Step[];
  /** Every name, with `null`. */
  blank: Values;
}

const plans = new WeakMap<Fields, Plan>();

function planFor({ fields, rules }: RowJob): Plan {
  const known = plans.get(fields);
  if (known && known.rules === rules) return known;
  const steps = Object.entries(fields).map(([name, field], at): Step => {
    const { asked, optional, secret } = field;
    const { when, follows, default: usual, needed, check } = rules?.[name] ?? {};
    const rule = { when, follows, default: usual, needed, check };
    return { name, at, field, asked, optional, secret, check: field.check, default: field.default, rule };
  });
  const plan = { rules, steps, blank: Object.fromEntries(steps.map(({ name }) => [name, null])) };
  plans.set(fields, plan);
  return plan;
}

const required = ({ name, field }: Step): never => refuse('required', `${labelOf(name, field)} is required.`);

/** One row while it is being worked out. Most fields need no waiting for, and an import works out millions. */
class Row implements ProxyHandler<Values> {
  readonly slots: Record<string, Slot> = {};
  readonly values: Values;
  readonly scope: Values;
  readonly #slotAt: Slot[] = [];
  /** The context that checks are given, and the field that its warnings are about. */
  #checking: { context: Context; step: Step } | undefined;

  constructor(
    readonly context: Context,
    readonly job: RowJob,
    readonly plan: Plan,
  ) {
    for (const { name } of plan.steps) {
      const text = job.typed[name] ?? '';
      const slot = { text, value: null, settled: false, applies: true, problem: undefined, warnings: undefined };
      this.slots[name] = slot;
      this.#slotAt.push(slot);
    }
    this.values = { ...plan.blank };
    this.scope = new Proxy(this.values, this);
  }

  /** What the scope gives for a name. */
  get(_: Values, name: string): unknown {
    const slot = this.slots[name];
    if (!slot) return (this.job.around as Values | undefined)?.[name];
    if (!slot.settled) throw NOT_YET;
    return slot.value;
  }

  #slot({ at }: Step): Slot {
    return this.#slotAt[at] as Slot;
  }

  #path({ name }: Step): string {
    return this.job.around ? lineField(this.job.around.index, name) : name;
  }

  #hasMoved(other: string, field: Field): boolean {
    return textOf(this.job.fields[other] ?? field, this.scope[other]) !== (this.job.loaded?.[other] ?? '');
  }

  /** What stands in the field: its own text, the record's, or else its default. */
  #given(step: Step, slot: Slot, asked?: Asked): unknown {
    const { name, field, rule } = step;
    const { typed, loaded } = this.job;
    slot.applies = asked !== 'hidden' && (rule.when?.(this.scope) ?? true);
    const own = step.secret ? typed[name] : typed[name]?.trim();
    if (!slot.applies && own && own !== loaded?.[name] && own !== textOf(field, step.default)) {
      refuse('not-applicable', `${labelOf(name, field)} does not apply here. Leave it out.`);
    }
    let text = slot.applies ? own : undefined;
    if (slot.applies && own === undefined && !rule.follows?.some((other) => this.#hasMoved(other, field)))
      text = loaded?.[name];
    if (text !== undefined && (text !== '' || step.optional)) return text;
    if (rule.default) return rule.default(this.scope, this.context);
    return typeof step.default === 'function' ? step.default(this.context) : step.default;
  }

  #keep({ name, field }: Step, slot: Slot, value: unknown): void {
    slot.text = textOf(field, value);
    slot.value = value;
    slot.settled = true;
    if (value !== null) this.values[name] = value;
  }

  #read(step: Step, slot: Slot, given: unknown, asked?: Asked): unknown {
    const { name, field } = step;
    slot.text = textOf(field, given);
    if (slot.text === '' && (!step.optional || asked === 'required') && slot.applies) required(step);
    if (slot.text === '') return this.#keep(step, slot, null);
    const value = typeof given === 'string' ? field.parse(given, this.context, this.job.isFresh(name, given)) : given;
    return value instanceof Promise
      ? value.then((read) => this.#keep(step, slot, read))
      : this.#keep(step, slot, value);
  }

  #settle(step: Step, slot: Slot, asked?: Asked): unknown {
    if (step.asked && !asked) return andThen(step.asked(this.context), (how) => this.#settle(step, slot, how));
    const given = this.#given(step, slot, asked);
    if (given instanceof Promise) return given.then((usual) => this.#read(step, slot, usual, asked));
    return this.#read(step, slot, given, asked);
  }

  #contextFor(step: Step): Context {
    const warn: Context['warn'] = (code, message) => {
      const about = this.#checking?.step ?? step;
      const slot = this.#slot(about);
      slot.warnings = [...(slot.warnings ?? []), { code, field: this.#path(about), message }];
    };
    this.#checking ??= { context: { ...this.context, warn }, step };
    this.#checking.step = step;
    return this.#checking.context;
  }

  #check(step: Step, slot: Slot): unknown {
    const { rule } = step;
    if (slot.value === null) return rule.needed?.(this.scope) && required(step);
    if (!step.check && !rule.check) return undefined;
    const context = this.#contextFor(step);
    return andThen(step.check?.(slot.value, context), () => rule.check?.(slot.value, this.scope, context));
  }

  /** Leaves a refusal in the field's slot. A step that reads an unsettled field is simply put off. */
  #failed(step: Step, error: unknown): void {
    if (error === NOT_YET) return;
    if (!(error instanceof Refusal) || error.code === 'database') throw error;
    this.#slot(step).problem = { ...error.problems[0], field: this.#path(step) };
  }

  #attempt(step: Step, checking: boolean): unknown {
    const slot = this.#slot(step);
    if (checking && !(slot.settled && slot.applies)) return undefined;
    try {
      const work = checking ? this.#check(step, slot) : this.#settle(step, slot);
      return work instanceof Promise ? work.catch((error) => this.#failed(step, error)) : undefined;
    } catch (error) {
      return this.#failed(step, error);
    }
  }

  /** A default may read a later field, so those put off are tried again until none moves. */
  settle(steps: readonly Step[]): Awaitable<void> {
    return andThen(
      eachInTurn(steps, (step) => this.#attempt(step, false)),
      () => {
        const waiting = steps.filter((step) => !this.#slot(step).settled && !this.#slot(step).problem);
        return waiting.length > 0 && waiting.length < steps.length ? this.settle(waiting) : undefined;
      },
    );
  }

  check(): Awaitable<void> {
    return eachInTurn(this.plan.steps, (step) => this.#attempt(step, true));
  }
}

export function resolveRow(context: Context, job: RowJob): Awaitable<ResolvedRow> {
  const row = new Row(context, job, planFor(job));
  const { slots, scope, values } = row;
  const checked = andThen(row.settle(row.plan.steps), () => row.check());
  return andThen(checked, () => ({ slots, scope, values }));
}
