const SPENT = new Error('The bound on work was reached.');
const REPORT_EVERY = 2000;

/** What the smallest piece of work costs, as a share of a state: a look at one actor, statement or operand. */
export const LOOK = 1 / 200;

/** Counts work in states, and stops the work that passes a bound. */
export class Meter {
  #spent = 0;
  #reported = 0;
  #limit: number;
  readonly #report: ((spent: number) => void) | undefined;

  constructor(limit: number, report?: (spent: number) => void) {
    this.#limit = limit;
    this.#report = report;
  }

  get left(): number {
    return Math.max(this.#limit - this.#spent, 0);
  }

  /** Call it only inside `attempt`. */
  spend(states: number): void {
    if (this.#spent >= this.#limit) throw SPENT;
    this.#spent += states;
    if (this.#spent < this.#reported + REPORT_EVERY) return;
    this.#reported = this.#spent;
    this.#report?.(this.#spent);
  }

  /** The result of `work`, or nothing if it needs more than `most` states, or more than are left. */
  attempt<T>(work: () => T, most: number = this.left): T | undefined {
    const limit = this.#limit;
    this.#limit = Math.min(limit, this.#spent + most);
    try {
      return work();
    } catch (error) {
      if (error !== SPENT) throw error;
      return undefined;
    } finally {
      this.#limit = limit;
    }
  }
}
