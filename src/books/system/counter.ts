import { compiled } from '../../store/compiled.ts';
import type { Scope } from '../../store/engine.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { Caller } from './context.ts';

interface Count {
  scope: Scope;
  counter: string;
  last: number;
  /** How much of `last` is not written yet. */
  step: number;
}

const advance = compiled((db, { scope, counter, step }: Omit<Count, 'last'>) =>
  db
    .insertInto('sys_counter')
    .values({ scope, counter, last: step })
    .onConflict((conflict) =>
      conflict.columns(['scope', 'counter']).doUpdateSet((row) => ({ last: row('sys_counter.last', '+', step) })),
    )
    .returning('last'),
);

const countsOf = ({ db, connection }: Caller): Count[] =>
  connection.gather(
    'sys_counter',
    (): Count[] => [],
    async (counts) => {
      for (const count of counts) {
        if (count.step > 0) await advance(db, count);
        count.step = 0;
      }
    },
  );

/** 1, 2, 3...: for numbers that nobody needs to set, and that are never given twice even after a deletion. With a `step`, the last of that many. */
export function nextCount(
  context: Caller,
  counter: string,
  scope: Scope = context.company,
  step = 1,
): Awaitable<number> {
  context.connection.hold(scope);
  const counts = countsOf(context);
  for (const known of counts) {
    if (known.counter !== counter || known.scope !== scope) continue;
    known.step += step;
    known.last += step;
    return known.last;
  }
  return startCount(context, { scope, counter, step }, counts);
}

async function startCount(context: Caller, count: Omit<Count, 'last'>, others: readonly Count[]): Promise<number> {
  const [{ last } = { last: count.step }] = await advance(context.db, count);
  // That statement had the other counts written first. They are still true, so they are kept.
  countsOf(context).push({ scope: count.scope, counter: count.counter, last, step: 0 }, ...others);
  return last;
}

/** The last number that a counter gave, or 0. */
export async function lastCount({ db }: Caller, counter: string, scope: Scope): Promise<number> {
  const counted = await db
    .selectFrom('sys_counter')
    .select('last')
    .where((where) => where.and({ scope, counter }))
    .executeTakeFirst();
  return counted?.last ?? 0;
}
