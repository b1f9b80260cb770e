import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Override } from '../books/system/rights.ts';
import { type Problem, Refusal } from '../values/refusal.ts';

/** A refusal that an answer would lift. The work is rolled back, so that nothing stays open while the operator thinks. */
export class Question extends Refusal {
  constructor(
    problem: Problem,
    readonly override?: Override,
  ) {
    super(problem);
  }
}

export interface Authority {
  /** The operator who holds the override. */
  by: string;
  reason?: string;
}

interface AttendantOptions {
  interactive?: boolean;
  /** Yes to every confirmation. */
  yes?: boolean;
  /** Overrides that a script names. */
  overrides?: readonly string[];
  /** Shows what long work is doing. It may throw to stop the work. */
  report?(status: string): void;
}

const PROGRESS_MS = 100;

/** Whoever stands by while one action runs: the answers they have given, and what they are told. */
export class Attendant {
  /** The messages of the questions answered and the warnings seen. */
  readonly answered = new Set<string>();
  /** Overrides given on the screen, by the message of the test that each passes. */
  readonly authorized = new Map<string, Authority>();
  warnings: Problem[] = [];
  overridden: { name: Override; message: string; authority: Authority }[] = [];
  readonly #counts = new Map<string, number>();
  readonly #started = performance.now();
  #reported = this.#started;

  constructor(readonly options: AttendantOptions = {}) {}

  /** Forgets a try that was rolled back. */
  restart(): void {
    this.warnings = [];
    this.overridden = [];
    this.#counts.clear();
  }

  warn(warning: Problem): void {
    if (!this.warnings.some(({ message }) => message === warning.message)) this.warnings.push(warning);
  }

  confirm(code: string, message: string): void {
    if (this.options.yes || this.answered.has(message)) return;
    if (this.options.interactive) throw new Question({ code, message });
    throw new Refusal({ code, message: `${message} Add --yes to go ahead.` });
  }

  /** On the screen, nothing is kept past a warning that the operator has not seen. */
  askAboutWarnings(): void {
    const unseen = this.warnings.find(({ message }) => !this.answered.has(message));
    if (unseen && this.options.interactive) throw new Question(unseen);
  }

  progress(noun: string, step = 1): Promise<void> | undefined {
    const count = (this.#counts.get(noun) ?? 0) + step;
    this.#counts.set(noun, count);
    return performance.now() - this.#reported < PROGRESS_MS ? undefined : this.#giveWay(`Working: ${noun} ${count}.`);
  }

  async #giveWay(status: string): Promise<void> {
    // Awaited queries never give way to the keyboard by themselves.
    await nextTurn();
    this.#reported = performance.now();
    this.options.report?.(status);
  }

  readonly waiting = (): void => {
    if (performance.now() - this.#started > PROGRESS_MS * 3)
      this.options.report?.('Waiting for another posting to finish.');
  };
}
