import type { Field, Fields } from './field.ts';
import type { Rule } from './program.ts';

export type Rules = Record<string, Rule | undefined>;

/** What a field and its rule say about working it out. Fields differ in shape, which makes them slow to read. */
export interface Step extends Pick<Field, 'asked' | 'optional' | 'secret' | 'check' | 'default'> {
  name: string;
  /** Left blank, it is simply null: nothing supplies, hides or needs it. */
  inert: boolean;
  field: Field;
  rule: Pick<Rule, 'when' | 'follows' | 'default' | 'needed' | 'check'>;
}

const plans = new WeakMap<Fields, { rules: Rules | undefined; steps: readonly Step[] }>();

export function stepsFor(fields: Fields, rules: Rules | undefined): readonly Step[] {
  const known = plans.get(fields);
  if (known && known.rules === rules) return known.steps;
  const steps = Object.entries(fields).map(([name, field]): Step => {
    const { asked, optional, secret } = field;
    const { when, follows, default: usual, needed, check } = rules?.[name] ?? {};
    const rule = { when, follows, default: usual, needed, check };
    const inert = optional && field.default === undefined && !(asked || when || follows || usual || needed);
    return { name, inert, field, asked, optional, secret, check: field.check, default: field.default, rule };
  });
  plans.set(fields, { rules, steps });
  return steps;
}
