import type { RoleId } from '../language/policy.ts';
import type { Actor } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';

/** A way for a case to get stuck. Step 0 is its creation; step `i` is `operations[i - 1]`. */
export interface Counterexample {
  readonly creator: Actor;
  readonly operations: readonly Operation[];
  /** The step after which the case can no longer complete. */
  readonly lostAt: number;
  /** The roles that nobody holds at the end, or ever can. */
  readonly stuck: readonly RoleId[];
  /** Why the case is stuck, in sentences: "K waits for L's vote; L waits for K's." */
  readonly explanation: readonly string[];
  /** Indexes into `Policy.statements`. */
  readonly blamed: readonly number[];
}

export type Verdict =
  | { readonly kind: 'consistent'; readonly completable: true }
  | { readonly kind: 'inconsistent'; readonly completable: boolean | null; readonly counterexample: Counterexample }
  | {
      readonly kind: 'undecided';
      readonly completable: boolean | null;
      /** The roles that were neither proved obtainable nor shown to get stuck. */
      readonly roles: readonly RoleId[];
      /** The bound on explored states that was reached. */
      readonly maxStates: number;
    };
