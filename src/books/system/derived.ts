import type { Awaitable } from '../../values/awaitable.ts';
import type { Context } from './context.ts';

const MOST_KEPT = 5_000;

/**
 * A rule whose answer depends only on the company, a key and what the connection remembers, such as whether an account
 * takes lines. An answer that needed no query is kept until a table that such a rule has read is written, so an import
 * works it out once and not for every line. `work` must not warn or ask, and no caller may change what it gives.
 */
export function derived<T>(
  work: (context: Context, key: string) => Awaitable<T>,
): (context: Context, key?: string) => Awaitable<T> {
  let kept = { edition: 0, company: '', answers: new Map<string, T>() };
  function workOut(context: Context, key: string): Awaitable<T> {
    const answer = context.connection.memory.watching(() => work(context, key));
    if (!(answer instanceof Promise) && kept.answers.size < MOST_KEPT) kept.answers.set(key, answer);
    return answer;
  }
  return (context, key = '') => {
    const { company, connection } = context;
    const { edition } = connection.memory;
    if (kept.edition !== edition || kept.company !== company) kept = { edition, company, answers: new Map() };
    const answer = kept.answers.get(key) as T;
    return answer !== undefined || kept.answers.has(key) ? answer : workOut(context, key);
  };
}
