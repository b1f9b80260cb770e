/** A point where an earlier module lets later ones take part, in the same transaction. */
interface Hook<Arguments extends unknown[], Result> {
  /** Listeners are called in the order they were added, which is the order of the modules. */
  on(listener: (...given: Arguments) => Result | Promise<Result>): void;
  call(...given: Arguments): Promise<Result[]>;
}

let connect: (() => Promise<unknown>) | undefined;

/** Names what adds every module's listeners. It is loaded before the first call of any hook, which most reports never make. */
export function connectHooksBy(load: () => Promise<unknown>): void {
  connect = async () => {
    await load();
    connect = undefined;
  };
}

export function hook<Arguments extends unknown[], Result = void>(): Hook<Arguments, Result> {
  const listeners: ((...given: Arguments) => Result | Promise<Result>)[] = [];
  return {
    on: (listener) => void listeners.push(listener),
    async call(...given) {
      if (connect) await connect();
      const results: Result[] = [];
      for (const listener of listeners) results.push(await listener(...given));
      return results;
    },
  };
}
