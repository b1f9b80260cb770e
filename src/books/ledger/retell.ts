import type { Awaitable } from '../../values/awaitable.ts';
import { type Problem, Refusal } from '../../values/refusal.ts';

/** A question is known again by its words, and the others are about the whole of the work. */
const AS_THEY_ARE = ['post-back', 'database', 'stopped'];

/** Runs a step of larger work, so that its refusal says which step it was and blames a field of the larger form. */
export async function retelling<T>(lead: string, field: string, step: () => Awaitable<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof Refusal) || AS_THEY_ARE.includes(error.code)) throw error;
    const retold = (problem: Problem): Problem => ({ ...problem, field, message: lead + problem.message });
    const [first, ...more] = error.problems;
    throw new Refusal(retold(first), ...more.map(retold));
  }
}
