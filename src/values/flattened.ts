/** The items of `first`, then of each batch. An async generator would do the same, at several promises for each item. */
export function flattened<T>(
  batches: AsyncGenerator<readonly T[]>,
  first: readonly T[] = [],
): AsyncIterableIterator<T> {
  let batch = first;
  let at = 0;
  const items: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => items,
    async next() {
      while (at === batch.length) {
        const next = await batches.next();
        if (next.done) return next;
        batch = next.value;
        at = 0;
      }
      return { done: false, value: batch[at++] as T };
    },
    async return() {
      at = batch.length;
      await batches.return(undefined);
      return { done: true, value: undefined };
    },
  };
  return items;
}
