import type { Field, Fields } from './field.ts';
import type { Rule } from './program.ts';

export type Rules = Record<string, Rule | undefined>;

/** What a field and its rule say about working it out. Fields differ in shape, which makes them slow to read. */
export interface Step extends Pick<Field, 'asked' | 'optional' | 'secret' | 'check' | 'default'> {
  name: string;
  index: number;
  /** Left blank, it is simply null: nothing supplies, hides or needs it. */
  inert: boolean;
  field: Field;
  rule: Pick<Rule, 'when' | 'follows' | 'default' | 'needed' | 'check'>;
}

/** The steps of a form or a line, and a row of nulls: copying that is quicker than adding each name. */
export interface Plan {
  rules: Rules | undefined;
  steps: readonly Step[];
  places: ReadonlyMap<string, number>;
  nulls: Readonly<Record<string, null>>;
}

const plans = new WeakMap<Fields, Plan>();

export function planFor(fields: Fields, rules: Rules | undefined): Plan {
  const known = plans.get(fields);
  if (known && known.rules === rules) return known;
  const steps = Object.entries(fields).map(([name, field], index): Step => {
    const { asked, optional, secret } = field;
    const { when, follows, default: usual, needed, check } = rules?.[name] ?? {};
    const rule = { when, follows, default: usual, needed, check };
    const inert = optional && field.default === undefined && !(asked || when || follows || usual || needed);
    return { name, index, inert, field, asked, optional, secret, check: field.check, default: field.default, rule };
  });
  const places = new Map(steps.map(({ name, index }) => [name, index]));
  const plan = { rules, steps, places, nulls: Object.fromEntries(steps.map(({ name }) => [name, null])) };
  plans.set(fields, plan);
  return plan;
}
