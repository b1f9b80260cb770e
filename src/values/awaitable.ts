/**
 * A value, or the promise of one. An async function costs far more than a rule that finds its record in memory, and an
 * import asks millions of those, so the commonest rules answer at once when they can. `await` takes either.
 */
export type Awaitable<T> = T | Promise<T>;

export const andThen = <T, Next>(value: Awaitable<T>, next: (value: T) => Awaitable<Next>): Awaitable<Next> =>
  value instanceof Promise ? value.then(next) : next(value);

/** `try` and `catch` for work that may or may not wait. */
export function orElse<T>(work: () => Awaitable<T>, failed: (error: unknown) => T): Awaitable<T> {
  try {
    const result = work();
    return result instanceof Promise ? result.catch(failed) : result;
  } catch (error) {
    return failed(error);
  }
}

type Step<T> = (item: T, index: number) => unknown;

async function finishInTurn<T>(
  waiting: Promise<unknown>,
  items: readonly T[],
  from: number,
  step: Step<T>,
): Promise<void> {
  await waiting;
  for (let index = from; index < items.length; index++) {
    const work = step(items[index] as T, index);
    if (work instanceof Promise) await work;
  }
}

/** Takes each step only when the one before has finished. */
export function eachInTurn<T>(items: readonly T[], step: Step<T>): Awaitable<void> {
  for (let index = 0; index < items.length; index++) {
    const work = step(items[index] as T, index);
    if (work instanceof Promise) return finishInTurn(work, items, index + 1, step);
  }
}
