const SPENT = new Error('The bound on explored states was reached.');

/** Counts explored states, and stops the work that passes a bound. */
export class Meter {
  #spent = 0;
  #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get left(): number {
    return Math.max(this.#limit - this.#spent, 0);
  }

  /** Call it only inside `attempt`. */
  spend(states = 1): void {
    if (this.#spent >= this.#limit) throw SPENT;
    this.#spent += states;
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

  /** As `attempt`, but if fewer than `most` were left the work around it stops too. So a failure may be remembered. */
  attemptFairly<T>(work: () => T, most: number): T | undefined {
    const result = this.attempt(work, most);
    if (result === undefined && this.left === 0) throw SPENT;
    return result;
  }
}
