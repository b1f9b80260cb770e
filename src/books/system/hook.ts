import { type Awaitable, andThen, eachInTurn } from '../../values/awaitable.ts';

/** A point where an earlier module lets later ones take part, in the same transaction. */
interface Hook<Arguments extends unknown[], Result> {
  /** Listeners are called in the order they were added, which is the order of the modules. */
  on(listener: (...given: Arguments) => Result | Promise<Result>): void;
  call(...given: Arguments): Awaitable<Result[]>;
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
  function callAll(given: Arguments): Awaitable<Result[]> {
    const results: Result[] = [];
    const keep = (result: Result): unknown => results.push(result);
    return andThen(
      eachInTurn(listeners, (listener) => andThen(listener(...given), keep)),
      () => results,
    );
  }
  return {
    on: (listener) => void listeners.push(listener),
    call: (...given) => (connect ? connect().then(() => callAll(given)) : callAll(given)),
  };
}
