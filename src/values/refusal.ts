import { type Awaitable, orElse } from './awaitable.ts';

/** One thing wrong, or one warning. `code` is stable for scripts; `message` is a sentence for the clerk. */
export interface Problem {
  code: string;
  /** A field's name, or `lines.2.account` with lines counted from 1. */
  field?: string;
  /** The row of an imported file. */
  row?: number;
  message: string;
}

/** The only expected error: input or a rule stopped the work. Anything else thrown is a fault of ours. */
export class Refusal extends Error {
  readonly problems: readonly [Problem, ...Problem[]];

  constructor(first: Problem, ...more: Problem[]) {
    super(first.message);
    this.name = 'Refusal';
    this.problems = [first, ...more];
  }

  get code(): string {
    return this.problems[0].code;
  }

  /** The same refusal, with `where` filled in on each problem that does not say so itself. */
  at(where: Pick<Problem, 'field' | 'row'>): Refusal {
    const [first, ...more] = this.problems;
    return new Refusal({ ...where, ...first }, ...more.map((problem) => ({ ...where, ...problem })));
  }
}

/** The connection to the database dropped or cannot be made. The same step may work a moment later. */
export class Outage extends Refusal {}

export function refuse(code: string, message: string, field?: string): never {
  throw new Refusal(field === undefined ? { code, message } : { code, field, message });
}

/** Refuses with all the problems at once, if there are any. */
export function refuseAll([first, ...more]: readonly Problem[]): void {
  if (first) throw new Refusal(first, ...more);
}

/** What `work` is refused for: nothing if it goes through. Faults still propagate. */
export async function problemsOf(work: () => unknown): Promise<readonly Problem[]> {
  try {
    await work();
    return [];
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
}

/** For a `catch`, where the work can be done later or left undone. */
export function unlessOutage(error: unknown): undefined {
  if (!(error instanceof Outage)) throw error;
}

/** Runs `work`, blaming `field` for any refusal that names none. */
export const blaming = <T>(field: string, work: () => Awaitable<T>): Awaitable<T> =>
  orElse(work, (error) => {
    throw error instanceof Refusal ? error.at({ field }) : error;
  });

export const lineField = (index: number, column: string): string => `lines.${index + 1}.${column}`;
